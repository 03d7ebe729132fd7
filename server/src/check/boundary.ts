// Where a computation meets the row and grade that are allowed to it: a function's body, a clause, an annotation.
import { bare, branchesOf, runningParts } from '../syntax/walk';
import { quote } from '../text/wording';
import type { Term } from '../trusted/syntax/tree';
import { effectiveGrade } from '../trusted/types/effect';
import { showGrade, within, type Grade } from '../trusted/types/grade';
import { isBuiltIn, type BuiltInLabel, type Label } from '../trusted/types/label';
import {
  EMPTY_ROW,
  isEmptyRow,
  labelsBeyond,
  resolve,
  withoutLabels,
  type Row,
  type RowMismatch,
} from '../trusted/types/row';
import { restrainToGrade } from '../trusted/types/subtype';
import { computation, UNKNOWN } from '../trusted/types/type';
import type { TypePrinter } from '../types/show';
import { adviceOnLabel } from './advice';
import type { Context } from './context';
import { notesOnRenaming } from './contrast';
import { fullRow, gradeAtBest, inSequence, labelOfMismatch, originOf, PURE } from './effects';
import type { Allowance, Expected, Origin, OwnEffect, Source, Typed } from './facts';
import { relatedTo } from './fit';
import { explainRows, isAboutArguments } from './row-advice';

/** Infers a term in a place that allows `row`, or any row. It is the caller who holds the term to that. */
export function inferWithin(
  context: Context,
  row: Row | undefined,
  term: Term,
  expected: Expected | undefined,
): Typed {
  const outer = context.allowedRow;
  context.allowedRow = row;
  context.enclosingRows.push(row ?? EMPTY_ROW);
  const typed = context.infer(term, expected);
  context.enclosingRows.pop();
  context.allowedRow = outer;
  return typed;
}

/** Checks a term against a type, a row and a grade. `matching` is the effect of the patterns that it stands under. */
export function checkComputation(context: Context, term: Term, allowance: Allowance, matching = PURE): Typed {
  const { computation: allowed, source } = allowance;
  const { type, effect: own } = inferWithin(context, allowed.row, term, { type: allowed.type, source });
  const effect = inSequence(context, [matching, own], term);
  confine(context, term, effect, allowance);
  return { type, effect };
}

/** Infers a term that may have no effect at all. `what` names it. */
export function inferPure(context: Context, term: Term, expected: Expected | undefined, what: string): Typed {
  const typed = inferWithin(context, EMPTY_ROW, term, expected);
  const source = { description: what, span: undefined, mustBePure: true };
  confine(context, term, typed.effect, { computation: computation(UNKNOWN, EMPTY_ROW), source });
  return typed;
}

export function confine(
  context: Context,
  term: Term,
  effect: OwnEffect,
  { computation: allowed, source }: Allowance,
): void {
  const { solver, dialect, observer } = context;
  const own = dialect.subtyping ? effect.row : fullRow(context, effect);
  const relate = (row: Row): RowMismatch | undefined =>
    dialect.subtyping ? solver.include(row, allowed.row) : solver.unify(row, allowed.row);
  const atBest = { row: effect.row, grade: gradeAtBest(effect) };
  // Solving a row may narrow the grade, so this is asked anew after each step.
  const gradeHolds = (): boolean => within(effectiveGrade(atBest, context), allowed.grade);

  let [compared, mismatch] = [own, relate(own)];
  if (dialect.subtyping) restrainToGrade(atBest, allowed, context);
  if (mismatch && !gradeHolds()) {
    // A broken grade is the better way to speak of `fail` and `choose`, as long as it stays broken.
    const rest = withoutLabels(resolve(own), ['fail', 'choose']);
    const other = relate(rest);
    if (!gradeHolds()) [compared, mismatch] = [rest, other];
  }
  observer?.row(compared, allowed.row, !mismatch, dialect.subtyping ? 'Row' : 'Unify-Row');
  if (mismatch && isAboutArguments(mismatch)) {
    const origin = originOf(effect, labelOfMismatch(mismatch));
    context.error(
      'row-mismatch',
      origin?.span ?? term,
      explainRows(context, mismatch).join('\n'),
      relatedTo(source, allowing(allowed.row, context.printer())),
    );
    return;
  }
  if (mismatch) {
    const row = solver.widest(allowed.row);
    const missing = labelsBeyond(resolve(compared), resolve(row));
    for (const label of missing)
      reportLabel(context, label, originOf(effect, label) ?? { term, span: term }, row, source);
    if (missing.length === 0)
      reportVariable(context, mismatch, effect.tailOrigin ?? { term, span: term }, row, source);
    return;
  }
  const [grade, holds] = [effectiveGrade(effect, context), gradeHolds()];
  if (allowed.written || !holds) observer?.grade(grade, allowed.grade, holds);
  if (!holds) reportGrade(context, term, effect, allowed.grade, source);
}

const WHAT_IT_DOES: Readonly<Record<BuiltInLabel, string>> = {
  fail: 'This may fail (`fail`)',
  choose: 'This may have several results (`choose`)',
  div: 'This may never end (`div`)',
  alloc: 'This makes a reference (`alloc`)',
  read: 'This reads a reference (`read`)',
  write: 'This writes to a reference (`write`)',
};

const verdict = (source: Source): string =>
  source.mustBePure ? `${source.description} must be pure` : `${source.description} does not allow it`;

const allowing = (row: Row, printer: TypePrinter): string =>
  isEmptyRow(row) ? 'allows no effects' : `allows only ${quote(printer.row(row))}`;

function reportLabel(context: Context, label: Label, origin: Origin, allowed: Row, source: Source): void {
  const does = isBuiltIn(label) ? WHAT_IT_DOES[label] : `${context.showLabel(label)} is performed here`;
  const lines = [`${does}, but ${verdict(source)}.`];
  if (origin.reason) lines.push(origin.reason);
  if (label === 'div' && origin.term.kind === 'read') {
    lines.push('The reference may hold a function, and a function in a reference can call itself.');
  }
  lines.push(
    source.mustBePure
      ? 'To delay the effect, put it in a function: `fun (_ : unit) -> …`.'
      : adviceOnLabel(context, label, allowed),
  );
  // Alef may have blamed this call already, for not fitting its neighbour. This is the better message.
  const earlier = context.diagnostics.findIndex(
    ({ code, span, message }) =>
      code === 'effect-not-allowed' && span.start === origin.span.start && message.startsWith(does),
  );
  if (earlier >= 0) context.diagnostics.splice(earlier, 1);
  context.error(
    'effect-not-allowed',
    origin.span,
    lines.join('\n'),
    relatedTo(source, allowing(allowed, context.printer())),
  );
  context.facts.missingLabels.push({ label, span: origin.span, row: allowed });
}

function reportVariable(
  context: Context,
  mismatch: RowMismatch,
  origin: Origin,
  allowed: Row,
  source: Source,
): void {
  const printer = context.printer();
  const row = quote(printer.row(allowed));
  const related = relatedTo(source, allowing(allowed, printer));
  if (mismatch.kind === 'label') {
    const [own, label] = [quote(printer.row(mismatch.row)), context.showLabel(mismatch.label)];
    const advice = context.dialect.subtyping
      ? ''
      : `\nIn Alef the two rows must be equal. Add ${label} to the first, where its variable is named.`;
    context.error(
      'row-mismatch',
      origin.span,
      `This has the row ${own}, which lacks ${label}, but ${source.description} has ${row}.${advice}`,
      related,
    );
    context.facts.missingLabels.push({ label: mismatch.label, span: origin.span, row: mismatch.row });
    return;
  }
  if (mismatch.kind !== 'variable') return;
  const variable = quote(printer.name(mismatch.variable));
  const lines = [`This may have any effect that ${variable} stands for, but ${verdict(source)}.`];
  if (!source.mustBePure)
    lines.push(
      isEmptyRow(allowed)
        ? `Put the row ${quote(`<${printer.name(mismatch.variable)}>`)} after the result type.`
        : `The row ${row} must end in ${variable}.`,
    );
  context.error('row-mismatch', origin.span, lines.join('\n'), [
    ...related,
    ...notesOnRenaming(context, printer),
  ]);
}

function reportGrade(context: Context, term: Term, effect: OwnEffect, allowed: Grade, source: Source): void {
  context.loops.noteBrokenGrade();
  const grade = effectiveGrade(effect, context);
  const tooFew = effectiveGrade({ row: effect.row, grade: gradeAtBest(effect) }, context).lo < allowed.lo;
  const culprit = widener(context, term, (part) => (tooFew ? part.lo < allowed.lo : part.hi > allowed.hi));
  const results = (count: number): string =>
    count === 0 ? 'no result' : count === 1 ? 'only one result' : `only ${count} results`;
  const own = context.facts.terms.get(culprit)?.effect.grade ?? grade;
  const can = tooFew
    ? results(own.lo)
    : own.hi === Infinity
      ? 'any number of results'
      : own.hi === 1
        ? 'a result'
        : `${own.hi} results`;
  const lines = [
    `This may give ${can}, but ${source.description} promises the grade ${quote(showGrade(allowed))}.`,
  ];
  lines.push(`${culprit === bare(term) ? 'Its' : 'With it, the whole'} grade is ${quote(showGrade(grade))}.`);
  context.error('grade-mismatch', culprit, lines.join('\n'), relatedTo(source, 'promises it'));
}

/** The innermost branch or step that is out of bounds by itself. */
function widener(context: Context, whole: Term, offends: (grade: Grade) => boolean): Term {
  const gradeOf = (term: Term): Grade | undefined => {
    const fact = context.facts.terms.get(term);
    return fact && gradeAtBest(fact.effect);
  };
  for (let term = bare(whole); ;) {
    const parts = decidingParts(term).filter((part) => {
      const grade = gradeOf(part);
      // A step with exactly one result changes no grade, but a branch with one can.
      return grade && offends(grade) && (branchesOf(term).includes(part) || grade.lo !== 1 || grade.hi !== 1);
    });
    if (!parts[0]) return term;
    term = bare(parts[0]);
  }
}

/** Those of a term's parts whose grades make up its own. A `try` has a result if its fallback has. */
function decidingParts(term: Term): readonly Term[] {
  if (term.kind === 'try') return [term.fallback];
  return term.kind === 'handle' || term.kind === 'choose' || term.kind === 'ascription'
    ? []
    : runningParts(term);
}
