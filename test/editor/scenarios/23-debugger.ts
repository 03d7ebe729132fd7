import assert from 'node:assert/strict';
import { eventually, type Scenario } from '../support/workbench';

const PROGRAM = `effect Ask { Ask : unit -> nat }

twice : nat<Ask> ->> nat
twice = handler val x -> x, { Ask () k ->
  k 1 + k 2 };;

main =
  let seen = ref 0 in
  seen := (with twice handle 10 * Ask ());
  !seen
`;

export default {
  name: 'debugs a handler with F5, forwards and back, and evaluates it as on a blackboard',
  files: { 'asking.gimel': PROGRAM },
  async run(workbench) {
    const { page, webview } = workbench;
    const row = (view: string, text: string | RegExp) =>
      page.locator(`.debug-${view} .monaco-list-row`, { hasText: text }).first();
    const expectTop = (pattern: RegExp) =>
      eventually(async () =>
        assert.match(
          await page.locator('.debug-call-stack .stack-frame').first().innerText({ timeout: 4000 }),
          pattern,
        ),
      );
    const tool = (label: string) => page.locator(`.debug-toolbar [aria-label^="${label}"]`).click();

    await workbench.open('asking.gimel');
    await workbench.editor.locator('.codelens-decoration a').first().waitFor();
    await workbench.goTo('k 1 +');
    await page.keyboard.press('F9');
    await workbench.editor.locator('.codicon-debug-breakpoint').waitFor();
    await page.keyboard.press('F5');
    await expectTop(/Ask clause of twice[^]*5:3/);
    await row('variables', 'fun y -> with twice handle 10 * y').click();
    await row('variables', '10 * □').waitFor();
    await workbench.snapshot('debugger');
    await tool('Step Into');
    await expectTop(/main[^]*9:/);
    await row('call-stack', 'handler twice of Ask').waitFor();
    await tool('Step Back');
    await expectTop(/Ask clause of twice/);
    await tool('Continue');
    await page.locator('.repl .monaco-list-row', { hasText: '=> 30' }).waitFor();
    await workbench.command('Remove All Breakpoints');
    await workbench.command('View: Show Explorer');
    await workbench.command('View: Toggle Panel Visibility');

    await workbench.clickLens('Show evaluation');
    await webview.locator('.whole mark', { hasText: '(fun y -> with twice handle 10 * y) 1' }).waitFor();
    await workbench.snapshot('blackboard');
    await webview.getByRole('button', { name: 'Whole terms' }).click();
    await webview.locator('.whole').first().waitFor({ state: 'hidden' });
  },
} satisfies Scenario;
