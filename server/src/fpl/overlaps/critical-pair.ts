// What happens where the left side of one reduction meets a part of the left side of another.
import type { Work } from '../../trusted/work';
import { Budget } from '../engine/budget';
import { Checker } from '../engine/checker';
import { Heap } from '../engine/heap';
import { partAt, replaceAt, type Position } from '../engine/positions';
import { Printer } from '../engine/show';
import type { Term } from '../engine/term';
import { present } from '../faults';
import { LimitExceeded, TRIAL_LIMITS } from '../limits';
import { shouldPause } from '../pace';
import { TERM_SORT, type Language, type Reduction } from '../plan';
import { schemaOf, Unifier, type SchemaVariable } from './unify';

const MOST_UNIFYING_WORK = 3_000;
const SHOWN_LENGTH = 160;

export interface Overlap {
  readonly outer: Reduction;
  readonly inner: Reduction;
  /** In the left side of `outer`. */
  readonly position: Position;
}

export interface CriticalPair {
  readonly term: string;
  /** The normal forms after each of the two steps. */
  readonly byOuter: string;
  readonly byInner: string;
}

const newUnifier = (): Unifier =>
  new Unifier(
    new Budget(MOST_UNIFYING_WORK, () => new LimitExceeded('The left sides are too large to compare.')),
  );

/** The left side of `outer`, if `inner` rewrites every term that matches it. */
export function* shadowedTerm(
  language: Language,
  { outer, inner, position }: Overlap,
): Work<string | undefined> {
  if (inner.steps.length > 0) return undefined;
  const heap = new Heap();
  const term = newUnifier().toTerm(heap, schemaOf(outer.pattern));
  const { normalizer } = new Checker(heap, language, { limits: TRIAL_LIMITS });
  const applies = yield* normalizer.contract(inner, partAt(heap, term, position));
  return applies && new Printer(heap).show(term, SHOWN_LENGTH);
}

/** The most general term that both rewrite, if the two results have different normal forms. */
export function* unjoinablePair(
  language: Language,
  { outer, inner, position }: Overlap,
): Work<CriticalPair | undefined> {
  const whole = schemaOf(outer.pattern);
  const around: SchemaVariable[] = [];
  let part = whole;
  for (const at of position) {
    const argument = present(part.kind === 'apply' ? part.args[at] : undefined);
    around.push(...argument.binders);
    part = argument.body;
  }
  const unifier = newUnifier();
  if (!unifier.unify(part, schemaOf(inner.pattern, around))) return undefined;

  const heap = new Heap();
  const { normalizer } = new Checker(heap, language, { limits: TRIAL_LIMITS });
  const term = unifier.toTerm(heap, whole);
  const first = yield* normalizer.contract(outer, term);
  const reduct = yield* normalizer.contract(inner, partAt(heap, term, position));
  if (!first || !reduct) return undefined;
  const second = replaceAt(heap, term, position, reduct);
  if (yield* normalizer.convertible(first, second)) return undefined;
  const [byOuter, byInner] = [yield* normalizer.normalize(first), yield* normalizer.normalize(second)];
  if (heap.sortOf(term) === TERM_SORT && (yield* differInAnnotations(heap, byOuter, byInner)))
    return undefined;
  const show = (it: Term): string => new Printer(heap).show(it, SHOWN_LENGTH);
  return { term: show(term), byOuter: show(byOuter), byInner: show(byInner) };
}

/**
 * Whether they differ only where each has an unknown that is no term. β and η leave `lam(A, x.b)` and
 * `lam(A', x.b)`, but in a well-typed term the two annotations are one type.
 */
function* differInAnnotations(heap: Heap, left: Term, right: Term): Work<boolean> {
  const isAnnotation = (term: Term): boolean =>
    heap.sortOf(term) !== TERM_SORT &&
    heap.application(term)?.symbol.axiom === undefined &&
    !!heap.application(term);
  const pending = [left, right];
  for (let b = pending.pop(), a = pending.pop(), seen = 0; a && b; b = pending.pop(), a = pending.pop()) {
    if (shouldPause()) yield;
    if (a === b || (isAnnotation(a) && isAnnotation(b))) continue;
    const head = heap.application(a);
    if (!head || head.symbol !== heap.application(b)?.symbol || ++seen > MOST_UNIFYING_WORK) return false;
    for (const at of head.names.keys()) pending.push(heap.argument(a, at), heap.argument(b, at));
  }
  return true;
}
