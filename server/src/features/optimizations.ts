// Optimizations as the editor sees them: diagnostics, code actions, and the near misses in a hover.
import type { CodeAction, CodeActionKind, Settings } from '../language-api/results';
import { doubtAbout, isBroken } from '../optimizer/broken';
import { certificateOf, record, type CertifiedStep } from '../optimizer/certificate';
import { confirming, type Confirmed } from '../optimizer/confirm';
import { shrinkInSteps, summaryOf } from '../optimizer/fix-all';
import { globalsOf } from '../optimizer/globals';
import { reportOn } from '../optimizer/report';
import type { Program } from '../project/program';
import { proofReportOn } from '../prover/report';
import { isNearMiss, isProposal, RESHAPING, search, type Found } from '../rewriters/catalogue';
import type { Finding, Proposal } from '../rewriters/law';
import { prose } from '../text/markdown';
import type { LawName } from '../trusted/kernel/laws';
import type { Term } from '../trusted/syntax/tree';
import { shiftDiagnostic, type Diagnostic } from '../trusted/text/diagnostic';
import { difference, shiftEdit, type TextEdit } from '../trusted/text/edit';
import { overlaps, shift, touches, type Span } from '../trusted/text/span';
import { finish, type Work } from '../trusted/work';

export function optimizationDiagnostics(
  program: Program,
  { optimizationSeverity: severity }: Settings,
): Diagnostic[] {
  const all: Diagnostic[] = [];
  if (severity === 'off') return all;
  for (const index of program.noteworthy) {
    const proposals = program.units[index]?.proposals ?? [];
    if (proposals.length === 0 || isBroken(program, index)) continue;
    for (const { law, finding } of proposals) {
      if (finding.obstacleIn?.(globalsOf(program, index))) continue;
      const { span, reason: message, isDead, related } = finding;
      const diagnostic = {
        code: law.name,
        severity,
        span,
        message,
        ...(isDead && { unnecessary: true }),
        ...(related && { related: [related] }),
      };
      all.push(shiftDiagnostic(diagnostic, program.startOf(index)));
    }
  }
  return all;
}

/** Confirming an edit costs as much as checking its declaration. One request may spend this many characters. */
const CONFIRMING_BUDGET = 400_000;
/** In a longer declaration an edit is confirmed only once it is chosen, so that moving the cursor stays quick. */
const LONGEST_CONFIRMED_AHEAD = 8000;
const FEWEST_ACTIONS = 8;
/** In a longer declaration a refactoring would take seconds to confirm. */
const LONGEST_REFACTORED = 100_000;
/** What one fix-all may spend, so that it ends in seconds. The next one goes on from there. */
const FIX_ALL_BUDGET = 5_000_000;

const costOf = (program: Program, index: number): number =>
  Math.max(2000, program.units[index]?.item.text.length ?? 0);

export function* optimizationActions(
  program: Program,
  range: Span,
  wanted: (kind: CodeActionKind) => boolean,
): Work<CodeAction[]> {
  const actions: CodeAction[] = [];
  let budget = CONFIRMING_BUDGET;
  const isSpent = (): boolean => budget < 0 && actions.length >= FEWEST_ACTIONS;
  for (const index of program.indicesIn(range)) {
    if (isSpent()) break;
    for (const [kind, found] of proposalsAt(program, index, shift(range, -program.startOf(index)), wanted)) {
      if (isSpent()) break;
      budget -= costOf(program, index);
      const action = yield* actionFor(program, index, kind, found);
      if (action) actions.push(action);
      yield;
    }
    yield;
  }
  const isAskedFor = !wanted('quickfix') && program.units.some(({ proposals }) => proposals.length > 0);
  if (wanted('source.fixAll.gimel') && (isAskedFor || actions.some(({ kind }) => kind === 'quickfix'))) {
    actions.push(fixAllAction(program));
  }
  return actions;
}

function* proposalsAt(
  program: Program,
  index: number,
  range: Span,
  wanted: (kind: CodeActionKind) => boolean,
): Generator<[CodeActionKind, Found<Proposal>]> {
  const unit = program.units[index];
  if (!unit?.declaration || isBroken(program, index)) return;
  const isHere = ({ finding }: Found<Proposal>): boolean => overlaps(finding.span, range);
  if (wanted('quickfix')) for (const found of unit.proposals.filter(isHere)) yield ['quickfix', found];
  if (!wanted('refactor.rewrite')) return;
  for (const found of reshapingsAt(program, index, range).filter(isProposal))
    yield ['refactor.rewrite', found];
}

function reshapingsAt(program: Program, index: number, range: Span): Found<Finding>[] {
  const declaration = program.units[index]?.declaration;
  if (!declaration || declaration.text.length > LONGEST_REFACTORED || isBroken(program, index)) return [];
  const isWanted = (term: Term): boolean => overlaps('head' in term ? term.head : term, range);
  return search(declaration, RESHAPING, globalsOf(program, index), isWanted).filter(({ finding }) =>
    overlaps(finding.span, range),
  );
}

function* actionFor(
  program: Program,
  index: number,
  kind: CodeActionKind,
  found: Found<Proposal>,
): Work<CodeAction | undefined> {
  let outcome: { step: Confirmed | undefined } | undefined;
  function* confirmed(): Work<Confirmed | undefined> {
    return (outcome ??= { step: yield* confirming(program, index, found) }).step;
  }
  if ((program.units[index]?.item.text.length ?? 0) <= LONGEST_CONFIRMED_AHEAD && !(yield* confirmed()))
    return undefined;
  const start = program.startOf(index);
  function* certifying(): Work<string> {
    const step = yield* confirmed();
    return step
      ? reportOn(program, found, step, proofReportOn(program, step))
      : 'The kernel does not confirm this edit, so it has no certificate.';
  }
  function* editing(): Work<TextEdit[]> {
    return (yield* confirmed())?.edits.map((edit) => shiftEdit(edit, start)) ?? [];
  }
  return {
    title: found.finding.title,
    kind,
    ...(kind === 'quickfix' && {
      fixes: { code: found.law.name, span: shift(found.finding.span, start) },
      isPreferred: true,
    }),
    optimization: { law: found.law.name, certificate: () => finish(certifying()), certifying },
    *certificateFile() {
      const step = yield* confirmed();
      return step && JSON.stringify(certificateOf(program, step.result, [record(program, step)]));
    },
    edits: () => finish(editing()),
    editing,
  };
}

function fixAllAction(program: Program): CodeAction {
  let summary: string | undefined;
  function* shrinking(): Work<{ result: Program; steps: CertifiedStep[] }> {
    const [laws, steps]: [LawName[], CertifiedStep[]] = [[], []];
    let [result, budget] = [program, FIX_ALL_BUDGET];
    for (const next of shrinkInSteps(program)) {
      yield;
      if (!next) continue;
      result = next.step.result;
      laws.push(next.step.law);
      steps.push(record(next.before, next.step));
      if ((budget -= costOf(result, next.step.index)) < 0) break;
    }
    summary = summaryOf(laws) + (budget < 0 ? ' There may be more: apply it again to go on.' : '');
    return { result, steps };
  }
  function* editing(): Work<TextEdit[]> {
    return editsBetween(program, (yield* shrinking()).result);
  }
  return {
    title: 'Apply all optimizations in this file',
    kind: 'source.fixAll.gimel',
    edits: () => finish(editing()),
    editing,
    summary: () => summary,
    *certificateFile() {
      const { result, steps } = yield* shrinking();
      return steps.length > 0 ? JSON.stringify(certificateOf(program, result, steps)) : undefined;
    },
  };
}

/** One edit for each declaration that changes. */
function editsBetween(program: Program, result: Program): TextEdit[] {
  return program.units.flatMap(({ item }, index) => {
    const text = result.units[index]?.item.text ?? item.text;
    return text === item.text ? [] : [shiftEdit(difference(item.text, text), program.startOf(index))];
  });
}

/** Why the code at an offset is kept, where a law nearly applies, in Markdown. */
export function nearMissesAt(program: Program, offset: number): string[] {
  const index = program.indexAt(offset);
  const { proposals = [], nearMisses = [] } = program.units[index] ?? {};
  const inItem = offset - program.startOf(index);
  const isHere = ({ finding }: Found<Finding>): boolean => touches(finding.span, inItem);
  const ofRefactorings = reshapingsAt(program, index, { start: inItem, end: inItem }).filter(isNearMiss);
  const innermost = new Map(
    [...nearMisses.filter(isHere), ...ofRefactorings].map(({ law, finding }) => [law, finding]),
  );
  const reasons = [...innermost.values()].map(
    ({ although, obstacle }) => `${prose(although)}, but it is kept: ${prose(obstacle)}.`,
  );
  const here = proposals.filter(isHere);
  const doubt =
    here.length > 0 &&
    (doubtAbout(program, index) ??
      here.map(({ finding }) => finding.obstacleIn?.(globalsOf(program, index))).find(Boolean));
  return doubt ? [...reasons, `This could be optimized, but it is kept: ${prose(doubt)}.`] : reasons;
}
