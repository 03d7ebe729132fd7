import { definitionOf } from '../../analysis/definitions';
import type { ItemView } from '../../analysis/view';
import type { Term, TermOf } from '../../trusted/syntax/tree';

/** The clauses of a handler, and the item that they stand in. */
export interface KnownHandler {
  readonly view: ItemView;
  readonly term: TermOf<'handler' | 'inlineHandler'>;
}

export type Handling = TermOf<'handle' | 'inlineHandler'>;

export const isHandling = (term: Term): term is Handling =>
  term.kind === 'handle' || term.kind === 'inlineHandler';

/** The handler that a term uses. There is no answer unless one definition decides it: it may be named, or made by a function. */
export function handlerIn(from: ItemView, handling: Handling): KnownHandler | undefined {
  if (handling.kind === 'inlineHandler') return { view: from, term: handling };
  const seen = new Set<Term>();
  for (let [view, term] = [from, handling.handler]; !seen.has(term);) {
    seen.add(term);
    if (term.kind === 'handler') return { view, term };
    if (term.kind === 'variable') {
      const definition = definitionOf(view, term.name);
      if (definition) ({ view, term } = definition);
    } else if ('inner' in term) term = term.inner;
    else if ('callee' in term) term = term.callee;
    else if ('head' in term || term.kind === 'function') term = term.body;
  }
  return undefined;
}
