import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { error } from '../../server/src/trusted/text/diagnostic';
import { folderWith } from '../support/command-line';
import { mockEditor, stopMockEditors } from '../support/mock-document';

const WORD = { start: 0, end: 4 };

/** Each file is the word `name`, and then perhaps the path of the next in a chain. */
const chain = {
  reached() {
    const found: any[] = [];
    for (let text = this.source.text, path; (path = text?.slice(5)); text = this.files?.[path]?.source?.text)
      found.push({ path, ...this.files?.[path] });
    return found;
  },
  linkedPaths() {
    return this.reached().map(({ path }) => path);
  },
  link(path, file) {
    (this.files ??= {})[path] = file;
  },
  diagnostics() {
    return [error('seen', WORD, this.linkedPaths().join())];
  },
  occurrences() {
    return [{}, ...this.reached()].map(({ uri }) => ({ span: WORD, uri, isDefinition: false }));
  },
  rename(_offset, text) {
    return this.occurrences().map(({ span, uri }) => ({ span, uri, text }));
  },
} as any;

async function openChain() {
  const folder = folderWith({ 'b.fpl': 'name c.fpl', 'c.fpl': 'name', 'd.fpl': 'name' });
  const editor = await mockEditor(chain, {
    capabilities: { workspace: { workspaceEdit: { documentChanges: true } } },
  });
  const uris = ['a', 'b', 'c'].map((name) => pathToFileURL(join(folder, `${name}.fpl`)).href);
  return { folder, editor, uris, file: await editor.open(join(folder, 'a.fpl'), 'name b.fpl') };
}

describe('the server, given a file that reads others', () => {
  afterEach(stopMockEditors);

  it('supplies the files that those read, and follows a change of them', async () => {
    const { folder, file } = await openChain();
    assert.equal(file.diagnostics[0].message, 'b.fpl,c.fpl');
    writeFileSync(join(folder, 'c.fpl'), 'name d.fpl');
    assert.equal((await file.nextDiagnostics())[0].message, 'b.fpl,c.fpl,d.fpl');
  });

  it('lists references in all of them, and highlights only its own', async () => {
    const { file, uris } = await openChain();
    const references = await file.request('textDocument/references');
    assert.deepEqual(
      references.map(({ uri }) => uri),
      uris,
    );
    assert.equal((await file.request('textDocument/documentHighlight')).length, 1);
  });

  it('edits all of them, each open one at its version', async () => {
    const { folder, editor, file, uris } = await openChain();
    await editor.open(join(folder, 'c.fpl'), 'name');
    const { documentChanges } = await file.request('textDocument/rename', { newName: 'other' });
    assert.deepEqual(
      documentChanges.map(({ textDocument: { uri, version }, edits }) => [
        uri,
        version !== null,
        edits[0].newText,
      ]),
      uris.map((uri, index) => [uri, index !== 1, 'other']),
    );
  });
});
