// Every bound on the work that one item can cause. docs/specifications.md lists them.

export const MAX_ITEM_LENGTH = 250_000;
export const MAX_NESTING = 12_000;
/** Nodes of one term of a rule, once its substitutions are carried out. */
export const MAX_RULE_TERM_SIZE = 10_000;
export const MAX_BINDERS = 1_000;
export const MAX_NUMERAL = 10_000;
/** Files that one file reads, directly or not. */
export const MAX_LINKED_FILES = 200;

export const MAX_REDUCTIONS = 500_000;
/** Nodes that normalization may visit or build. */
export const MAX_NORMALIZATION_WORK = 10_000_000;
/** Nodes that typing may visit or build. It is lower because typing keeps what it builds. */
export const MAX_TYPING_WORK = 3_000_000;
export const MAX_TYPING_DEPTH = 25_000;
/** Rules of judgements that are tried, once their conclusion has matched. */
export const MAX_SEARCH_STEPS = 250_000;
/** Reductions that wait for their premises inside one another. These use the real stack. */
export const MAX_WAITING_REDUCTIONS = 250;
/** Nodes of a result of `eval`, written out in full. */
export const MAX_RESULT_SIZE = 1_000_000;

/** Nodes of a left side that is compared with the others. */
export const MAX_OVERLAP_PATTERN = 200;
/** Pairs of left sides that may overlap and are tried, in one specification. */
export const MAX_OVERLAPS = 2_000;

/** The work, as `pace.ts` counts it, of one request that cannot pause, such as a hover. */
export const MAX_REQUEST_WORK = 80_000;

/** The limits that differ from one task to another. */
export interface EngineLimits {
  readonly reductions: number;
  readonly normalizationWork: number;
  readonly typingWork: number;
  readonly searchSteps: number;
}

export const ITEM_LIMITS: EngineLimits = {
  reductions: MAX_REDUCTIONS,
  normalizationWork: MAX_NORMALIZATION_WORK,
  typingWork: MAX_TYPING_WORK,
  searchSteps: MAX_SEARCH_STEPS,
};

/** For a term that has been normalized within the limits before. */
export const NO_LIMITS: EngineLimits = {
  reductions: Infinity,
  normalizationWork: Infinity,
  typingWork: Infinity,
  searchSteps: Infinity,
};

/** For one of the many small terms on which the rules themselves are tried. */
export const TRIAL_LIMITS: EngineLimits = {
  reductions: 500,
  normalizationWork: 20_000,
  typingWork: 20_000,
  searchSteps: 1_000,
};

/** Its message is for the user. */
export class LimitExceeded extends Error {}
