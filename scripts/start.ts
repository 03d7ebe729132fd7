// Opens a folder in VS Code with the extension: the user's own, or else one served to the browser.
//
//   npm start -- [FOLDER] [--web] [--port NUMBER]
import { existsSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { ROOT } from './support/paths';
import { ensurePlayground } from './support/playground';
import { buildProduct, findOnPath, run, script } from './support/processes';
import { serveWebEditor } from './web/serve';

const FIRST_EXAMPLE = '01-first-steps.gimel';

script(async () => {
  const { values, positionals } = parseArgs({
    options: { web: { type: 'boolean' }, port: { type: 'string', default: '3456' } },
    allowPositionals: true,
  });
  const [named, ...more] = positionals;
  if (more.length > 0) throw new Error('Name one folder at most.');
  const port = Number(values.port);
  if (!/^\d+$/.test(values.port) || port > 65535) throw new Error('--port is a number from 0 to 65535.');
  const folder = named === undefined ? ensurePlayground(join(ROOT, 'playground')) : existingFolder(named);
  const open = named === undefined && existsSync(join(folder, FIRST_EXAMPLE)) ? FIRST_EXAMPLE : undefined;

  buildProduct();
  const code = values.web ? undefined : findOnPath('code');
  if (code) {
    const shown = open ? [join(folder, open)] : [];
    run(code, ['--new-window', `--extensionDevelopmentPath=${ROOT}`, folder, ...shown]);
    console.log(`Opened ${folder} in VS Code. To use a browser instead: npm start -- --web`);
    return;
  }
  const { url } = await serveWebEditor({ folder, open, port });
  console.log(`\nOpen ${url} for VS Code with Gimel.`);
  console.log(`It saves to ${folder}. Keep the address to yourself: it can read and change that folder.`);
  console.log('Press Ctrl+C to stop.');
});

function existingFolder(named: string): string {
  // npm runs a script in the package's root, and tells it where the user was.
  const folder = resolve(process.env.INIT_CWD ?? '', named);
  if (!existsSync(folder)) throw new Error(`There is no folder ${folder}.`);
  if (!statSync(folder).isDirectory()) throw new Error(`${folder} is not a folder.`);
  return folder;
}
