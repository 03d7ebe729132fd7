// Ohm with predictions against Ohm as it is, on the items of the examples with tokens changed at random.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { makeRecipe } from 'ohm-js';
import { ROOT } from '../scripts/support/paths';
import { predict } from '../server/src/trusted/ohm/prediction';
import { withCodes } from '../server/src/trusted/ohm/token-grammar';
import alef from '../server/src/trusted/syntax/alef.ohm';
import { DIALECTS } from '../server/src/trusted/syntax/dialect';
import gimel from '../server/src/trusted/syntax/gimel.ohm';
import { tokensOfItem } from '../server/src/trusted/syntax/parse';
import { TERMINALS, terminalsOf } from '../server/src/trusted/syntax/terminals';

const codeOf = (kind) => String.fromCharCode(0x100 + TERMINALS.indexOf(kind));

const outcomeOf = (result) =>
  result.succeeded()
    ? JSON.stringify(result._cst, (key, value) => (key === 'grammar' ? undefined : value))
    : [
        result.getRightmostFailurePosition(),
        result
          .getRightmostFailures()
          .map((failure) => [failure.text, failure.isFluffy()])
          .sort(),
      ];

describe('predictions', () => {
  for (const [language, recipe] of Object.entries({ alef, gimel })) {
    it(`change no tree and no error of ${language}, also from edit to edit`, () => {
      const plain = makeRecipe(withCodes(recipe, codeOf));
      const predicted = predict(makeRecipe(withCodes(recipe, codeOf)));
      const inputs = readdirSync(join(ROOT, 'examples'), { recursive: true, encoding: 'utf8' })
        .filter((name) => name.endsWith(`.${language}`))
        .flatMap((name) => readFileSync(join(ROOT, 'examples', name), 'utf8').split(';;'))
        .map((text) => terminalsOf(tokensOfItem(text, DIALECTS[language]).tokens).map(codeOf).join(''));
      const inserted = fc.constantFrom('', ...TERMINALS.map(codeOf));
      const seen = new Set();
      fc.assert(
        fc.property(
          fc.constantFrom(...inputs),
          fc.nat(),
          fc.nat(1),
          inserted,
          (input, place, removed, text) => {
            const matcher = predicted.matcher().setInput(input);
            const compare = () => {
              const expected = plain.match(matcher.getInput(), 'item');
              seen.add(expected.succeeded());
              assert.deepEqual(outcomeOf(matcher.match('item')), outcomeOf(expected));
            };
            const at = place % (input.length + 1);
            compare();
            matcher.replaceInputRange(at, Math.min(input.length, at + removed), text);
            compare();
            matcher.replaceInputRange(at, at + text.length, input.slice(at, at + removed));
            compare();
          },
        ),
        { seed: 1, numRuns: 150 },
      );
      assert.equal(seen.size, 2);
    });
  }
});
