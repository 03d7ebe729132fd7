import assert from 'node:assert/strict';
import { tokensAfter } from '../server/src/syntax/repair';
import { GIMEL } from '../server/src/trusted/syntax/dialect';
import { lex } from '../server/src/trusted/syntax/lexer';

describe('the grammar', () => {
  it('takes as an argument whatever may be the operand of `succ`', () => {
    const after = (text: string) => tokensAfter(lex(text, GIMEL).tokens, GIMEL);
    const [operands, given] = [after('main = succ'), after('main = f x')];
    assert.ok(operands.has('$number'));
    assert.deepEqual(
      [...operands].filter((kind) => !given.has(kind)),
      [],
    );
  });
});
