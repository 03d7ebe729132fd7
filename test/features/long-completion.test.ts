import assert from 'node:assert/strict';
import { TestEditor } from '../support/editor';

describe('completion in a long file', () => {
  const declarations = Array.from({ length: 400 }, (_, index) => `value${index} = ${index};;\n`).join('');
  let editor: TestEditor;
  before(async () => void (editor = await TestEditor.start()));
  after(() => editor.stop());

  async function complete(typed: string) {
    const file = await editor.open(`${typed}.gimel`, `faraway = 1;;\n${declarations}main = ${typed}$0`);
    return file.request('textDocument/completion', { position: file.selection.start });
  }

  it('gives the nearest names, and says that there are more', async () => {
    const { isIncomplete, items } = await complete('a');
    const labels = items.map(({ label }) => label);
    assert.deepEqual(
      [isIncomplete, labels.includes('value399'), labels.includes('faraway')],
      [true, true, false],
    );
  });

  it('reaches a far name as more of it is typed', async () => {
    const labels = (await complete('fwy')).map(({ label }) => label);
    assert.deepEqual([labels.includes('faraway'), labels.includes('value399')], [true, false]);
  });
});
