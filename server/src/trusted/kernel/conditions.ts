// The side conditions of the laws. A test holds this table against the one that `proofs/` proves.
import type { Grade } from '../types/grade';
import { hasLabel, type BuiltInLabel, type Label } from '../types/label';

/** All that a condition may know of a computation: its own row and its grade. */
export interface Footprint {
  readonly labels: readonly Label[];
  /** The own row has a context variable, which may stand for any effect. */
  readonly open: boolean;
  readonly grade: Grade;
}

export type Condition = (footprint: Footprint) => boolean;

/** `m : {…}`: no operation, no context variable, and no built-in label but these. */
const only =
  (...allowed: BuiltInLabel[]): Condition =>
  ({ labels, open }) =>
    !open && labels.every((label) => (allowed as readonly Label[]).includes(label));

export const CONDITIONS = {
  /** `commute` (either side), `pure-lambda-hoist`, `loop-invariant`, `evaluate`, `map-fusion`; the test of `both-fail`. */
  pure: only(),
  /** `dead-computation`, and what the first write of `dead-store` stores. */
  discardable: only('read', 'alloc'),
  /** `duplicate-computation`, at any distance. */
  repeatable: only('fail', 'div'),
  /** `duplicate-computation`, in a straight chain of steps that all keep the store, as those of `known-read` do. */
  repeatableRead: only('read', 'fail', 'div'),
  keepsStore: only('read', 'alloc', 'fail', 'div'),
  /** `duplicate-computation`, with nothing between. */
  repeatableWrite: only('write', 'fail', 'div'),
  /** `failure`, and the branches of `both-fail`. */
  doomed: (m) => m.grade.hi === 0 && only('fail', 'choose', 'read', 'alloc')(m),
  /** `handler-idempotent`. */
  failsAgain: (m) => only('fail', 'read', 'alloc', 'div')(m) || only('fail', 'choose')(m),
  /** `dead-handler`. */
  needsNoFallback: (m) =>
    (!m.open && !m.labels.includes('fail') && !m.labels.includes('choose')) || only('choose')(m),
  /** `commute` (both sides). */
  commutative: only('read', 'alloc', 'fail'),
  /** `fail-early`: the steps that are passed, and the test. A write after it would survive backtracking, so no `read`. */
  searches: only('fail', 'choose'),
  onlyFails: only('fail'),
  /** `dead-store`: what the second write stores. */
  onlyAllocates: only('alloc'),
} as const satisfies Record<string, Condition>;

export type ConditionName = keyof typeof CONDITIONS;

/** `unused-handler`, `handle-pure` and `handler-scope`. An effect counts whatever its arguments. */
export const avoids = (m: Footprint, handled: readonly Label[]): boolean =>
  !m.open && !handled.some((operation) => hasLabel(m.labels, operation));
