import type { Work } from '../../trusted/work';
import { present } from '../faults';
import { TERM_SORT } from '../plan';
import type { Budget } from './budget';
import type { Heap } from './heap';
import { equal } from './inspect';
import type { Term } from './term';

interface Pool {
  readonly type: Term | undefined;
  readonly variables: Term[];
  inScope: number;
}

/**
 * Hands out the variables that premises assume. A name and a type get the same variable again once it is out
 * of scope, so two premises that look under one binder see one term, and it is typed once.
 */
export class Variables {
  private readonly pools = new Map<string, Pool[]>();
  private readonly scope: { readonly pool: Pool; readonly variable: Term }[] = [];

  constructor(
    private readonly heap: Heap,
    private readonly budget: Budget,
  ) {}

  get depth(): number {
    return this.scope.length;
  }

  /** Outermost first. */
  get inScope(): Term[] {
    return this.scope.map(({ variable }) => variable);
  }

  *assume(name: string, sort: string, type: Term | undefined): Work<Term> {
    const key = `${type ? this.heap.hash(type) : ''} ${sort} ${name}`;
    const candidates = this.pools.get(key) ?? [];
    let pool: Pool | undefined;
    for (const candidate of candidates) {
      if (!pool && (!type || (yield* equal(this.heap, present(candidate.type), type, this.budget))))
        pool = candidate;
    }
    if (!pool) this.pools.set(key, [...candidates, (pool = { type, variables: [], inScope: 0 })]);
    // A term has no type only if a hole keeps that from being found.
    const role = sort === TERM_SORT && !type ? 'stand-in' : 'variable';
    const variable = (pool.variables[pool.inScope++] ??= this.heap.assume(name, type, sort, role));
    this.scope.push({ pool, variable });
    return variable;
  }

  leaveTo(depth: number): void {
    for (const { pool } of this.scope.splice(depth)) pool.inScope--;
  }
}
