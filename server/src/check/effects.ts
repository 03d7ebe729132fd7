// Own rows and grades, as inference builds them from the parts of a term.
import { quote } from '../text/wording';
import type { Opening } from '../trusted/core/annotations';
import type { Term } from '../trusted/syntax/tree';
import { spanOf, type Span } from '../trusted/text/span';
import { adjust, type Effect } from '../trusted/types/effect';
import { hull, OK, sameGrade, STOPS, times, type Grade } from '../trusted/types/grade';
import { forbidsGeneralizing, keyOf, type Label } from '../trusted/types/label';
import {
  EMPTY_ROW,
  justVariable,
  resolve,
  rowOf,
  withLabels,
  type Row,
  type RowMismatch,
} from '../trusted/types/row';
import { instantiate, variablesInLabels } from '../trusted/types/substitute';
import { UNKNOWN, type Type } from '../trusted/types/type';
import type { Context } from './context';
import { notesOnRenaming } from './contrast';
import type { Origin, OwnEffect, Typed } from './facts';
import { relatedTo } from './fit';
import { closeUnseen, generalize } from './least-solution';
import { explainRows } from './row-advice';

export const PURE: OwnEffect = {
  row: EMPTY_ROW,
  grade: OK,
  origins: new Map(),
  tailOrigin: undefined,
  full: undefined,
  unsure: undefined,
};

export const UNSURE: OwnEffect = { ...PURE, unsure: { atBest: STOPS } };

/** The grade that is held against a promise. A hole breaks none, and excuses nothing that stands beside it. */
export const gradeAtBest = ({ grade, unsure }: OwnEffect): Grade => unsure?.atBest ?? grade;

/** The effect of some parts, and then of an error or a hole. */
export const cutShort = (effect: OwnEffect): OwnEffect => ({
  ...effect,
  unsure: { atBest: times(gradeAtBest(effect), STOPS) },
});

export const value = (type: Type): Typed => ({ type, effect: PURE });

/** What is left of a term with an error, after the effects of its parts. */
export const failed = (effect = PURE): Typed => ({ type: UNKNOWN, effect: cutShort(effect) });

/** An effect that `term` has by itself, apart from its parts. */
export function arising(context: Context, effect: Effect, term: Term, span: Span = term): OwnEffect {
  const { row, grade } = adjust(effect, context);
  if (row.labels.length === 0 && !row.tail && sameGrade(grade, OK)) return PURE;
  const origin = { term, span };
  const origins = new Map(row.labels.map((label) => [keyOf(label), origin]));
  return { row, grade, origins, tailOrigin: row.tail && origin, full: undefined, unsure: undefined };
}

export const labelled = (
  context: Context,
  labels: readonly Label[],
  grade: Grade,
  term: Term,
  span: Span = term,
): OwnEffect => arising(context, { row: rowOf(labels), grade }, term, span);

export const originOf = (effect: OwnEffect, label?: Label): Origin | undefined =>
  (label !== undefined && effect.origins.get(keyOf(label))) || effect.tailOrigin;

/** The effect of opening data, or of performing an operation, that can tie a loop. */
export const knotted = (origin: Origin): OwnEffect => ({
  ...PURE,
  row: rowOf(['div']),
  origins: new Map([['div', origin]]),
});

/** The label that a mismatch of rows is about, whatever its arguments. */
export const labelOfMismatch = (mismatch: RowMismatch): Label | undefined =>
  'label' in mismatch
    ? mismatch.label
    : 'effect' in mismatch
      ? { effect: mismatch.effect, arguments: [] }
      : undefined;

/** The effect of a term that may run both `first` and `second`, with the rule for its grade. */
export function combine(
  context: Context,
  first: OwnEffect,
  second: OwnEffect,
  rule: (first: Grade, second: Grade) => Grade,
  at: Span,
): OwnEffect {
  const full = context.dialect.subtyping ? undefined : unifyFullRows(context, first, second, at);
  const { solver } = context;
  const union = context.dialect.subtyping
    ? solver.union(first.row, second.row)
    : solver.mergedUnion(first.row, second.row);
  if ('kind' in union && context.dialect.subtyping) reportNeighbours(context, union, first, second, at);
  const row = 'kind' in union ? withLabels(resolve(first.row), resolve(second.row).labels) : union;
  const origins =
    first.origins.size === 0 || second.origins.size === 0
      ? (first.origins.size > 0 ? first : second).origins
      : new Map([...second.origins, ...first.origins]);
  const adjusted = adjust({ row, grade: rule(first.grade, second.grade) }, context);
  return {
    row: adjusted.row,
    grade: adjusted.grade,
    origins,
    tailOrigin: first.tailOrigin ?? second.tailOrigin,
    full,
    unsure: (first.unsure ?? second.unsure) && { atBest: rule(gradeAtBest(first), gradeAtBest(second)) },
  };
}

export function inSequence(context: Context, effects: readonly OwnEffect[], at: Span): OwnEffect {
  return effects.reduce((first, second) => {
    if (first === PURE || second === PURE) return first === PURE ? second : first;
    return combine(context, first, second, times, at);
  }, PURE);
}

export const inBranches = (context: Context, effects: readonly OwnEffect[], at: Span): OwnEffect =>
  effects.reduce((a, b) => (a === b ? a : combine(context, a, b, hull, at)));

/** Alef: a computation's row as the thesis has it, which is always open. */
export function fullRow(context: Context, { row, full }: OwnEffect): Row {
  const resolved = resolve(full ?? row);
  return resolved.tail ? resolved : rowOf(resolved.labels, context.solver.fresh());
}

function unifyFullRows(context: Context, first: OwnEffect, second: OwnEffect, at: Span): Row | undefined {
  if (!first.full && !second.full && !first.row.tail && !second.row.tail) return undefined;
  const [left, right] = [fullRow(context, first), fullRow(context, second)];
  const mismatch = context.solver.unify(left, right);
  if (!mismatch) return left;
  reportNeighbours(context, mismatch, first, second, at);
  return withLabels(resolve(left), resolve(right).labels);
}

/** Two parts of one term have rows that cannot be made one. */
export function reportNeighbours(
  context: Context,
  mismatch: RowMismatch,
  first: OwnEffect,
  second: OwnEffect,
  at: Span,
): void {
  const printer = context.printer();
  const owner = mismatch.row.tail && context.solver.ownerOf(mismatch.row.tail);
  const row = quote(printer.row(mismatch.row));
  const related = relatedTo(owner, 'names this row');
  if (mismatch.kind === 'label') {
    const origin =
      first.origins.get(keyOf(mismatch.label)) ??
      second.origins.get(keyOf(mismatch.label)) ??
      second.tailOrigin;
    const headline = `${context.showLabel(mismatch.label)} is performed here, next to a computation whose row ${row} does not list it.`;
    const advice = `In Alef the parts of a computation have one row. Add ${context.showLabel(mismatch.label)} to that row in ${owner?.description ?? 'its type'}.`;
    context.error('effect-not-allowed', origin?.span ?? at, `${headline}\n${advice}`, related);
    context.facts.missingLabels.push({ label: mismatch.label, span: origin?.span ?? at, row: mismatch.row });
    return;
  }
  if (mismatch.kind !== 'variable') {
    const key = keyOf(labelOfMismatch(mismatch) as Label);
    const origin = second.origins.get(key) ?? first.origins.get(key);
    const other = mismatch.kind === 'arguments' ? first.origins.get(key) : undefined;
    const notes =
      other && other !== origin ? [{ span: spanOf(other.span), message: 'The other one is here.' }] : related;
    context.error('row-mismatch', origin?.span ?? at, explainRows(context, mismatch).join('\n'), notes);
    return;
  }
  const variables = `${quote(printer.name(mismatch.variable))} and ${quote(printer.name(mismatch.row.tail ?? mismatch.variable))}`;
  const headline = `This computation has the effects of both ${variables}, but a row has only one variable.`;
  const advice = `Give them one name in ${owner?.description ?? 'the annotation'}.`;
  related.push(...notesOnRenaming(context, printer));
  context.error('row-mismatch', second.tailOrigin?.span ?? at, `${headline}\n${advice}`, related);
}

/** Takes out of a term's row the variable that is not a context variable. It follows every rule. */
export function settle(context: Context, typed: Typed, since: number): Typed & { opening?: Opening } {
  const { solver } = context;
  if (!typed.effect.row.tail) return typed;
  const row = closeUnseen(solver, typed.effect.row, typed.type, since);
  const effect = { ...typed.effect, ...adjust({ row, grade: typed.effect.grade }, context) };
  // A reference in the result can be given other functions later, which a second resumption would then call.
  const staysOpen =
    !row.tail ||
    !solver.isLocal(row.tail, since) ||
    solver.isBounded(row.tail) ||
    row.labels.some(forbidsGeneralizing) ||
    variablesInLabels(row).has(row.tail);
  if (staysOpen) return { type: typed.type, effect };

  const scheme = generalize(solver, typed.type, row, since);
  const rows = scheme.variables.map(({ name, lacks }) => justVariable(solver.fresh(name, lacks)));
  const reopened = rows[scheme.variables.indexOf(row.tail)] as Row;
  const full = context.dialect.subtyping ? undefined : withLabels(reopened, row.labels);
  const own = adjust({ row: rowOf(row.labels), grade: effect.grade }, context);
  return {
    type: instantiate(scheme, rows),
    effect: { ...effect, ...own, tailOrigin: undefined, full },
    opening: { scheme, rows },
  };
}
