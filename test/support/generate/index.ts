// The text of random well-typed programs. Each has a `main`; one whose row has `div` may never end.
import fc from 'fast-check';
import { alefProgram } from './alef';
import { effectPuzzle } from './effect-puzzles';
import { gimelProgram } from './gimel';
import { gradePuzzle } from './grade-puzzles';
import { Random } from './random';
import { rowPuzzle } from './row-puzzles';
import { statementPuzzle } from './statement-puzzles';

export { IS_LONG, runs } from './runs';

export const seeds = fc.noShrink(fc.noBias(fc.integer()));

/** A failing program shrinks by its size. */
const programs = (make: (random: Random, size: number) => string): fc.Arbitrary<string> =>
  fc
    .tuple(seeds, fc.noBias(fc.integer({ min: 2, max: 40 })))
    .map(([seed, size]) => make(new Random(seed), size));

export const gimelPrograms = programs(gimelProgram);
export const alefPrograms = programs(alefProgram);
export const effectPuzzles = programs(effectPuzzle);
export const statementPuzzles = programs(statementPuzzle);

/** Gimel programs that may or may not check. */
export const rowPuzzles = programs(rowPuzzle);
export const gradePuzzles = programs(gradePuzzle);
