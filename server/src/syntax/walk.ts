import { anatomyOf } from '../trusted/syntax/forms';
import type { Clause, Term, TermOf, ValueClause } from '../trusted/syntax/tree';

/** A term's direct parts, in the order of the text. */
export const childrenOf = (term: Term): readonly Term[] => anatomyOf(term).parts.map((part) => part.term);

/** The parts that may run when the term does. */
export const runningParts = (term: Term): Term[] =>
  anatomyOf(term).parts.flatMap((part) => (part.runs === 'delayed' ? [] : [part.term]));

/** The parts of which exactly one runs. */
export const branchesOf = (term: Term): Term[] =>
  anatomyOf(term).parts.flatMap((part) => (part.runs === 'branch' ? [part.term] : []));

/** `root` and every term in it, parents first and in the order of the text. It uses no stack. */
export function* descendants(root: Term): Generator<Term> {
  const pending = [root];
  for (let term; (term = pending.pop());) {
    yield term;
    const children = childrenOf(term);
    for (let index = children.length - 1; index >= 0; index--) pending.push(children[index] as Term);
  }
}

/** The terms that hold the span from `start` to `end`, outermost first. Of two that touch, the later wins. */
export function pathTo(root: Term, start: number, end = start): Term[] {
  const holds = (term: Term): boolean => term.start <= start && end <= term.end;
  const path: Term[] = [];
  for (let term = holds(root) ? root : undefined; term; term = childrenOf(term).findLast(holds))
    path.push(term);
  return path;
}

/** The term inside any parentheses and `val`, which mean nothing. */
export function bare(term: Term): Term {
  let inner = term;
  while (inner.kind === 'group' || inner.kind === 'val') inner = inner.inner;
  return inner;
}

/** The term inside whatever erasure removes: parentheses, `val`, and all that only concerns types. */
export function erased(term: Term): Term {
  if (term.kind === 'group' || term.kind === 'val' || term.kind === 'ascription') return erased(term.inner);
  if (term.kind === 'typeApplication') return erased(term.callee);
  return term.kind === 'function' && term.parameters.every(({ kind }) => kind === 'type')
    ? erased(term.body)
    : term;
}

export type Call = TermOf<'application' | 'pipe'>;

export const isCall = (term: Term): term is Call => term.kind === 'application' || term.kind === 'pipe';

export const partsOfCall = (term: Call): { readonly callee: Term; readonly argument: Term } =>
  term.kind === 'pipe' ? { callee: term.right, argument: term.left } : term;

/** All the clauses of an inline handler, in the order of the text. */
export const clausesOf = ({ value, clauses }: TermOf<'inlineHandler'>): (Clause | ValueClause)[] =>
  [...(value ? [value] : []), ...clauses].sort((a, b) => a.start - b.start);
