import assert from 'node:assert/strict';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { resolveLink } from '../../server/src/lsp/uris';
import { error } from '../../server/src/trusted/text/diagnostic';
import { folderWith } from '../support/command-line';
import { mockEditor, stopMockEditors } from '../support/mock-document';

/** A program is the path of its specification, and its one diagnostic tells what that holds. */
const reader = {
  linkedPaths() {
    return this.language === 'fpt' ? [this.source.text] : [];
  },
  link(_path, file) {
    this.linked = file;
  },
  diagnostics() {
    return this.linked
      ? [error('seen', { start: 0, end: 0 }, this.linked.source?.text ?? this.linked.problem)]
      : [];
  },
  definition() {
    return { uri: this.linked.uri, span: { start: 4, end: 5 } };
  },
} as any;

const seen = async (diagnostics) => (await diagnostics)[0].message;

describe('the server, linking a program to its specification', () => {
  afterEach(stopMockEditors);

  it('prefers the open buffer, follows its edits, and returns to the disk when it closes', async () => {
    const folder = folderWith({ 'my año.fpl': 'disk' });
    const editor = await mockEditor(reader);
    const program = await editor.open(join(folder, 'a.fpt'), 'my año.fpl');
    assert.equal(await seen(program.diagnostics), 'disk');

    let next = program.nextDiagnostics();
    const specification = await editor.open(join(folder, 'my año.fpl'), 'buffer');
    assert.equal(await seen(next), 'buffer');
    next = program.nextDiagnostics();
    await specification.change('one\ntwo');
    assert.equal(await seen(next), 'one\ntwo');
    const { uri, range } = await program.request('textDocument/definition');
    assert.deepEqual([uri, range.start], [specification.uri, { line: 1, character: 0 }]);
    next = program.nextDiagnostics();
    await specification.close();
    assert.equal(await seen(next), 'disk');
  });

  it('notices the file appear, change and go, with a client that watches nothing', async () => {
    const folder = folderWith({});
    const program = await (
      await mockEditor(reader, { capabilities: {} })
    ).open(join(folder, 'a.fpt'), 'a.fpl');
    assert.match(await seen(program.diagnostics), /no such file/);
    for (const text of ['first', 'and second']) {
      writeFileSync(join(folder, 'a.fpl'), text);
      assert.equal(await seen(program.nextDiagnostics()), text);
    }
    rmSync(join(folder, 'a.fpl'));
    assert.match(await seen(program.nextDiagnostics()), /no such file/);
  });

  it('asks the client for a file that is not on a disk', async () => {
    let text = 'first';
    const editor = await mockEditor(reader, {
      initializationOptions: { servesFiles: true },
      answers: { 'gimel/readFile': ({ uri }) => ({ text: `${text} ${uri}` }) },
    });
    const program = await editor.open('tmp:/project/programs/a.fpt', '../a.fpl');
    assert.equal(await seen(program.diagnostics), 'first tmp:/project/a.fpl');
    text = 'second';
    editor.notify('workspace/didChangeWatchedFiles', { changes: [{ uri: 'tmp:/project/a.fpl', type: 2 }] });
    assert.equal(await seen(program.nextDiagnostics()), 'second tmp:/project/a.fpl');
  });

  it('says why a folder, or a path in an untitled buffer, cannot be read', async () => {
    const editor = await mockEditor(reader);
    assert.match(await seen((await editor.open(join(folderWith({}), 'a.fpt'), '.')).diagnostics), /folder/);
    assert.match(await seen((await editor.open('untitled:1', 'a.fpl', 'fpt')).diagnostics), /save it first/);
  });

  it('resolves Windows paths, and those of untitled buffers in the workspace', () => {
    assert.equal(resolveLink('file:///C:/a/b.fpt', '..\\c\\d.fpl', undefined), 'file:///c%3A/c/d.fpl');
    assert.equal(resolveLink('file:///C:/a/b.fpt', 'D:\\d.fpl', undefined), 'file:///d%3A/d.fpl');
    assert.equal(resolveLink('untitled:Untitled-1', 'd.fpl', 'file:///project'), 'file:///project/d.fpl');
  });
});
