import assert from 'node:assert/strict';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { isCopy } from '../../server/src/lsp/copies';
import { folderWith } from '../support/command-line';
import { TestEditor } from '../support/editor';

describe('a read-only copy of a file', () => {
  for (const scheme of ['git', 'some-history']) {
    it(`under ${scheme}: has hovers, but no problems, actions or workspace symbols`, async () => {
      const text = 'answer = let $0wasted = 1 + 1 in 42;;\nmain = 1 + ()';
      const folder = folderWith({ 'a.gimel': '' });
      const editor = await TestEditor.start({ rootUri: pathToFileURL(folder).href });
      const file = await editor.open(join(folder, 'a.gimel'), text);
      const copy = await editor.open(`${file.uri.replace('file', scheme)}?ref`, text, 'gimel');
      assert.ok(file.diagnostics.length > 0 && (await file.codeActions()).length > 0);
      assert.deepEqual([copy.diagnostics, await copy.codeActions()], [[], []]);
      assert.match((await copy.request('textDocument/hover')).contents.value, /wasted : nat/);
      const found = await editor.request('workspace/symbol', { query: 'answer' });
      assert.deepEqual(
        found.map(({ location }) => location.uri),
        [file.uri],
      );
      await editor.stop();
    });
  }

  for (const [uri, folder, expected] of [
    ['git:/elsewhere/a.gimel?ref', undefined, true],
    ['history:/C:/work/a.gimel', 'file:///c%3A/work', true],
    ['file:///elsewhere/a.gimel', 'file:///work', false],
    ['untitled:/work/a.gimel', 'file:///work', false],
    ['sftp://host/elsewhere/a.gimel', 'file:///work', false],
    ['sftp://host/a.gimel', 'memory:/', false],
    ['vscode-notebook-cell:/work/a.ipynb#cell', 'file:///work', false],
    ['vscode-vfs://host/work/a.gimel', 'vscode-vfs://host/work', false],
    ['git:/work/a.gimel', 'git:/work', false],
  ] as const) {
    it(`is ${expected ? '' : 'not '}what ${uri} is, with ${folder ?? 'no folder'} open`, () => {
      assert.equal(isCopy(uri, folder ? [folder] : []), expected);
    });
  }
});
