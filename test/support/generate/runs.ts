// How long the property tests run. `GIMEL_TEST_SCALE` multiplies their runs, and `GIMEL_TEST_SEED` picks other cases.
const { GIMEL_TEST_SCALE, GIMEL_TEST_SEED, npm_lifecycle_event: script } = process.env;

const LONG_SCALE = 10;
const SCALE = Number(GIMEL_TEST_SCALE ?? (script === 'test:long' ? LONG_SCALE : 1));
const SEED = Number(GIMEL_TEST_SEED ?? 2020);

export const IS_LONG = SCALE >= LONG_SCALE;

/** The parameters of `fc.assert` or `fc.sample`, given the number of runs that CI can afford. */
export const runs = (quick: number) => ({ seed: SEED, numRuns: Math.ceil(quick * SCALE) });
