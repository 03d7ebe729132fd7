// Removes a label that the body does not need from a signature, if the whole program still checks.
//
//     next : nat -> nat<Print>     ⟶     next : nat -> nat
//     next = fun n -> n + 1              next = fun n -> n + 1
import { errorsAfter, newDiagnostic, programAfter } from '../../analysis/trial';
import type { ItemView } from '../../analysis/view';
import type { CodeAction } from '../../language-api/results';
import type { Program } from '../../project/program';
import { quoteAt } from '../../syntax/excerpt';
import { bare } from '../../syntax/walk';
import { resultsOf } from '../../syntax/walk-types';
import { quote } from '../../text/wording';
import type { Term } from '../../trusted/syntax/tree';
import type { TextEdit } from '../../trusted/text/edit';
import { overlaps } from '../../trusted/text/span';
import type { Label } from '../../trusted/types/label';
import { resolve } from '../../trusted/types/row';
import { finish, type Work } from '../../trusted/work';
import { inFile, type Repair } from './repair';
import { removingLabel } from './row-edits';

/** How many items are checked before the offer. If more use the declaration, they are when it is accepted. */
const EAGER_CHECKS = 20;

export const removeLabel: Repair = ({ program, view, range }) => {
  const { syntax, unit, text } = view;
  if (syntax.kind !== 'value' || !syntax.signature?.annotation || !syntax.body) return [];
  if (!unit.isSound || !overlaps(syntax.signature, range)) return [];
  const rows = resultsOf(syntax.signature.annotation).flatMap(({ row }) => row ?? []);
  // With one row there is no doubt about what the body's own labels need, which saves most of the trials.
  const needed = rows.length === 1 ? labelsOfBody(view, syntax.body) : [];
  return rows.flatMap((row) =>
    row.labels.flatMap((label): CodeAction[] => {
      if (needed.some((own) => view.facts.names(label.name, own))) return [];
      const own = removingLabel(text, row, label, program.dialect);
      if (errorsAfter(program, view, own).length > 0) return [];
      const edits = inFile(view, own);
      const after = programAfter(program, edits);
      if (isSoonChecked(after) && newDiagnostic(program, after)) return [];
      function* editing(): Work<TextEdit[]> {
        for (const _ of after.analyze()) yield;
        return newDiagnostic(program, after) ? [] : edits;
      }
      return [
        {
          title: `Remove the unused ${quoteAt(text, label)} from the signature of ${quote(syntax.name.written)}`,
          kind: 'refactor.rewrite',
          edits: () => finish(editing()),
          editing,
        },
      ];
    }),
  );
};

function labelsOfBody({ facts }: ItemView, body: Term): readonly Label[] {
  let term = bare(body);
  while (term.kind === 'function') term = bare(term.body);
  const row = facts.terms.get(term)?.effect.row;
  return row ? resolve(row).labels : [];
}

function isSoonChecked(program: Program): boolean {
  const work = program.analyze();
  for (let step = 0; step < EAGER_CHECKS; step++) if (work.next().done) return true;
  return false;
}
