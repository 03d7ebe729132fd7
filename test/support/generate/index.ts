// The text of random well-typed programs. Each has a `main`; one whose row has `div` may never end.
import fc from 'fast-check';
import { alefProgram } from './alef';
import { effectPuzzle } from './effect-puzzles';
import { gimelProgram } from './gimel';
import { gradePuzzle } from './grade-puzzles';
import { handlerPuzzle } from './handler-puzzles';
import { knotPuzzle } from './knot-puzzles';
import { Random } from './random';
import { recursionPuzzle } from './recursion-puzzles';
import { rowPuzzle } from './row-puzzles';
import { speedPuzzle } from './speed-puzzles';
import { statementPuzzle } from './statement-puzzles';
import { variancePuzzle } from './variance-puzzles';

export { IS_LONG, runs } from './runs';

export const seeds = fc.noShrink(fc.noBias(fc.integer()));

/** A failing program shrinks by its size. */
const programs = <Made>(make: (random: Random, size: number) => Made): fc.Arbitrary<Made> =>
  fc
    .tuple(seeds, fc.noBias(fc.integer({ min: 2, max: 40 })))
    .map(([seed, size]) => make(new Random(seed), size));

export const gimelPrograms = programs(gimelProgram);
export const alefPrograms = programs(alefProgram);
export const effectPuzzles = programs(effectPuzzle);
export const speedPuzzles = programs(speedPuzzle);
export const statementPuzzles = programs(statementPuzzle);

/** Gimel programs that may or may not check. */
export const rowPuzzles = programs(rowPuzzle);
export const gradePuzzles = programs(gradePuzzle);
export const handlerPuzzles = programs(handlerPuzzle);

/** These come with the verdict that they must get. */
export const recursionPuzzles = programs(recursionPuzzle);
export const knotPuzzles = programs(knotPuzzle);
export const variancePuzzles = programs(variancePuzzle);
