// Questions about terms. Each visits a shared subterm once.
import type { Work } from '../../trusted/work';
import { shouldPause } from '../pace';
import type { Budget } from './budget';
import type { Heap } from './heap';
import { ShardedMap } from './sharded-map';
import { bindersAt, WORTH_REMEMBERING, type Term } from './term';

/** False settles it. The sizes count too, as the hashes of a term that keeps growing repeat sooner or later. */
export const mayBeEqual = (heap: Heap, left: Term, right: Term): boolean =>
  heap.hash(left) === heap.hash(right) && heap.size(left) === heap.size(right);

/** Equality up to bound names, or, with `byName`, with them. */
export function* equal(heap: Heap, left: Term, right: Term, budget?: Budget, byName = false): Work<boolean> {
  if (left === right) return true;
  if (!mayBeEqual(heap, left, right)) return false;
  let compared: ShardedMap<Term, Term | Set<Term>> | undefined;
  const pending = [left, right];
  for (let b = pending.pop(), a = pending.pop(); a && b; b = pending.pop(), a = pending.pop()) {
    if (shouldPause()) yield;
    if (a === b) continue;
    const ours = heap.application(a);
    const theirs = heap.application(b);
    if (!ours || ours.symbol !== theirs?.symbol || heap.hash(a) !== heap.hash(b)) return false;
    if (byName && ours !== theirs) return false;
    const mayRecur = heap.size(a) >= WORTH_REMEMBERING && (heap.isShared(a) || heap.isShared(b));
    if (mayRecur && !addPair((compared ??= new ShardedMap()), a, b)) continue;
    budget?.spend();
    for (let position = 0; position < ours.names.length; position++)
      pending.push(heap.argument(a, position), heap.argument(b, position));
  }
  return true;
}

/** Says whether it is new. Most terms have one partner, and need no set. */
function addPair(pairs: ShardedMap<Term, Term | Set<Term>>, a: Term, b: Term): boolean {
  const known = pairs.get(a);
  if (typeof known === 'object' ? known.has(b) : known === b) return false;
  pairs.set(a, typeof known === 'object' ? known.add(b) : known ? new Set([known, b]) : b);
  return true;
}

/** Whether the variable with this index outside the term occurs in it. */
export function* mentionsIndex(heap: Heap, root: Term, index: number, budget?: Budget): Work<boolean> {
  if (heap.loose(root) <= index) return false;
  const visited: ShardedMap<Term, true>[] = [];
  const pending = [root];
  const indices = [index];
  for (let term = pending.pop(); term; term = pending.pop()) {
    if (shouldPause()) yield;
    const wanted = indices.pop() ?? 0;
    if (heap.loose(term) === wanted + 1) return true;
    const head = heap.application(term);
    if (heap.loose(term) <= wanted || !head || visited[wanted]?.get(term)) continue;
    if (heap.isShared(term)) (visited[wanted] ??= new ShardedMap()).set(term, true);
    budget?.spend();
    for (let position = 0; position < head.names.length; position++) {
      pending.push(heap.argument(term, position));
      indices.push(wanted + bindersAt(head, position));
    }
  }
  return false;
}

/** The free variables that are no older than the serial number `oldest`, from left to right. */
export function* freeVariables(heap: Heap, root: Term, oldest = 1, budget?: Budget): Work<Term[]> {
  const found: Term[] = [];
  const visited = new ShardedMap<Term, true>();
  const pending = [root];
  for (let term = pending.pop(); term; term = pending.pop()) {
    if (shouldPause()) yield;
    if (heap.newest(term) < oldest || visited.get(term)) continue;
    if (heap.isShared(term)) visited.set(term, true);
    budget?.spend();
    const head = heap.application(term);
    if (!head) found.push(term);
    else
      for (let position = head.names.length - 1; position >= 0; position--)
        pending.push(heap.argument(term, position));
  }
  return found;
}

/** Whether a stand-in or a hole occurs in it. */
export function* isUnfinished(heap: Heap, term: Term | undefined): Work<boolean> {
  return (
    term !== undefined &&
    (yield* freeVariables(heap, term)).some((it) => heap.variable(it)?.role !== 'variable')
  );
}
