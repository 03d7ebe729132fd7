// Adds the clauses that a handler's type promises.
//
//     h : nat<Read | e> ->> nat<e>
//     h = handler val x -> val x, {}     ⟶     h = handler val x -> val x, { Read x k -> ?read }
import { termsAt } from '../../analysis/view';
import { summaryOfClauses, unhandledOf } from '../../check/handler-summary';
import { nameIn } from '../../project/name-advice';
import type { Program } from '../../project/program';
import { listOf, quote } from '../../text/wording';
import type { DefinitionId } from '../../trusted/names/definition';
import { shift } from '../../trusted/text/span';
import { isEffect } from '../../trusted/types/label';
import { listingDefinitions } from './import-edits';
import { appendInBraces } from './layout';
import { diagnosticsAt, isAbout, quickFix, type Repair } from './repair';

export const clauseWithHole = ({ names }: Program, id: DefinitionId): string =>
  `${nameIn(names, id)} x k -> ?${id.name.toLowerCase()}`;

export const addClauses: Repair = (site) =>
  diagnosticsAt(site, 'unhandled-operation').flatMap((diagnostic) => {
    const { program, view } = site;
    const term = termsAt(view, view.start + diagnostic.span.start, view.start + diagnostic.span.end).at(-1);
    if (term?.kind !== 'handler') return [];
    const summary = summaryOfClauses(view.facts, term);
    const operations = view.facts.missingLabels
      .filter((missing) => isAbout(missing, diagnostic))
      .map(({ label }) => label)
      .filter(isEffect)
      .flatMap((label) => unhandledOf(summary, label));
    const needed = listingDefinitions(program, operations);
    if (operations.length === 0 || !needed) return [];
    const clauses = operations.map((id) => clauseWithHole(program, id));
    const last = term.clauses.at(-1);
    const edits = appendInBraces(
      program,
      last && shift(last, view.start),
      view.start + term.end - 1,
      clauses,
    );
    const title = `Add ${clauses.length === 1 ? 'a clause' : 'clauses'} for ${listOf(operations.map(({ name }) => quote(name)))}`;
    return [quickFix(site, diagnostic, title, [...needed, ...edits])];
  });
