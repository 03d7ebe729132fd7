import assert from 'node:assert/strict';
import { DEFAULT_SETTINGS } from '../../server/src/language-api/results';
import { applyEdits } from '../../server/src/trusted/text/edit';
import { errorsIn, open } from '../optimize/support';

describe('the type of a hole', () => {
  it('is not written into the declaration of an operation', () => {
    const text = 'main = let x = ?later in Send x';
    const at = text.indexOf('Send');
    const [action] = open(text)
      .codeActions({ start: at, end: at }, DEFAULT_SETTINGS)
      .filter(({ title }) => title.startsWith('Declare'));
    assert.deepEqual(errorsIn(applyEdits(text, action.edits())), []);
  });
});
