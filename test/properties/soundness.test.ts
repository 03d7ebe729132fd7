import assert from 'node:assert/strict';
import {
  alefPrograms,
  effectPuzzles,
  gimelPrograms,
  handlerPuzzles,
  knotPuzzles,
  recursionPuzzles,
  rowPuzzles,
  variancePuzzles,
} from '../support/generate';
import { GUESSED } from '../support/generate/handler-puzzles';
import { edited, mutationsOf, withHole, withoutComments } from '../support/generate/mutate';
import { errorsOf, GENERATED, open, type Language } from './support/programs';
import { checkReducing, forPrograms } from './support/reduce';
import { assertSound, isAcceptedByKernel } from './support/soundness';

const MUTATIONS_PER_PROGRAM = 8;

/** Says whether the checker accepts the program. */
function isSoundIfAccepted(language: Language, program: string): boolean {
  let isAccepted = false;
  checkReducing(language, program, (text) => {
    const document = open(language, text);
    const errors = errorsOf(document);
    assert.deepEqual(
      errors.filter((error) => error.startsWith('internal')),
      [],
    );
    isAccepted = errors.length === 0;
    if (isAccepted) assertSound(document);
  });
  return isAccepted;
}

/** A test of what is accepted says little if nearly everything, or nearly nothing, is. */
function assertMixed(verdicts: boolean[]) {
  const accepted = verdicts.filter((verdict) => verdict).length / verdicts.length;
  assert.ok(accepted > 0.15 && accepted < 0.85, `${accepted} of the programs are accepted`);
}

function assertAcceptedAndSound(language: Language, text: string) {
  if (!isSoundIfAccepted(language, text)) assert.deepEqual(errorsOf(open(language, text)), []);
}

describe('soundness', () => {
  it('infers rows and grades that hold where effects are dense', () => {
    forPrograms(effectPuzzles, 250, (text) => assertAcceptedAndSound('gimel', text));
  });

  it('accepts guessed rows and grades only if they are sound', () => {
    const verdicts: boolean[] = [];
    forPrograms(rowPuzzles, 400, (text) => void verdicts.push(isSoundIfAccepted('gimel', text)));
    assertMixed(verdicts);
  });

  it('lets an operation reach only a handler of its own type', () => {
    const verdicts: boolean[] = [];
    forPrograms(handlerPuzzles, 100, (text) => {
      verdicts.push(isSoundIfAccepted('gimel', text));
      if (verdicts.at(-1)) return;
      const rejected = open('gimel', text).program.units.filter(({ hasError }) => hasError);
      for (const { entries } of rejected) assert.ok(GUESSED.includes(entries[0].name), entries[0].name);
    });
    assertMixed(verdicts);
  });

  for (const [title, puzzles] of [
    ['a recursion without `div` just if it is structural', recursionPuzzles],
    ['data and operations without `div` just if they tie no knot', knotPuzzles],
    ['data at another argument just if its variance allows', variancePuzzles],
  ] as const) {
    it(`accepts ${title}`, () => {
      const verdicts: boolean[] = [];
      forPrograms(puzzles, 100, ({ text, isTyped }) => {
        const document = open('gimel', text);
        const errors = errorsOf(document);
        assert.equal(errors.length === 0, isTyped, errors[0] ?? 'it is accepted');
        assert.equal(isAcceptedByKernel(document), isTyped, 'the kernel disagrees');
        if (isTyped) assertSound(document);
        verdicts.push(isTyped);
      });
      assertMixed(verdicts);
    });
  }

  for (const [title, language, programs, count] of [
    ['row puzzles', 'gimel', rowPuzzles, 250],
    ['effect puzzles', 'gimel', effectPuzzles, 100],
    ['handler puzzles', 'gimel', handlerPuzzles, 25],
    ['gimel programs', 'gimel', gimelPrograms, 30],
    ['alef programs', 'alef', alefPrograms, 60],
  ] as const) {
    it(`accepts ${title} with a hole and a mutation only if they are sound up to the hole`, () => {
      const verdicts: boolean[] = [];
      forPrograms(programs, count, (original, random) => {
        const text = withHole(random, language, withoutComments(original));
        for (const candidate of [text, edited(text, mutationsOf(random, language, text)())])
          verdicts.push(isSoundIfAccepted(language, candidate));
      });
      assertMixed(verdicts);
    });
  }

  for (const [language, programs] of GENERATED) {
    it(`accepts well-typed ${language} programs, and they do only what their types say`, () => {
      forPrograms(programs, language === 'gimel' ? 80 : 30, (text) => assertAcceptedAndSound(language, text));
    });

    it(`accepts a mutated ${language} program only if it is sound`, () => {
      const verdicts: boolean[] = [];
      forPrograms(programs, 15, (original, random) => {
        let text = withoutComments(original);
        let mutation = mutationsOf(random, language, text);
        for (let count = 0; count < MUTATIONS_PER_PROGRAM; count++) {
          const mutant = edited(text, mutation());
          verdicts.push(isSoundIfAccepted(language, mutant));
          if (verdicts.at(-1)) mutation = mutationsOf(random, language, (text = mutant));
        }
      });
      assertMixed(verdicts);
    });
  }
});
