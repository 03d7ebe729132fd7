import type { Scenario } from '../support/workbench';

export default {
  name: 'repairs a signature, and then explains its effect',
  files: {
    'repair.gimel': `log : nat -> unit<Print>
log = fun n -> Print n;;

step : nat -> nat
step = fun n -> log n; n + 1;;
`,
  },
  async run(workbench) {
    await workbench.open('repair.gimel');
    await workbench.expectSquiggle('error', 'log n;');
    const repair = await workbench.codeAction('log n;', /Add .?Print/);
    await workbench.snapshot('repair');
    await workbench.accept(repair);
    await workbench.expectText(/step : nat -> nat<Print>/);
    await workbench.expectNoSquiggle('error');

    await workbench.goTo('Print>\nstep =');
    await workbench.command('Gimel: Why This Effect?');
    const deepest = workbench.page.locator('.quick-input-list .monaco-list-row', { hasText: 'line 2' });
    await deepest.waitFor();
    await workbench.snapshot('why');
    await deepest.click();
    await workbench.page.locator('.statusbar-item', { hasText: 'Ln 2,' }).waitFor();
  },
} satisfies Scenario;
