// From a rewriter's proposal to an edit that the kernel has certified.
import { isNoWorse, type TypesAfter } from '../analysis/no-worse';
import type { Program } from '../project/program';
import type { Unit } from '../project/unit';
import type { Found } from '../rewriters/catalogue';
import { EditBuilder } from '../rewriters/edit-builder';
import type { Proposal } from '../rewriters/law';
import { Layout } from '../rewriters/layout';
import { SPELLINGS } from '../rewriters/spelling';
import { erased } from '../syntax/walk';
import { certifyEdit, type CertifiedEdit } from '../trusted/kernel/edit';
import type { Step } from '../trusted/kernel/kernel';
import { isUnconfirmed, Verdicts } from '../trusted/kernel/verdicts';
import { demand } from '../trusted/refusal';
import { applyEdits, difference, shiftEdit, type TextEdit } from '../trusted/text/edit';
import { spanOf } from '../trusted/text/span';
import { finish, type Work } from '../trusted/work';
import { isBroken } from './broken';
import { globalsOf } from './globals';

export interface Confirmed extends CertifiedEdit {
  /** The program after it. */
  readonly result: Program;
}

/** The neatest spelling of a proposal that is certified and keeps every type and comment, if any is. */
export function* confirming(
  program: Program,
  index: number,
  { law, finding }: Found<Proposal>,
): Work<Confirmed | undefined> {
  const declaration = program.units[index]?.declaration;
  if (!declaration || isBroken(program, index)) return undefined;
  if (!(yield* Verdicts.of(program).acceptsWithUsers(index))) return undefined;
  const { site, redex, anchor } = finding;
  const step = {
    law: law.name,
    site: spanOf(redex ?? erased(site)),
    ...(anchor && { anchor: spanOf(anchor) }),
  };
  const layout = new Layout(declaration.text, declaration.dialect, program.source.lineEnd);
  const tried = new Set<string>();
  for (const spelling of SPELLINGS) {
    const builder = new EditBuilder(declaration, layout, spelling, globalsOf(program, index));
    finding.write(builder);
    const edits = merged(builder.finish(site));
    const text = applyEdits(declaration.text, edits);
    if (text === declaration.text || tried.has(text) || !layout.isKeptIn(text)) continue;
    tried.add(text);
    try {
      return yield* taking(program, index, step, edits, 'the same values');
    } catch (thrown) {
      if (!isUnconfirmed(thrown)) throw thrown;
    }
  }
  return undefined;
}

/** Takes one step, or throws `Refused`. Both the editor and `gimel verify` come through here. */
export const take = (
  program: Program,
  index: number,
  step: Step,
  edits: readonly TextEdit[],
  types?: TypesAfter,
): Confirmed => finish(taking(program, index, step, edits, types));

function* taking(
  program: Program,
  index: number,
  step: Step,
  edits: readonly TextEdit[],
  types?: TypesAfter,
): Work<Confirmed> {
  demand(!isBroken(program, index), 'the declaration has an error or a hole, or relies on one that has');
  const { text } = (program.units[index] as Unit).item;
  const result = program.edited(shiftEdit(difference(text, applyEdits(text, edits)), program.startOf(index)));
  for (const _ of result.analyze()) yield;
  const certified = yield* certifyEdit(program, result, index, step, edits);
  demand(
    isNoWorse(program, result, index, types),
    'after the edit, a declaration has an error or a worse type',
  );
  return { ...certified, result };
}

/** In order, with those that touch made one, so that no editor can apply them in another order. */
function merged(edits: readonly TextEdit[]): TextEdit[] {
  const result: TextEdit[] = [];
  for (const edit of edits.toSorted((a, b) => a.span.start - b.span.start || a.span.end - b.span.end)) {
    const last = result.at(-1);
    if (last && last.span.end >= edit.span.start) {
      result[result.length - 1] = {
        span: { start: last.span.start, end: Math.max(last.span.end, edit.span.end) },
        text: last.text + edit.text,
      };
    } else if (edit.text || edit.span.end > edit.span.start) result.push(edit);
  }
  return result;
}
