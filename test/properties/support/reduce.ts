// Turns a failure on a random program into one that a person can read.
import fc from 'fast-check';
import { runs, seeds } from '../../support/generate';
import { edited, termsOf, withoutComments } from '../../support/generate/mutate';
import { Random } from '../../support/generate/random';
import type { Language } from './programs';

const MOST_TRIALS = 3000;

function* smallerThan(language: Language, text: string) {
  yield withoutComments(text);
  const items = text.split(';;');
  for (let index = 0; index < items.length - 1; index++) yield items.toSpliced(index, 1).join(';;');
  for (const { span, parts } of termsOf(language, text)) {
    const leaves = language === 'alef' ? ['val 0', 'val ()', 'val true'] : ['0', '()', 'true'];
    for (const by of [...leaves, ...parts.flatMap((part) => [part.text, `(${part.text})`])])
      yield edited(text, { span, text: by });
  }
}

/** Runs `check`. If it throws, the error is that of the smallest program found to fail in the same way. */
export function checkReducing(language: Language, text: string, check: (text: string) => void) {
  const failureOf = (candidate: string): Error | undefined => {
    try {
      check(candidate);
      return undefined;
    } catch (thrown) {
      return thrown as Error;
    }
  };
  const kindOf = (failure?: Error) => failure?.message.replace(/`[^`]*`|\d+/g, '').split('\n')[0];
  let [smallest, failure] = [text, failureOf(text)];
  if (!failure) return;
  // After a success the search goes on from the same place, since the earlier candidates have just failed.
  for (let [trials, skipped, hasShrunk] = [0, 0, false]; trials < MOST_TRIALS; trials++) {
    const candidates = [...smallerThan(language, smallest)].filter(({ length }) => length < smallest.length);
    let other: Error | undefined;
    while (
      skipped < candidates.length &&
      kindOf((other = failureOf(candidates[skipped]))) !== kindOf(failure)
    )
      [skipped, trials] = [skipped + 1, trials + 1];
    if (skipped < candidates.length) [smallest, failure, hasShrunk] = [candidates[skipped], other!, true];
    else if (hasShrunk) [skipped, hasShrunk] = [0, false];
    else break;
  }
  throw new Error(`${failure.message}\n\nin this ${language} program:\n${smallest}`, { cause: failure });
}

/** Tries `check` on `quick` programs, or more in the long mode. It may make further choices from `random`. */
export function forPrograms<Made>(
  programs: fc.Arbitrary<Made>,
  quick: number,
  check: (made: Made, random: Random) => void,
) {
  const property = fc.property(programs, seeds, (text, seed) => check(text, new Random(seed)));
  fc.assert(property, { ...runs(quick), endOnFailure: true, includeErrorInReport: true });
}
