// Takes the pictures in docs/images, for `npm run test:editor -- --readme`.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../scripts/support/paths';
import { startSession } from './support/session';

const EXAMPLE = '01-first-steps.alef';

it('takes the screenshots', async function () {
  this.timeout(0);
  const files = { [EXAMPLE]: readFileSync(join(ROOT, 'examples', EXAMPLE), 'utf8') };
  const { workbench, stop } = await startSession('web', files, {
    viewport: { width: 1200, height: 640 },
    deviceScaleFactor: 1.5,
  });
  const save = (name: string) => workbench.page.screenshot({ path: join(ROOT, 'docs/images', name) });
  try {
    await workbench.open(EXAMPLE);
    await workbench.expectSquiggle('info', 'unused');
    await workbench.codeAction('unused', /remove/i);
    await save('editor.png');
  } finally {
    await stop();
  }
});
