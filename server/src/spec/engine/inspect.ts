// Questions about terms. Each visits a shared subterm once.
import type { Budget } from './budget';
import { bindersAt, WORTH_REMEMBERING, type Application, type Free, type Term } from './term';

/** Equality up to bound names, or, with `byName`, with them. */
export function equal(left: Term, right: Term, budget: Budget, byName = false): boolean {
  if (left === right) return true;
  // The hashes of a term that keeps growing repeat sooner or later.
  if (left.hash !== right.hash || left.size !== right.size) return false;
  const compared = new Map<Term, Set<Term>>();
  const pending = [left, right];
  for (let b = pending.pop(), a = pending.pop(); a && b; b = pending.pop(), a = pending.pop()) {
    if (a === b) continue;
    if (a.kind !== 'apply' || b.kind !== 'apply' || a.symbol !== b.symbol || a.hash !== b.hash) return false;
    if (byName && !haveSameNames(a, b)) return false;
    if (a.size >= WORTH_REMEMBERING) {
      const partners = compared.get(a) ?? new Set();
      if (partners.has(b)) continue;
      compared.set(a, partners.add(b));
    }
    budget.spend();
    for (const [position, argument] of a.args.entries()) pending.push(argument, b.args[position] ?? argument);
  }
  return true;
}

const haveSameNames = (a: Application, b: Application): boolean =>
  a.names.every((names, argument) => names.every((name, position) => name === b.names[argument]?.[position]));

/** Whether the variable with this index outside the term occurs in it. */
export function mentionsIndex(root: Term, index: number, budget?: Budget): boolean {
  if (root.loose <= index) return false;
  const visited: Set<Term>[] = [];
  const pending: [Term, number][] = [[root, index]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [term, wanted] = next;
    if (term.loose === wanted + 1) return true;
    if (term.loose <= wanted || term.kind !== 'apply' || visited[wanted]?.has(term)) continue;
    (visited[wanted] ??= new Set()).add(term);
    budget?.spend();
    term.args.forEach((argument, position) => pending.push([argument, wanted + bindersAt(term, position)]));
  }
  return false;
}

/** The free variables that are no older than the serial number `oldest`, from left to right. */
export function freeVariables(root: Term, oldest = 1, budget?: Budget): Free[] {
  const found: Free[] = [];
  const visited = new Set<Term>();
  const pending = [root];
  for (let term = pending.pop(); term; term = pending.pop()) {
    if (term.newest < oldest || visited.has(term)) continue;
    visited.add(term);
    budget?.spend();
    if (term.kind === 'free') found.push(term);
    else if (term.kind === 'apply') pending.push(...term.args.toReversed());
  }
  return found;
}

export const hasStandIn = (term: Term | undefined): boolean =>
  term !== undefined && freeVariables(term).some(({ isStandIn }) => isStandIn);
