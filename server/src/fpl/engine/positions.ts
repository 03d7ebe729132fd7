// Places in a small term. These recurse and do not pause, so their callers bound the size.
import { present } from '../faults';
import { countWork } from '../pace';
import type { Heap } from './heap';
import type { Term } from './term';

/** The arguments that lead from the root to a subterm, outermost first. */
export type Position = readonly number[];

/** Outermost first, and from left to right. */
export function positionsIn(heap: Heap, term: Term, above: Position = []): Position[] {
  countWork(1 + above.length);
  return [above, ...heap.argumentsOf(term).flatMap((part, at) => positionsIn(heap, part, [...above, at]))];
}

export const partAt = (heap: Heap, root: Term, position: Position): Term =>
  position.reduce<Term>((term, at) => heap.argument(term, at), root);

export function replaceAt(heap: Heap, root: Term, [first, ...rest]: Position, part: Term): Term {
  if (first === undefined) return part;
  const args = heap.argumentsOf(root).map((it, at) => (at === first ? replaceAt(heap, it, rest, part) : it));
  return heap.apply(present(heap.application(root)), args);
}
