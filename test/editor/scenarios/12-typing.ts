import { eventually, type Scenario } from '../support/workbench';

export default {
  name: 'completes the first word at Tab and a chosen one at Enter, starts a line if the word is whole, and returns to the margin after ;;',
  files: { 'typing.gimel': 'f : {size : nat} -> nat\nf = fun r ->\n    ?body + 1;;\n' },
  async run(workbench) {
    const { page } = workbench;
    const suggestion = page.locator('.suggest-widget.visible .monaco-list-row', { hasText: 'size' });
    async function typeField(before: string, letters: string) {
      await page.keyboard.type(`${before}r.`);
      await suggestion.waitFor();
      await page.keyboard.type(letters);
      await suggestion.locator('.highlight').getByText(letters, { exact: true }).waitFor();
    }
    async function enterAfterField(before: string, letters: string) {
      await typeField(before, letters);
      await page.keyboard.press('ArrowDown');
      await suggestion.and(page.locator('.focused')).waitFor();
      await page.keyboard.press('Enter');
    }

    await workbench.open('typing.gimel');
    await workbench.expectSquiggle('warning', '?body');
    await workbench.replace('?body', '');
    await typeField('', 's');
    await page.keyboard.press('Tab');
    await enterAfterField(' - ', 'si');
    await enterAfterField(' * ', 'size');
    await workbench.expectText(/r\.size - r\.size \* r\.size\n +\+ 1;;/);

    // VS Code skips its rules for Enter until it has tokenized the lines above.
    await eventually(async () => {
      await workbench.goTo('+ 1;;');
      await page.keyboard.press('End');
      await page.keyboard.press('Enter');
      await page.locator('.statusbar-item', { hasText: /Ln 5, Col 1\b/ }).waitFor({ timeout: 4000 });
    });
  },
} satisfies Scenario;
