import type { Scenario } from '../support/workbench';

export default {
  name: 'goes on checking while an endless program runs, and stops it',
  files: {
    'endless.gimel':
      'count : nat -> unit<Print, div>\ncount = fun n -> Print n; count (n + 1);;\n\nmain = count 0\n',
  },
  async run(workbench) {
    await workbench.open('endless.gimel');
    await workbench.clickLens('Run');
    await workbench.expectOutput(/^\d+\n\d+$/m);
    await workbench.replace('count 0', 'count ()');
    await workbench.expectSquiggle('error', '()');
    const stop = workbench.page.locator('.statusbar-item', { hasText: 'Stop endless.gimel' });
    await workbench.snapshot('running');
    await stop.click();
    await stop.waitFor({ state: 'hidden' });
    await workbench.expectOutput(/^\d+\n\[Stopped\]/m);
    await workbench.clickLens('Run');
    await workbench.expectOutput(/\[Not run\]/);
  },
} satisfies Scenario;
