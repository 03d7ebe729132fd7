import type { Budget } from './budget';
import { equal } from './inspect';
import { free, type Free, type Term } from './term';

interface Pool {
  readonly type: Term;
  readonly variables: Free[];
  inScope: number;
}

/**
 * Hands out the variables that premises assume. A name and a type get the same variable again once it is out
 * of scope, so two premises that look under one binder see one term, and it is typed once.
 */
export class Variables {
  private readonly pools = new Map<string, Pool[]>();
  private readonly scope: Pool[] = [];

  constructor(private readonly budget: Budget) {}

  get depth(): number {
    return this.scope.length;
  }

  assume(name: string, type: Term): Free {
    const key = `${type.hash} ${name}`;
    const candidates = this.pools.get(key) ?? [];
    let pool = candidates.find((candidate) => equal(candidate.type, type, this.budget));
    if (!pool) this.pools.set(key, [...candidates, (pool = { type, variables: [], inScope: 0 })]);
    this.scope.push(pool);
    return (pool.variables[pool.inScope++] ??= free(name, type));
  }

  leaveTo(depth: number): void {
    for (const pool of this.scope.splice(depth)) pool.inScope--;
  }
}
