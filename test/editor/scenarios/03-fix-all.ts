import type { Scenario } from '../support/workbench';

export default {
  name: 'applies all optimizations at once',
  files: {
    'wasteful.gimel': `square : nat -> nat
square = fun n -> let wasted = n + 1 in n * n;;

main =
  let a = square 3 in
  let b = square 3 in
  try a + b with 0
`,
  },
  async run(workbench) {
    await workbench.open('wasteful.gimel');
    await workbench.expectSquiggle('info', 'wasted');
    await workbench.command('Gimel: Apply All Optimizations');
    await workbench.expectText(/a \+ a/);
    await workbench.expectNoText(/wasted|try/);
    await workbench.expectNoSquiggle('info');
    await workbench.page.locator('.notification-toast', { hasText: 'Applied 3 optimizations' }).waitFor();
  },
} satisfies Scenario;
