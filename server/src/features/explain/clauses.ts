import { definitionOf } from '../../analysis/definitions';
import type { ItemView } from '../../analysis/view';
import type { Program } from '../../project/program';
import type { Clause, Term } from '../../trusted/syntax/tree';
import type { Label } from '../../trusted/types/label';

/**
 * The clause for a label, or none, in the handler that a term gives. There is no answer unless one definition
 * decides the handler: it may be named, or made by a function.
 */
export function clauseFor(
  program: Program,
  from: ItemView,
  handler: Term,
  label: Label,
): { view: ItemView; clause: Clause | undefined } | undefined {
  const seen = new Set<Term>();
  for (let [view, term] = [from, handler]; !seen.has(term);) {
    seen.add(term);
    if (term.kind === 'handler')
      return {
        view,
        clause: term.clauses.find(({ operation }) => view.facts.operationAt(operation) === label),
      };
    if (term.kind === 'variable') {
      const definition = definitionOf(program, view, term.name);
      if (definition) ({ view, term } = definition);
    } else if ('inner' in term) term = term.inner;
    else if ('callee' in term) term = term.callee;
    else if ('head' in term || term.kind === 'function') term = term.body;
  }
  return undefined;
}
