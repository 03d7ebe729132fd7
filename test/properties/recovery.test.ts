import assert from 'node:assert/strict';
import { edited, termsOf, withoutComments } from '../support/generate/mutate';
import { errorsOf, GENERATED, open } from './support/programs';
import { forPrograms } from './support/reduce';

describe('one error causes no others', () => {
  for (const [language, programs] of GENERATED) {
    it(`when a term of a ${language} program is an unknown name, or a hole`, () => {
      const short = programs.map(withoutComments).filter(({ length }) => length < 700);
      forPrograms(short, 40, (text, random) => {
        const terms = termsOf(language, text);
        const variables = terms.filter(({ kind }) => kind === 'variable');
        // In Alef a name cannot stand for a computation.
        const named = random.pick(language === 'alef' ? variables : terms);
        for (const [term, by, codes] of [
          [named, ' nowhere ', ['unknown-name']],
          [random.pick(terms), ' (?hole) ', []],
        ] as const) {
          if (!term) continue;
          const changed = edited(text, { span: term.span, text: by });
          const errors = errorsOf(open(language, changed));
          assert.deepEqual(
            errors.map((error) => error.split(' ')[0]),
            codes,
            `${errors.join('\n')}\n${changed}`,
          );
        }
      });
    });
  }
});
