import type { Scenario } from '../support/workbench';

export default {
  name: 'shows the certificate of a quick fix, and accepts it',
  files: {
    'dead.alef': `next : nat -> nat<e>
next = fun n -> val (succ n);;

main : unit<Print | e>
main =
  let unused = next 1 in -- a comment to keep
  Print 2
`,
  },
  async run(workbench) {
    await workbench.open('dead.alef');
    await workbench.expectSquiggle('info', 'unused');
    await workbench.accept(await workbench.codeAction('unused', /Show .* certificate/));
    const choice = workbench.page.locator('.quick-input-list .monaco-list-row', {
      hasText: 'dead-computation',
    });
    const preview = workbench.page.locator('.tab', { hasText: 'dead-computation' });
    await choice.or(preview).first().waitFor();
    if (await choice.isVisible()) await choice.click();
    await workbench.webview.getByText('dead_computation').first().waitFor();
    await workbench.snapshot('certificate');

    const fix = await workbench.codeAction('unused', /remove/i);
    await workbench.snapshot('quick-fix');
    await workbench.accept(fix);
    await workbench.expectNoText(/unused/);
    await workbench.expectText(/a comment to keep\s+Print 2/);
  },
} satisfies Scenario;
