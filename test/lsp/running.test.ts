import assert from 'node:assert/strict';
import { CancellationTokenSource } from 'vscode-languageserver';
import { mockEditor, stopMockEditors } from '../support/mock-document';

const entryPoint = () => ({ start: 0, end: 1 });

function* echo(): any {
  yield { kind: 'output', line: 'ready' };
  yield { kind: 'output', line: `=> ${yield { kind: 'input' }}` };
  return { ok: true };
}

const forever = (event) =>
  function* (): any {
    for (;;) yield event;
  };

describe('the server, running a program', () => {
  afterEach(stopMockEditors);

  it('sends the output so far before it asks for input', async () => {
    const editor = await mockEditor({ run: echo }, { answers: { 'gimel/runInput': () => '42' } });
    const file = await editor.open('a.gimel', 'x');
    assert.deepEqual(await file.request('gimel/run', { runId: 'r' }), { status: 'finished' });
    const talk = editor.received.filter(({ params }) => params.runId === 'r');
    assert.deepEqual(
      talk.map(({ method, params }) => params.entries?.[0].line ?? method),
      ['ready', 'gimel/runInput', '=> 42'],
    );
  });

  for (const event of [{ kind: 'pause' }, { kind: 'output', line: '1' }]) {
    it(`goes on checking during an endless run of ${event.kind}, which can be cancelled`, async () => {
      const file = await (await mockEditor({ run: forever(event) })).open('a.gimel', 'x');
      const stop = new CancellationTokenSource();
      const running = file.request('gimel/run', { runId: 'r' }, stop.token);
      assert.equal((await file.change('bad')).length, 1);
      stop.cancel();
      assert.deepEqual(await running, { status: 'stopped' });
    });
  }

  it('gives other editors a lens that runs on the server, within bounds', async () => {
    const editor = await mockEditor({ entryPoint, run: forever({ kind: 'output', line: '1' }) });
    const [{ command }] = await (await editor.open('a.gimel', 'x')).request('textDocument/codeLens');
    assert.ok(editor.capabilities.executeCommandProvider.commands.includes(command.command));
    await editor.request('workspace/executeCommand', command);
    assert.match(editor.sent('window/showMessage')[0].message, /^(1\n){200}Stopped/);
  });
});
