// What a certificate's view says of the proofs.
import type { Program } from '../project/program';
import { codeSpan, prose } from '../text/markdown';
import { theoremOf, type LawName } from '../trusted/kernel/laws';
import { isUnconfirmed } from '../trusted/kernel/verdicts';
import { describeOutside } from './messages';
import { proofFileOf, type ClaimedEdit } from './proof-file';
import { OutsideModel } from './translation/outside-model';

/** The file of `proofs/Laws/` that has the theorem of each law. */
// prettier-ignore
const FILES: Readonly<Record<LawName, string>> = {
  'dead-computation': 'Unused', failure: 'Unused', 'both-fail': 'Unused',
  'duplicate-computation': 'Duplicate', 'handler-idempotent': 'Fallback', 'dead-handler': 'Fallback',
  'fails-earlier': 'Structural', 'failed-try': 'Structural', 'choose-unit': 'Structural', 'let-return': 'Structural',
  'handler-associative': 'Structural', 'choose-associative': 'Structural', 'let-associative': 'Structural',
  'inline-value': 'Structural', commute: 'Commute', 'fail-early': 'Early',
  'pure-lambda-hoist': 'Hoist', 'loop-invariant': 'Invariant', 'unused-handler': 'Handler',
  'handle-pure': 'Scope', 'handler-scope': 'Scope', 'inline-operation': 'Scope',
  'dead-store': 'Store', 'known-read': 'Store', 'map-fusion': 'Fusion',
  'known-case': 'Reduce', evaluate: 'Reduce', 'inline-call': 'Reduce',
};

/** From the top of the package. */
export const fileOfTheorem = (law: LawName): string => `proofs/Laws/${FILES[law]}.v`;

/** Paragraphs of Markdown. */
export function proofReportOn(program: Program, edit: ClaimedEdit): string[] {
  const [name, file] = [theoremOf(edit.law), fileOfTheorem(edit.law)];
  return [
    `**Theorem** [${codeSpan(name)}](${file}#${name})**:** under that condition, every well-typed program of the ` +
      'model has the same output and results with either side of the law.',
    standingOf(program, edit),
  ];
}

/** To find out is to write the whole Coq file, which cannot pause. For this many characters it takes a second or two. */
const LONGEST_PROGRAM = 100_000;

function standingOf(program: Program, edit: ClaimedEdit): string {
  const length = [program, ...program.imported.values()].reduce((sum, { source }) => sum + source.length, 0);
  if (length > LONGEST_PROGRAM)
    return '**The kernel has checked this edit.** The program is too long to tell here whether it is inside the proved model. **Prove in Coq** finds out.';
  try {
    const claim = proofFileOf(program, [edit]).isOfModule
      ? 'no program over the data and effects of the changed declarations can tell the difference'
      : '`main` behaves the same before and after it';
    return `**This edit is inside the proved model.** Coq can be asked to prove that ${claim}.`;
  } catch (thrown) {
    if (!(thrown instanceof OutsideModel) && !isUnconfirmed(thrown)) throw thrown;
    const reason =
      thrown instanceof OutsideModel
        ? `The proved model lacks ${describeOutside(thrown, program)}`
        : `It cannot be written for Coq: ${(thrown as Error).message}`;
    return `**This edit is only checked by the kernel.** ${prose(reason)}.`;
  }
}
