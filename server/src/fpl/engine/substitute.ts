import type { Work } from '../../trusted/work';
import { present } from '../faults';
import { shouldPause } from '../pace';
import type { Budget } from './budget';
import type { Heap } from './heap';
import { ShardedMap } from './sharded-map';
import {
  bindersAt,
  bound,
  indexOf,
  isBound,
  WORTH_REMEMBERING,
  type ApplicationHead,
  type Term,
} from './term';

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
export function* abstract(heap: Heap, body: Term, variables: readonly Term[], budget: Budget): Work<Term> {
  if (variables.length === 0) return body;
  const shifted = substitute(heap, body, [], variables.length, budget);
  const oldest = Math.min(...variables.map((variable) => heap.newest(variable)));
  return yield* replaceVariables(
    heap,
    isReady(shifted) ? shifted : yield* shifted,
    (term) => heap.newest(term) < oldest,
    (variable, inner) => {
      const position = variables.indexOf(variable);
      return position < 0 ? variable : bound(inner + variables.length - 1 - position);
    },
    budget,
  );
}

type IsUntouched = (term: Term, depth: number) => boolean;
type Replace = (variable: Term, depth: number) => Pending;

function* replaceVariables(
  heap: Heap,
  root: Term,
  isUntouched: IsUntouched,
  replace: Replace,
  budget: Budget,
): Work<Term> {
  const walk = new Replacement(heap, root, isUntouched, replace, budget);
  for (;;) {
    const next = walk.advance();
    if (!next) yield;
    else if (isReady(next)) return next;
    else walk.finish(yield* next);
  }
}

/**
 * The loop of `replaceVariables`, which runs much faster outside a generator.
 * A frame is an application and the position of the argument at hand. Those before it are on `operands`.
 */
class Replacement {
  private readonly bottom: number;
  private done?: ShardedMap<Term, Term>[];
  private depth = 0;
  /** That of `term`, once it is known. */
  private result: Term | undefined = undefined;

  constructor(
    private readonly heap: Heap,
    private term: Term,
    private readonly isUntouched: IsUntouched,
    private readonly replace: Replace,
    private readonly budget: Budget,
  ) {
    this.bottom = heap.frames.length;
  }

  /** The whole result, or work whose result it needs through `finish`, or nothing if it is time to pause. */
  advance(): Pending | undefined {
    const { heap } = this;
    while (!shouldPause()) {
      const { term, depth, result } = this;
      if (result) {
        if (heap.frames.length === this.bottom) return result;
        this.climb(result);
      } else if (this.isUntouched(term, depth)) this.result = term;
      else if (!(this.result = heap.isShared(term) ? this.done?.[depth]?.get(term) : undefined)) {
        const head = heap.application(term);
        if (head) {
          this.budget.spend();
          this.descend(head, 0);
        } else {
          const value = this.replace(term, depth);
          if (!isReady(value)) return value;
          this.finish(value);
        }
      }
    }
    return undefined;
  }

  finish(result: Term): void {
    const { heap, term } = this;
    this.result = result;
    if (heap.isShared(term) && heap.size(result) >= WORTH_REMEMBERING)
      ((this.done ??= [])[this.depth] ??= new ShardedMap()).set(term, result);
  }

  private descend(head: ApplicationHead, position: number): void {
    const { heap, term } = this;
    heap.frames.push(term);
    heap.frames.push(position);
    this.depth += bindersAt(head, position);
    this.term = heap.argument(term, position);
    this.result = undefined;
  }

  private climb(result: Term): void {
    const { heap } = this;
    heap.operands.push(result);
    const position = heap.frames.pop();
    this.term = heap.frames.pop() as Term;
    const head = present(heap.application(this.term));
    this.depth -= bindersAt(head, position);
    if (position + 1 < head.names.length) this.descend(head, position + 1);
    else this.finish(heap.withOperands(this.term, head));
  }
}
