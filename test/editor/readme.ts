// Takes the pictures in docs/images, for `npm run test:editor -- --readme`.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../scripts/support/paths';
import { startSession } from './support/session';
import type { Workbench } from './support/workbench';

const FIRST_STEPS = readFileSync(join(ROOT, 'examples/01-first-steps.gimel'), 'utf8');

const APPLY = `apply : (nat -> nat<e>) -> nat<e>
apply = fun f -> f 1;;

main = apply (fun n -> Print n; n)
`;

function picture(
  name: string,
  [file, text]: string[],
  height: number,
  pose: (workbench: Workbench) => Promise<void>,
) {
  it(`takes ${name}`, async function () {
    this.timeout(0);
    const { workbench, stop } = await startSession(
      'web',
      { [file]: text },
      {
        viewport: { width: 1280, height },
        deviceScaleFactor: 1.5,
        settings: {
          'breadcrumbs.enabled': false,
          'editor.fontSize': 13,
          'editor.occurrencesHighlight': 'off',
        },
      },
    );
    try {
      await workbench.open(file);
      await workbench.editor.locator('.codelens-decoration').first().waitFor();
      await workbench.command('View: Toggle Primary Side Bar Visibility');
      await pose(workbench);
      await workbench.page.screenshot({ path: join(ROOT, 'docs/images', name) });
    } finally {
      await stop();
    }
  });
}

picture('editor.png', ['first-steps.gimel', FIRST_STEPS], 560, async (workbench) => {
  await workbench.accept(await workbench.codeAction('spare', /Show .* certificate/));
  await workbench.page.locator('.quick-input-list .monaco-list-row', { hasText: 'dead-computation' }).click();
  await workbench.webview.getByText('dead_computation').waitFor();
  const { mouse } = workbench.page;
  const { x, width } = (await workbench.editor.boundingBox())!;
  await mouse.move(x + width, 300);
  await mouse.down();
  await mouse.move(x + width + 130, 300, { steps: 4 });
  await mouse.up();
  await workbench.codeAction('spare', /remove/i);
});

picture('derivation.png', ['apply.gimel', APPLY], 640, async (workbench) => {
  await workbench.select('apply (fun n -> Print n; n)');
  await workbench.command('Gimel: Show Derivation');
  await workbench.webview.locator('.step .step').first().waitFor();
});
