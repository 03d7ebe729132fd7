import type { Work } from '../../service/work';
import { present } from '../faults';
import { shouldPause } from '../pace';
import type { Budget } from './budget';
import type { Heap } from './heap';
import { ShardedMap } from './sharded-map';
import { bindersAt, bound, indexOf, isBound, WORTH_REMEMBERING, type Term } from './term';

/** A term, or the work that makes it. Most need none, and a generator for each would slow every reduction. */
export type Pending = Term | Work<Term>;

export const isReady = (pending: Pending): pending is Term => typeof pending === 'number';

/**
 * Replaces the variables that are bound around `body`, outermost first, with `values`. The result and the
 * values lie under `depth` binders instead. Indices are adjusted, so nothing is captured.
 */
export function substitute(
  heap: Heap,
  body: Term,
  values: readonly (Term | undefined)[],
  depth: number,
  budget: Budget,
): Pending {
  const count = values.length;
  const loose = heap.loose(body);
  if (loose === 0) return body;
  const keepsIndices = values.every((value, position) => !value || value === bound(count - 1 - position));
  if (keepsIndices && (depth === count || loose <= count)) return body;
  const replace = (variable: Term, inner: number): Pending => {
    const outer = indexOf(variable) - inner;
    if (outer >= count) return bound(indexOf(variable) - count + depth);
    return substitute(heap, present(values[count - 1 - outer]), [], inner, budget);
  };
  if (isBound(body)) return replace(body, 0);
  return replaceVariables(heap, body, (term, inner) => heap.loose(term) <= inner, replace, budget);
}

/** Turns free variables into ones that are bound around the term, outermost first. */
export function abstract(heap: Heap, body: Term, variables: readonly Term[], budget: Budget): Work<Term> {
  const oldest = Math.min(...variables.map((variable) => heap.newest(variable)));
  return replaceVariables(
    heap,
    body,
    (term) => heap.newest(term) < oldest,
    (variable, inner) => {
      const position = variables.indexOf(variable);
      return position < 0 ? variable : bound(inner + variables.length - 1 - position);
    },
    budget,
  );
}

/** A frame is an application and the position of the argument at hand. Those before it are on `operands`. */
function* replaceVariables(
  heap: Heap,
  root: Term,
  isUntouched: (term: Term, depth: number) => boolean,
  replace: (variable: Term, depth: number) => Pending,
  budget: Budget,
): Work<Term> {
  const { frames, operands } = heap;
  const bottom = frames.length;
  const done: ShardedMap<Term, Term>[] = [];
  const remember = (term: Term, depth: number, result: Term): Term => {
    if (heap.isShared(term) && heap.size(result) >= WORTH_REMEMBERING)
      (done[depth] ??= new ShardedMap()).set(term, result);
    return result;
  };
  for (let term = root, depth = 0; ;) {
    if (shouldPause()) yield;
    let result = isUntouched(term, depth) ? term : heap.isShared(term) ? done[depth]?.get(term) : undefined;
    let position = 0;
    if (!result && heap.application(term)) budget.spend();
    else if (!result) {
      const value = replace(term, depth);
      result = remember(term, depth, isReady(value) ? value : yield* value);
    }
    // Climbs until there is an argument to go down into.
    while (result) {
      if (frames.length === bottom) return result;
      if (shouldPause()) yield;
      operands.push(result);
      position = frames.pop();
      term = frames.pop() as Term;
      const head = present(heap.application(term));
      depth -= bindersAt(head, position++);
      result =
        position < head.names.length ? undefined : remember(term, depth, heap.withOperands(term, head));
    }
    frames.push(term);
    frames.push(position);
    depth += bindersAt(present(heap.application(term)), position);
    term = heap.argument(term, position);
  }
}
