// The random programs of the differential test, from a seed.
import fc from 'fast-check';
import * as generate from '../../test/support/generate';
import { samplesOf, type Sample } from './samples';

const GENERATORS: Readonly<Record<string, fc.Arbitrary<string>>> = {
  'program.gimel': generate.gimelPrograms,
  'program.alef': generate.alefPrograms,
  'effects.gimel': generate.effectPuzzles,
  'speed.gimel': generate.speedPuzzles,
  'rows.gimel': generate.rowPuzzles,
  'handlers.gimel': generate.handlerPuzzles,
  'recursion.gimel': generate.recursionPuzzles.map(({ text }) => text),
};

/** Of `count` from each generator, those that check. */
export function* randomSamples(count: number, seed: number): Generator<Sample> {
  for (const [name, generator] of Object.entries(GENERATORS)) {
    const texts = fc.sample(generator, { numRuns: count, seed });
    yield* samplesOf(`seed ${seed}`, new Map(texts.map((text, place) => [`${place}-${name}`, text])));
  }
}
