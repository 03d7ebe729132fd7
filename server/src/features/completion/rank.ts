/** Lower ranks are listed first. */
export const RANK = {
  /** It has the expected type, or is the label that is wanted. */
  fitting: 0,
  /** A call of it has the expected type. */
  callFitting: 10,
  other: 20,
  keyword: 30,
  snippet: 31,
} as const;

/** Within a rank, what is bound nearer comes first. */
export const DISTANCE = { local: 0, global: 1, operation: 2, far: 3 } as const;
