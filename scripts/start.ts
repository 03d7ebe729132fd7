// Opens the examples in VS Code with the extension: the user's own, or else one served to the browser.
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { ROOT } from './support/paths';
import { buildProduct, findOnPath, run, script } from './support/processes';
import { serveWebEditor } from './web/serve';

const EXAMPLES = join(ROOT, 'examples');
const FIRST_EXAMPLE = '01-first-steps.alef';

script(async () => {
  const { values } = parseArgs({
    options: { web: { type: 'boolean' }, port: { type: 'string', default: '3456' } },
  });
  buildProduct();
  const code = values.web ? undefined : findOnPath('code');
  if (code) {
    run(code, [
      '--new-window',
      `--extensionDevelopmentPath=${ROOT}`,
      EXAMPLES,
      join(EXAMPLES, FIRST_EXAMPLE),
    ]);
    console.log('Opened the examples in VS Code. To use a browser instead: npm start -- --web');
    return;
  }
  const { url } = await serveWebEditor({ folder: EXAMPLES, open: FIRST_EXAMPLE, port: Number(values.port) });
  console.log(`\nOpen ${url} for VS Code with Gimel and the examples.`);
  console.log('Edits there are not saved to disk: they are lost when the page is closed or reloaded.');
  console.log('Press Ctrl+C to stop.');
});
