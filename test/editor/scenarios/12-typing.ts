import type { Scenario } from '../support/workbench';

export default {
  name: 'completes a word at Enter, starts a line if the word is whole, and returns to the margin after ;;',
  files: { 'typing.gimel': 'f : {size : nat} -> nat\nf = ?body\n' },
  async run(workbench) {
    const { keyboard } = workbench.page;
    const suggestion = workbench.page.locator('.suggest-widget.visible .focused', { hasText: 'size' });
    async function enterAfterField(letters: string) {
      await keyboard.type('r.');
      await suggestion.waitFor();
      await keyboard.type(letters);
      await suggestion.locator('.highlight').getByText(letters, { exact: true }).waitFor();
      await keyboard.press('Enter');
    }

    await workbench.open('typing.gimel');
    await workbench.expectSquiggle('warning', '?body');
    await workbench.replace('?body', 'fun r ->\nif true then ');
    await enterAfterField('si');
    await keyboard.type(' else\n');
    await enterAfterField('size');
    await keyboard.type('+ 1;;\nmain = 1');
    await workbench.expectText(/\n {2}if true then r\.size else\n {4}r\.size\n {4}\+ 1;;\nmain = 1$/m);
  },
} satisfies Scenario;
