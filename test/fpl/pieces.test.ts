import assert from 'node:assert/strict';
import { finish } from '../../server/src/trusted/work';
import { parse } from '../../server/src/fpl/syntax/parse';
import { cutAt, tokenize } from '../../server/src/fpl/syntax/tokens';
import { randomness, ROUNDS } from './random';

const DAMAGE = ['', '', '(', ')', '[', ']', ',', '.', ' a ', ':=', ':', ' def ', ' forall ', '|-', '?'];

describe('specified languages: parsing in pieces', () => {
  it('gives the tree, or the error, that one match gives', () => {
    const { below, pick } = randomness(1);
    const term = (depth: number): string => {
      if (depth === 0) return pick(['a', 'let', 'b()']);
      const argument = () => pick(['', '', 'x.', '(x y).', 'x y.']) + term(below(depth));
      const args = Array.from({ length: 1 + below(pick([3, 3, 8])) }, argument);
      return `${pick(['f', 'eval'])}(${args.join(', ')})${below(6) === 0 ? `[x:=${term(depth - 1)}]` : ''}`;
    };
    const outcomes = { trees: 0, errors: 0 };
    for (let round = 0; round < 400 * ROUNDS; round++) {
      const rule = pick(['item', 'rule'] as const);
      const some = (element: () => string) => Array.from({ length: 1 + below(5) }, element).join(', ');
      const premise = () => `${pick(['', '', some(() => `x : ${term(below(2))}`)])} |- ${term(below(2))} def`;
      const forall = `forall ${some(() => pick(['A : ty', '(x y).t : tm']))}`;
      let text =
        rule === 'item'
          ? `let n : ${term(2)} = ${term(3)}`
          : `[${term(1)}] R = ${pick(['', forall])} ${some(premise)}${pick(['', ','])} |--- ${premise()}`;
      for (let faults = below(3); faults > 0; faults--) {
        const at = 1 + below(text.length);
        text = text.slice(0, at) + pick(DAMAGE) + text.slice(at + pick([0, 1, 1, Infinity]));
      }
      const [chunk] = finish(cutAt(text, finish(tokenize(text)), []));
      const whole = finish(parse(rule, chunk!, Infinity));
      assert.deepEqual(finish(parse(rule, chunk!, pick([1, 4, 9]))), whole, text);
      outcomes[whole.syntax ? 'trees' : 'errors']++;
    }
    assert(outcomes.trees > 100 && outcomes.errors > 100);
  });
});
