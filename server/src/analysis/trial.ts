// What a program would be after some edits, to try them before they are offered.
import type { Program } from '../project/program';
import { parseItem } from '../syntax/parse';
import { runsTheSame } from '../trusted/kernel/edit';
import { isError, type Diagnostic } from '../trusted/text/diagnostic';
import { applyEdits, difference, type TextEdit } from '../trusted/text/edit';
import { isNoWorse } from './no-worse';
import type { ItemView } from './view';

export function programAfter(program: Program, edits: readonly TextEdit[]): Program {
  const { text } = program.source;
  const [only] = edits;
  return program.edited(only && edits.length === 1 ? only : difference(text, applyEdits(text, edits)));
}

/** The errors of one item after edits that count from its start. No other item is checked. */
export function errorsAfter(program: Program, view: ItemView, edits: readonly TextEdit[]): Diagnostic[] {
  const { syntax, text, problem } = parseItem(applyEdits(view.text, edits), program.dialect);
  if (problem) return [problem];
  return program.checkInPlace(view.index, syntax, text).diagnostics.filter(isError);
}

/** Whether an edit of one item gives no declaration an error or a worse type, and changes no other. */
export const isHarmless = (before: Program, after: Program, edited: number): boolean =>
  isNoWorse(before, after, edited) &&
  !newDiagnostic(before, after) &&
  after.units.every((_, index) => index === edited || runsTheSame(before, after, index));

/** The first diagnostic of an item that has more of them than before, with its offset in `after`. */
export function newDiagnostic(
  before: Program,
  after: Program,
  counts: (diagnostic: Diagnostic) => boolean = isError,
): { readonly message: string; readonly offset: number } | undefined {
  for (const index of after.noteworthy) {
    const [now, old] = [after, before].map((program) => program.problemsAt(index).filter(counts)) as [
      Diagnostic[],
      Diagnostic[],
    ];
    if (now.length <= old.length) continue;
    const { message, span } = now.find(({ code }, at) => code !== old[at]?.code) as Diagnostic;
    return { message, offset: after.startOf(index) + span.start };
  }
  return undefined;
}
