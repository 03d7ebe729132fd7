// Type-checks each top-level folder that has a tsconfig.json. Tests have none.
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './support/paths';
import { runNode, script } from './support/processes';

script(() => {
  const projects = readdirSync(ROOT).filter((name) => existsSync(join(ROOT, name, 'tsconfig.json')));
  for (const project of projects) runNode([require.resolve('typescript/bin/tsc'), '-p', project]);
});
