import type { Scenario } from '../support/workbench';

export default {
  name: 'completes a word at Enter, starts a line if the word is whole, and returns to the margin after ;;',
  files: { 'typing.gimel': '-- here\n' },
  async run(workbench) {
    const { keyboard } = workbench.page;
    async function enterAfter(text: string, suggestion: string) {
      await keyboard.type(text);
      await keyboard.press('Control+Space');
      await workbench.page.locator('.suggest-widget.visible .focused', { hasText: suggestion }).waitFor();
      await keyboard.press('Enter');
    }

    await workbench.open('typing.gimel');
    await workbench.replace('-- here', '');
    await enterAfter('f : nat -> nat', 'nat');
    await enterAfter('f = fun count ->\nif true then 0 else\ncou', 'count');
    await keyboard.type(';;\nmain = 1');
    await workbench.expectText(/^f : nat -> nat\nf = fun count ->\n {2}if .*\n {4}count;;\nmain = 1$/m);
  },
} satisfies Scenario;
