// V8 compiles a function when it is first called. So the build uses the command a little, and keeps the bytecode.
import { renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { bytecodePathOf, loadBundle } from '../../server/src/cli/bundle';
import type * as Main from '../../server/src/cli/main';
import type { Terminal } from '../../server/src/cli/terminal';
import { ROOT } from './paths';

const CALLS = [
  ['check', join(ROOT, 'examples/01-first-steps.gimel'), join(ROOT, 'std/list.gimel')],
  ['run', join(ROOT, 'bench/handlers/countdown.gimel')],
  ['lsp', '--help'],
];

const NOWHERE: Terminal = {
  write() {},
  flush() {},
  readLine: () => '1',
  hasColours: () => false,
  isClosed: false,
};

export async function saveBytecode(bundle: string): Promise<void> {
  const { exports, bytecode } = loadBundle<typeof Main>(bundle);
  for (const call of CALLS) {
    if ((await exports.runCommandLine(call, NOWHERE)) !== 0)
      throw new Error(`gimel ${call.join(' ')} failed`);
  }
  const temporary = `${bundle}.${process.pid}`;
  writeFileSync(temporary, bytecode());
  renameSync(temporary, bytecodePathOf(bundle));
}
