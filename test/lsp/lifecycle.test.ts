import assert from 'node:assert/strict';
import { openDocument } from '../../server/src/documents/languages';
import { TestEditor } from '../support/editor';

const INITIALIZE = { processId: null, rootUri: null, capabilities: {} };
const textDocument = { uri: 'memory:/a.gimel', languageId: 'gimel', version: 1, text: 'main = 1' };
const AT_MAIN = { textDocument, position: { line: 0, character: 0 } };
const METHODS = ['textDocument/hover', 'gimel/generate', 'shutdown', 'no/such/method'];

describe('the server, from its start to its exit', () => {
  let editor: TestEditor;
  let opened: number;
  beforeEach(() => {
    opened = 0;
    editor = TestEditor.connect({
      host: { newDocuments: () => ({ open: (...given) => (opened++, openDocument(...given)) }) },
    });
  });
  afterEach(() => editor.dispose());

  it('refuses requests and drops notifications before `initialize`', async () => {
    editor.notify('textDocument/didOpen', { textDocument });
    for (const method of METHODS) await assert.rejects(editor.request(method, AT_MAIN), { code: -32002 });
    await editor.request('initialize', INITIALIZE);
    assert.deepEqual([await editor.request('textDocument/hover', AT_MAIN), opened], [null, 0]);
    await assert.rejects(editor.request('no/such/method', {}), { code: -32601 });
  });

  it('refuses a second `initialize`, and keeps its files', async () => {
    await editor.request('initialize', INITIALIZE);
    editor.notify('textDocument/didOpen', { textDocument });
    await assert.rejects(editor.request('initialize', INITIALIZE), { code: -32600 });
    assert.match((await editor.request('textDocument/hover', AT_MAIN)).contents.value, /main : nat/);
  });

  it('takes `initialize` again after one that failed', async () => {
    await assert.rejects(editor.request('initialize', {}));
    assert.equal((await editor.request('initialize', INITIALIZE)).serverInfo.name, 'gimel');
  });

  it('refuses requests and drops notifications after `shutdown`, but exits', async () => {
    await editor.request('initialize', INITIALIZE);
    await editor.connection.sendRequest('shutdown');
    editor.notify('textDocument/didOpen', { textDocument });
    for (const method of [...METHODS, 'initialize'])
      await assert.rejects(editor.request(method, { ...INITIALIZE, ...AT_MAIN }), { code: -32600 });
    void editor.connection.sendNotification('exit');
    assert.deepEqual([await editor.next('exit'), opened], [0, 0]);
  });

  it('exits before `initialize`, with a failure', async () => {
    void editor.connection.sendNotification('exit');
    assert.equal(await editor.next('exit'), 1);
  });
});
