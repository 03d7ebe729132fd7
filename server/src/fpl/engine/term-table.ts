import type { Work } from '../../trusted/work';
import type { Budget } from './budget';
import type { Heap } from './heap';
import { equal } from './inspect';
import { ShardedMap } from './sharded-map';
import type { Term } from './term';

/** A map whose keys are terms, compared with the names of their bound variables. */
export class TermTable<Value> {
  private readonly buckets = new ShardedMap<number, (readonly [Term, Value])[]>();

  constructor(
    private readonly heap: Heap,
    private readonly budget: Budget,
  ) {}

  *get(term: Term): Work<Value | undefined> {
    for (const [key, value] of this.buckets.get(this.heap.hash(term)) ?? []) {
      if (yield* equal(this.heap, key, term, this.budget, true)) return value;
    }
    return undefined;
  }

  /** The term must be new to it. */
  add(term: Term, value: Value): Value {
    const hash = this.heap.hash(term);
    this.budget.spend();
    this.buckets.set(hash, [...(this.buckets.get(hash) ?? []), [term, value]]);
    return value;
  }
}
