// Widens a written grade, no further than the code needs.
//
//     coin : unit -> nat @ 2                     ⟶     coin : unit -> nat @ 2..3
//     coin () = choose 0 (choose 1 2)
import { errorsAfter } from '../../analysis/trial';
import { termsIn } from '../../syntax/walk-types';
import { quote } from '../../text/wording';
import { isError } from '../../trusted/text/diagnostic';
import { overlaps } from '../../trusted/text/span';
import { range, showGrade, within, type Grade } from '../../trusted/types/grade';
import { diagnosticsAt, inFile, quickFix, type Repair } from './repair';

const MOST_TRIALS = 8;

const width = ({ lo, hi }: Grade): number => Math.min(hi, Number.MAX_SAFE_INTEGER) - lo;

export const widenGrade: Repair = (site) =>
  diagnosticsAt(site, 'grade-mismatch').flatMap((diagnostic) => {
    const { program, view } = site;
    const errors = view.unit.diagnostics.filter(isError).length;
    const found = termsIn(view.syntax).flatMap(
      (term) => (overlaps(term, diagnostic.span) && view.facts.terms.get(term)?.effect.grade) || [],
    );
    const trials = [...view.facts.rows.values()].flatMap(({ grade: written }) => {
      if (!written) return [];
      const wider = [...found, range(0, Infinity)]
        .filter((grade) => !within(grade, range(written.lo, written.hi)))
        .map(({ lo, hi }) => range(Math.min(lo, written.lo), Math.max(hi, written.hi)))
        .sort((a, b) => width(a) - width(b));
      return [...new Set(wider.map(showGrade))].map((text) => ({ span: written, text: `@ ${text}` }));
    });
    const edit = trials
      .slice(0, MOST_TRIALS)
      .find((one) => errorsAfter(program, view, [one]).length < errors);
    return edit
      ? [quickFix(site, diagnostic, `Widen the grade to ${quote(edit.text.slice(2))}`, inFile(view, [edit]))]
      : [];
  });
