// Adds the clauses that a handler's type promises.
//
//     h : nat<Read | e> ->> nat<e>
//     h = handler val x -> val x, {}     ⟶     h = handler val x -> val x, { Read x k -> ?read }
import { shift } from '../../trusted/text/span';
import { listOf, quote } from '../../text/wording';
import { isBuiltIn } from '../../trusted/types/label';
import { termsAt } from '../../analysis/view';
import { appendInBraces } from './layout';
import { diagnosticsAt, isAbout, quickFix, type Repair } from './repair';

export const clauseWithHole = (operation: string): string =>
  `${operation} x k -> ?${operation.toLowerCase()}`;

export const addClauses: Repair = (site) =>
  diagnosticsAt(site, 'unhandled-operation').flatMap((diagnostic) => {
    const { program, view } = site;
    const term = termsAt(view, view.start + diagnostic.span.start, view.start + diagnostic.span.end).at(-1);
    const operations = view.facts.missingLabels
      .filter((missing) => isAbout(missing, diagnostic) && !isBuiltIn(missing.label))
      .map(({ label }) => label);
    if (term?.kind !== 'handler' || operations.length === 0) return [];
    const clauses = operations.map(clauseWithHole);
    const last = term.clauses.at(-1);
    const edits = appendInBraces(
      program,
      last && shift(last, view.start),
      view.start + term.end - 1,
      clauses,
    );
    const title = `Add ${clauses.length === 1 ? 'a clause' : 'clauses'} for ${listOf(operations.map(quote))}`;
    return [quickFix(site, diagnostic, title, edits)];
  });
