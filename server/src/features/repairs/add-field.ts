// Adds the fields that a record lacks.
//
//     origin : {x : nat, y : nat}
//     origin = {x = 0}     ⟶     origin = {x = 0, y = ?y}
import { errorsAfter } from '../../analysis/trial';
import { termsIn } from '../../syntax/walk-types';
import { listOf, quote } from '../../text/wording';
import { isError } from '../../trusted/text/diagnostic';
import { insertAt, shiftEdit } from '../../trusted/text/edit';
import { encloses, shift } from '../../trusted/text/span';
import { expose } from '../../trusted/types/type';
import { appendInBraces } from './layout';
import { diagnosticsAt, quickFix, type Repair } from './repair';

export const addField: Repair = (site) =>
  diagnosticsAt(site, 'type-mismatch').flatMap((diagnostic) => {
    const { program, view } = site;
    const record = termsIn(view.syntax).find(
      (term) => term.kind === 'record' && encloses(diagnostic.span, term),
    );
    const expected = record && view.facts.terms.get(record)?.expected;
    const type = expected && expose(expected);
    if (record?.kind !== 'record' || type?.kind !== 'record') return [];
    const missing = [...type.fields.keys()].filter(
      (label) => !record.fields.some((field) => field.label.text === label),
    );
    const [fields, last, closer] = [
      missing.map((label) => `${label} = ?${label}`),
      record.fields.at(-1),
      view.start + record.end - 1,
    ];
    const edits = last
      ? appendInBraces(program, shift(last, view.start), closer, fields)
      : [insertAt(closer, fields.join(', '))];
    const errors = errorsAfter(
      program,
      view,
      edits.map((edit) => shiftEdit(edit, -view.start)),
    );
    if (missing.length === 0 || errors.length > view.unit.diagnostics.filter(isError).length) return [];
    return [
      quickFix(
        site,
        diagnostic,
        `Add the ${missing.length > 1 ? 'fields' : 'field'} ${listOf(missing.map(quote))}`,
        edits,
      ),
    ];
  });
