// Every bound on the work that one item can cause. docs/specifications.md lists them.

export const MAX_ITEM_LENGTH = 250_000;
export const MAX_NESTING = 12_000;
/** Nodes of one term of a rule, once its substitutions are carried out. */
export const MAX_RULE_TERM_SIZE = 10_000;
export const MAX_BINDERS = 1_000;

export const MAX_REDUCTIONS = 500_000;
/** Nodes that normalization may visit or build. */
export const MAX_NORMALIZATION_WORK = 10_000_000;
/** Nodes that typing may visit or build. It is lower because typing keeps what it builds. */
export const MAX_TYPING_WORK = 3_000_000;
export const MAX_TYPING_DEPTH = 25_000;
/** Nodes of a result of `eval`, written out in full. */
export const MAX_RESULT_SIZE = 1_000_000;

/** The work, as `pace.ts` counts it, of one request that cannot pause, such as a hover. */
export const MAX_REQUEST_WORK = 80_000;

export const grouped = (count: number): string => String(count).replace(/\B(?=(\d{3})+$)/g, ',');

/** Its message is for the user. */
export class LimitExceeded extends Error {}
