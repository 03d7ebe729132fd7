import type { Scenario } from '../support/workbench';

export default {
  name: 'runs main from its lens, asks for input, and shows the evaluation',
  files: {
    'ask.gimel': 'main = Print 7; let n = Read () in n * 2\n',
    'steps.gimel': 'twice = fun (n : nat) -> n + n;;\n\nmain = let x = twice 2 in Print x; twice x\n',
  },
  async run(workbench) {
    await workbench.open('ask.gimel');
    await workbench.clickLens('Run');
    await workbench.expectOutput(/^7$/m);
    await workbench.quickInput.fill('21');
    await workbench.snapshot('read');
    await workbench.quickInput.press('Enter');
    await workbench.expectOutput(/^=> 42\n\[Finished\]/m);

    await workbench.open('steps.gimel');
    await workbench.expectText(/twice/);
    await workbench.clickLens('Show evaluation');
    await workbench.webview.locator('.printed', { hasText: '=> 8' }).waitFor();
    await workbench.webview.locator('.outcome', { hasText: /^⟶8$/ }).waitFor();
    await workbench.webview.getByText(/Finished in \d+ steps/).waitFor();
    await workbench.snapshot('evaluation');
  },
} satisfies Scenario;
