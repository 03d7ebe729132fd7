import { eventually, type Scenario } from '../support/workbench';

const body = 'let wasted = n + 1 in '.repeat(20);
const declarations = Array.from(
  { length: 150 },
  (_, index) => `f${index} = fun (n : nat) ->\n  ${body}n;;\n`,
);

export default {
  name: 'answers a hover during a long fix-all, which can be cancelled',
  files: {
    'very-wasteful.gimel': `answer = 42;;${'\n'.repeat(100)}${declarations.join('')}main = f0 answer\n`,
  },
  async run(workbench) {
    const progress = workbench.page.locator('.notification-toast', { hasText: 'Applying all optimizations' });
    await workbench.open('very-wasteful.gimel');
    await workbench.expectHover('answer', /answer : nat/);
    await workbench.page.mouse.move(0, 0);
    await workbench.command('Gimel: Apply All Optimizations');
    await progress.waitFor();
    await workbench.expectHover('42', /nat/);
    await progress.getByRole('button', { name: 'Cancel' }).click();
    await progress.waitFor({ state: 'hidden' });
    await eventually(async () => {
      await workbench.command('View: Focus Active Editor Group');
      await workbench.page.keyboard.press('Control+End');
      await workbench.editor.locator('.view-line', { hasText: 'wasted' }).first().waitFor({ timeout: 4000 });
    });
    await workbench.expectText(/let wasted/);
  },
} satisfies Scenario;
