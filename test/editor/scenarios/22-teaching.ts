import assert from 'node:assert/strict';
import { eventually, type Scenario } from '../support/workbench';

const EXERCISE = `effect Ask { Ask : unit -> nat }

double (n : nat) = n + 2;;

#eval Print 1; double 5
#assert double 2 == 4
#assert double 3 == 6;;

main = Print (double 1 + Ask ())
`;

export default {
  name: 'shows results as they are typed, runs assertions as tests, and refactors',
  files: { 'exercise.gimel': EXERCISE },
  async run(workbench) {
    const { page, editor } = workbench;
    const expectOnLine = (code: string, hint: RegExp) =>
      eventually(async () =>
        assert.match(
          (await editor.locator('.view-line', { hasText: code }).first().innerText()).replaceAll(
            '\u00a0',
            ' ',
          ),
          hint,
        ),
      );

    await workbench.open('exercise.gimel');
    await expectOnLine('#eval', /1 · => 7/);
    await workbench.expectSquiggle('warning', '#assert double 3');
    await workbench.expectHover('#assert double 3', /left side is .5., and the right side is .6./);

    await workbench.command('Testing: Focus on Test Explorer View');
    const row = (label: RegExp) =>
      page.locator('.test-explorer .monaco-list-row').and(page.getByLabel(label));
    await row(/exercise\.gimel/).waitFor();
    await workbench.command('Test: Run All Tests');
    await row(/exercise\.gimel.*Failed/).waitFor();
    await workbench.snapshot('live-results');

    // Older editors open the failure in a peek view, whose lines would count among the file's.
    const peek = editor.locator('.peekview-widget');
    await peek.or(editor.locator('.test-error-content-widget')).first().waitFor();
    if (await peek.isVisible()) await peek.locator('.codicon-close').click();
    await workbench.replace('+ 2', '* 2');
    await expectOnLine('#eval', /1 · => 10/);
    await workbench.command('Test: Run All Tests');
    await row(/exercise\.gimel.*Passed/).waitFor();
    await workbench.command('View: Show Explorer');

    async function refactor(part: string, title: RegExp) {
      const entry = page.locator('.action-widget .monaco-list-row.action', { hasText: title }).first();
      await eventually(async () => {
        await workbench.select(part);
        await page.keyboard.press('Control+.');
        await entry.waitFor({ timeout: 4000 });
      });
      await workbench.snapshot('refactorings');
      await workbench.accept(entry);
    }
    await refactor('double 1', /Extract a variable/);
    await workbench.expectText(/let value = double 1 in\s+Print \(value \+ Ask \(\)\)/);
    await refactor('Ask ()', /Wrap in a handler/);
    await workbench.expectText(/handle Ask \(\) with\s+\| Ask x k -> \?ask/);
  },
} satisfies Scenario;
