import type { Clause, Term } from '../../trusted/syntax/tree';
import { definitionOf } from '../../analysis/definitions';
import type { Program } from '../../project/program';
import type { ItemView } from '../../analysis/view';

/** The clauses of the handler that a term gives, if one definition decides them: it may be named, or made by a function. */
export function clausesOf(
  program: Program,
  from: ItemView,
  handler: Term,
): { view: ItemView; clauses: readonly Clause[] } | undefined {
  const seen = new Set<Term>();
  for (let [view, term] = [from, handler]; !seen.has(term);) {
    seen.add(term);
    if (term.kind === 'handler') return { view, clauses: term.clauses };
    if (term.kind === 'variable') {
      const definition = definitionOf(program, view, term.name);
      if (definition) ({ view, term } = definition);
    } else if ('inner' in term) term = term.inner;
    else if ('callee' in term) term = term.callee;
    else if ('head' in term || term.kind === 'function') term = term.body;
  }
  return undefined;
}
