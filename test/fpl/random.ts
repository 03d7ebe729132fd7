import fc from 'fast-check';

/** `GIMEL_SPEC_ROUNDS=100` makes the seeded tests of specified languages run that many times as long. */
export const ROUNDS = Number(process.env.GIMEL_SPEC_ROUNDS ?? 1);

export function randomness(seed: number) {
  const [numbers] = fc.sample(fc.noBias(fc.infiniteStream(fc.noBias(fc.nat()))), { seed, numRuns: 1 });
  const below = (bound: number): number => numbers!.next().value % bound;
  return { below, pick: <T>(choices: readonly T[]): T => choices[below(choices.length)]! };
}
