import assert from 'node:assert/strict';
import { TestEditor } from '../support/editor';

describe('the derivation of a long declaration', () => {
  it('is cut without hiding the premise that fails', async () => {
    const editor = await TestEditor.start();
    const file = await editor.open('long.gimel', `ma$0in = ${'let x = 1 in '.repeat(150)}succ ()`);
    let step = await file.request('gimel/derivation', { range: file.selection });
    await editor.stop();
    while (step.premises.length > 0) step = step.premises.at(-1);
    assert.equal(step.isCut, true);
    assert.match(step.failure, /Expected `nat`, but this has type `unit`/);
  });
});
