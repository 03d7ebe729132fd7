// Bundles the product into dist/. With --watch, it does so again at every change.
import { build, context, type BuildOptions } from 'esbuild';
import { chmodSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { bytecodePathOf } from '../server/src/cli/bundle';
import { saveBytecode } from './support/bytecode';
import { noticesFor } from './support/notices';
import { ROOT } from './support/paths';
import { script } from './support/processes';
import { TEXT_FILES } from './support/text-plugin';

const NODE = { platform: 'node', format: 'cjs', target: 'node20' } as const;
const BROWSER = { platform: 'browser', format: 'iife', target: 'es2023' } as const;

const OHM = { 'ohm-js': './scripts/support/ohm-kernel.mjs' };
const IS_WATCHING = process.argv.includes('--watch');

const BUNDLES: Record<string, BuildOptions & { readonly entry: string }> = {
  gimel: { ...NODE, entry: 'server/src/cli/launch.ts', banner: { js: '#!/usr/bin/env node' } },
  main: { ...NODE, entry: 'server/src/cli/main.ts', alias: OHM, minifyWhitespace: !IS_WATCHING },
  'server.web': {
    ...BROWSER,
    entry: 'server/src/lsp/browser.ts',
    alias: { ...OHM, url: './scripts/support/browser-url.ts' },
  },
  extension: { ...NODE, entry: 'client/src/node.ts', external: ['vscode'] },
  'extension.web': { ...BROWSER, entry: 'client/src/browser.ts', external: ['vscode'], format: 'cjs' },
  webview: { ...BROWSER, entry: 'client/src/webview/main.ts', sourcemap: false },
  'webview-style': { entry: 'client/src/webview/style.css', sourcemap: false },
};

/** Gives the files that went into it. */
async function bundle(name: string, { entry, ...specific }: (typeof BUNDLES)[string]): Promise<string[]> {
  const options: BuildOptions = {
    absWorkingDir: ROOT,
    entryPoints: { [name]: entry },
    outdir: 'dist',
    bundle: true,
    plugins: [TEXT_FILES],
    sourcemap: 'linked',
    logLevel: 'warning',
    ...specific,
  };
  if (IS_WATCHING) await (await context(options)).watch();
  const { metafile } = await build({ ...options, metafile: true });
  const isCommand = options.banner !== undefined;
  if (isCommand) chmodSync(join(ROOT, `dist/${name}.js`), 0o755);
  return Object.keys(metafile.inputs);
}

script(async () => {
  const main = join(ROOT, 'dist/main.js');
  // V8 would take old bytecode for that of any text of the same length.
  rmSync(bytecodePathOf(main), { force: true });
  const inputs = await Promise.all(Object.entries(BUNDLES).map(([name, options]) => bundle(name, options)));
  writeFileSync(join(ROOT, 'dist/third-party-licences.txt'), noticesFor(inputs.flat()));
  if (!IS_WATCHING) await saveBytecode(main);
});
