// Drives a real VS Code in Chromium through the scenarios in test/editor/scenarios.
//
//   npm run test:editor -- [--host node|web] [--only PATTERN] [--theme light|dark] [--width PIXELS] [--screenshots FOLDER]
//                          [--every-key] [--readme]
import { parseArgs } from 'node:util';
import { buildProduct, findOnPath, runNode, script } from './support/processes';
import { codeServer, vscodeWeb, vsce } from './support/tools';

const BROWSERS = ['chromium', 'chromium-browser', 'google-chrome'];

script(() => {
  const text = { type: 'string' } as const;
  const flag = { type: 'boolean' } as const;
  const { values } = parseArgs({
    options: {
      host: text,
      only: text,
      theme: text,
      width: text,
      screenshots: text,
      readme: flag,
      'every-key': flag,
    },
  });
  if (![undefined, 'node', 'web'].includes(values.host)) throw new Error('--host is node or web.');
  const chromium = process.env.CHROMIUM ?? BROWSERS.map(findOnPath).find(Boolean);
  if (!chromium) throw new Error('Install Chromium, or name a browser like it in the variable CHROMIUM.');

  buildProduct();
  // Installed here, where no test's time limit applies.
  if (values.host !== 'node') vscodeWeb();
  if (values.host !== 'web') for (const install of [vsce, codeServer]) install();

  const suite = values.readme ? 'test/editor/readme.ts' : 'test/editor/suite.ts';
  const only = values.only ? ['--grep', values.only] : [];
  runNode([require.resolve('mocha/bin/mocha.js'), suite, '--reporter', 'spec', '--fail-zero', ...only], {
    env: { ...process.env, GIMEL_EDITOR_TEST: JSON.stringify({ ...values, chromium }) },
  });
});
