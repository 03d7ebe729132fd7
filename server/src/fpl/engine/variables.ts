import type { Work } from '../../trusted/work';
import type { Budget } from './budget';
import type { Heap } from './heap';
import { equal } from './inspect';
import type { Term } from './term';

interface Pool {
  readonly type: Term;
  readonly variables: Term[];
  inScope: number;
}

/**
 * Hands out the variables that premises assume. A name and a type get the same variable again once it is out
 * of scope, so two premises that look under one binder see one term, and it is typed once.
 */
export class Variables {
  private readonly pools = new Map<string, Pool[]>();
  private readonly scope: Pool[] = [];

  constructor(
    private readonly heap: Heap,
    private readonly budget: Budget,
  ) {}

  get depth(): number {
    return this.scope.length;
  }

  *assume(name: string, type: Term): Work<Term> {
    const key = `${this.heap.hash(type)} ${name}`;
    const candidates = this.pools.get(key) ?? [];
    let pool: Pool | undefined;
    for (const candidate of candidates) {
      if (!pool && (yield* equal(this.heap, candidate.type, type, this.budget))) pool = candidate;
    }
    if (!pool) this.pools.set(key, [...candidates, (pool = { type, variables: [], inScope: 0 })]);
    this.scope.push(pool);
    return (pool.variables[pool.inScope++] ??= this.heap.assume(name, type));
  }

  leaveTo(depth: number): void {
    for (const pool of this.scope.splice(depth)) pool.inScope--;
  }
}
