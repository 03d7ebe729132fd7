// What only the built command can show: its stack, its streams and how it ends.
import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { text } from 'node:stream/consumers';
import { createProtocolConnection } from 'vscode-languageserver/node';
import { builtGimel, folderWith } from '../support/command-line';
import { errorsOf } from '../support/features';

const programOf = (source: string) => join(folderWith({ 'a.gimel': source }), 'a.gimel');
const start = (...args: string[]) => spawn(process.execPath, [builtGimel(), ...args]);

const LARGE = [
  ['nesting 500 deep', `main = ${'succ ('.repeat(500)}0${')'.repeat(500)}`, 500],
  ['10,000 lets', `main = let x = 0 in ${'let x = x + 1 in\n'.repeat(10_000)}x`, 10_000],
  ['a sum of 5,000 terms', `main = ${Array(5000).fill(1).join(' + ')}`, 5000],
] as const;

describe('the built command', () => {
  for (const [what, source, result] of LARGE) {
    it(`has the stack for ${what}`, () => {
      const { stdout, stderr, status } = spawnSync(
        process.execPath,
        [builtGimel(), 'run', programOf(source)],
        { encoding: 'utf8' },
      );
      assert.deepEqual([stdout, stderr, status], [`=> ${result}\n`, '', 0]);
    });
  }

  it('prints before it waits to read, and ends without waiting for the input to', async () => {
    const child = start('run', programOf('main = Print 1; Print (Read () + 1); Read () + 1'));
    const [exited, lines] = [once(child, 'exit'), [] as string[]];
    for await (const line of createInterface(child.stdout)) {
      lines.push(line);
      if (lines.length < 3) child.stdin.write(`${line}0\r\n`);
    }
    assert.deepEqual([lines, (await exited)[0]], [['1', '11', '=> 111'], 0]);
  });

  it('ends quietly when nobody reads an endless program any more', async () => {
    const child = start(
      'run',
      programOf('f : nat -> unit<Print, div>\nf = fun n -> Print n; f (n + 1);;\nmain = f 0'),
    );
    await once(child.stdout, 'data');
    child.stdout.destroy();
    const [stderr, [status]] = await Promise.all([text(child.stderr), once(child, 'exit')]);
    assert.deepEqual([stderr, status], ['', 0]);
  });

  it('serves the protocol on the same stack, and exits as the protocol says', async () => {
    const child = start('lsp', '--stdio');
    const connection = createProtocolConnection(child.stdout, child.stdin);
    const published = new Promise<any>((resolve) =>
      connection.onNotification('textDocument/publishDiagnostics', resolve),
    );
    connection.listen();
    await connection.sendRequest('initialize', { processId: process.pid, rootUri: null, capabilities: {} });
    const program = LARGE.map(([, source], index) => source.replace('main', `large${index}`)).join(';;\n');
    const textDocument = { uri: 'untitled:1', languageId: 'gimel', version: 1, text: program };
    await connection.sendNotification('textDocument/didOpen', { textDocument });
    assert.deepEqual(errorsOf((await published).diagnostics), []);
    await connection.sendRequest('shutdown');
    await connection.sendNotification('exit');
    assert.equal((await once(child, 'exit'))[0], 0);
  });

  it('stops serving when its editor goes away', async () => {
    const child = start('lsp');
    child.stdin.end();
    assert.equal((await once(child, 'exit'))[0], 1);
  });
});
