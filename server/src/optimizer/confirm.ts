// The one way from a proposal to an edit. It leads through the kernel.
import { annotationsFrom } from '../check/elaborate';
import { certify, type Evidence, type Step } from '../trusted/kernel/kernel';
import { demand, Refused } from '../trusted/kernel/refusal';
import type { Found } from '../rewriters/catalogue';
import { Draft, SPELLINGS } from '../rewriters/draft';
import { Layout } from '../rewriters/layout';
import type { Proposal } from '../rewriters/law';
import { finish, type Work } from '../trusted/work';
import { erased } from '../trusted/syntax/walk';
import { applyEdits, difference, shiftEdit, type TextEdit } from '../trusted/text/edit';
import { spanOf } from '../trusted/text/span';
import type { Program } from '../project/program';
import type { Unit } from '../project/unit';
import { isNoWorse, type TypesAfter } from './no-worse';
import { isTrusted, withUsers } from './trust';
import { isUnconfirmed, Ledger } from './vouching';

/** An edit that the kernel has certified. Its spans count from the start of the item. */
export interface Confirmed extends Step {
  readonly index: number;
  readonly edits: readonly TextEdit[];
  readonly evidence: readonly Evidence[];
  /** The program after it. */
  readonly result: Program;
}

/** The neatest spelling of a proposal that is certified and keeps every type and comment, if any is. */
export function* confirming(
  program: Program,
  index: number,
  { law, finding }: Found<Proposal>,
): Work<Confirmed | undefined> {
  const subject = program.units[index]?.subject;
  if (!subject || !isTrusted(program, index)) return undefined;
  if (!(yield* isAcceptedWithUsers(program, index))) return undefined;
  const { site, redex, anchor } = finding;
  const step = {
    law: law.name,
    site: spanOf(redex ?? erased(site)),
    ...(anchor && { anchor: spanOf(anchor) }),
  };
  const layout = new Layout(subject.text, subject.dialect, program.source.lineEnd);
  const tried = new Set<string>();
  for (const spelling of SPELLINGS) {
    const draft = new Draft(subject, layout, spelling);
    finding.write(draft);
    const edits = merged(draft.finish(site));
    const text = applyEdits(subject.text, edits);
    if (text === subject.text || tried.has(text) || !layout.isKeptIn(text)) continue;
    tried.add(text);
    try {
      return yield* taking(program, index, step, edits);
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
  if (!isTrusted(program, index))
    throw new Refused('the declaration has an error or a hole, or relies on one that has');
  const { text } = (program.units[index] as Unit).item;
  const edited = applyEdits(text, edits);
  const ledger = Ledger.of(program);
  yield* ledger.demand(index);
  demand(yield* isAcceptedWithUsers(program, index), USER_REFUSED);
  const accepted = ledger.accepted(index);
  yield;
  const result = program.edited(shiftEdit(difference(text, edited), program.startOf(index)));
  for (const _ of result.analyze()) yield;
  const unit = result.units[index];
  if (unit?.item.text !== edited) throw new Refused('the edit reaches outside its declaration');
  const evidence = certify(
    accepted,
    step,
    unit.item,
    annotationsFrom(unit.checked.facts),
    ledger.above(index),
  );
  // The result is typed too. Hoisting could part the leading `fun`s of a recursive function, and a partial
  // application that was pure would then loop.
  yield* Ledger.of(result).demand(index);
  if (!isNoWorse(program, result, index, types))
    throw new Refused('after the edit, a declaration has an error or a worse type');
  demand(yield* isAcceptedWithUsers(result, index), USER_REFUSED);
  return { ...step, index, edits, evidence, result };
}

const USER_REFUSED = 'the kernel does not accept a declaration that uses this one';

/**
 * A law's condition rests on the types of the parameters, so it holds only if every caller keeps to them, those
 * with a hole too.
 */
function* isAcceptedWithUsers(program: Program, index: number): Work<boolean> {
  const ledger = Ledger.of(program);
  if (ledger.acceptsAll) return true;
  for (const user of withUsers(program, [index])) if (!(yield* ledger.judge(user)).vouched) return false;
  return true;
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
