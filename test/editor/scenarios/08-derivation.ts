import assert from 'node:assert/strict';
import { eventually, type Scenario } from '../support/workbench';

export default {
  name: 'draws a derivation that folds, reveals, copies as LaTeX and marks a failure',
  files: {
    'derivation.gimel': `pick : {a : nat} -> nat
pick = fun r -> r.a;;

good = pick {a = 1, b = <img = 2>};;

bad = if true then pick {a = ()} else 0;;
open (n : nat) = let m = n + 1 in succ ?rest
`,
  },
  async run(workbench) {
    const { page, webview } = workbench;
    await workbench.open('derivation.gimel');
    await workbench.expectSquiggle('error', '()}');
    await workbench.select('pick {a = 1, b = <img = 2>}');
    await workbench.command('Gimel: Show Derivation');
    const root = webview.locator('main > .step');
    await root.locator('> .conclusion', { hasText: '<img = 2>' }).waitFor();
    assert.equal(await webview.locator('img').count(), 0);
    await workbench.snapshot('derivation');

    await root.locator('> .rule').click();
    await eventually(async () => assert.equal(await webview.locator('.step').count(), 1));
    await webview.getByRole('button', { name: 'Unfold all' }).click();
    await root.locator('.step > .conclusion').first().click();
    await workbench.goTo('good');
    await webview.locator('.conclusion', { has: webview.locator('.term', { hasText: /^pick$/ }) }).click();
    await page.locator('.editor-group-container').first().locator('.tab.active .label-name').click();
    await page.locator('.statusbar-item', { hasText: '(4 selected)' }).waitFor();

    await webview.getByRole('button', { name: 'Copy as LaTeX' }).click();
    await eventually(async () =>
      assert.match(
        await page.evaluate(() => navigator.clipboard.readText()),
        /\\begin\{prooftree\}[^]*\\vdash/,
      ),
    );

    await workbench.select('if true then pick {a = ()} else 0');
    await workbench.command('Gimel: Show Derivation');
    await webview.locator('.step.fails > .conclusion').first().waitFor();
    await webview.locator('.banner.error', { hasText: 'unit' }).waitFor();
    await workbench.snapshot('failure');
    await webview.getByRole('button', { name: 'Outline' }).click();
    await webview.locator('.outline .step.fails').first().waitFor();
    await workbench.snapshot('outline');

    await workbench.replace('()}', '7}');
    await webview
      .locator('main > .step > .conclusion', { hasText: 'if true then pick {a = 7} else 0' })
      .waitFor();
    assert.equal(await webview.locator('.step.fails, .banner').count(), 0);
    await webview.getByRole('button', { name: 'Tree' }).click();
    await webview.getByRole('button', { name: 'Follow cursor' }).click();
    await workbench.goTo('?rest');
    await page.keyboard.press('ArrowRight');
    await webview.locator('.definition', { hasText: 'Γ₁ = Γ, n : nat, m : nat' }).waitFor();
    await webview.locator('.in-scope', { hasText: 'pick : {a : nat} -> nat' }).waitFor();
    await workbench.snapshot('hole');
    await webview.getByRole('button', { name: 'Follow cursor' }).click();
  },
} satisfies Scenario;
