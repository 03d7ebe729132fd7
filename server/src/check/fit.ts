// Subsumption: where a synthesized type meets an expected one.
import { quote } from '../text/wording';
import type { Related } from '../trusted/text/diagnostic';
import { spanOf, type Span } from '../trusted/text/span';
import { showGrade } from '../trusted/types/grade';
import { justVariable } from '../trusted/types/row';
import { rowVariablesOf } from '../trusted/types/substitute';
import { Subtyping, type Mismatch, type PathStep, type Reason } from '../trusted/types/subtype';
import { HOLE, NAT, type Type } from '../trusted/types/type';
import type { TypePrinter } from '../types/show';
import { adviceOnShape, adviceOnTypes } from './advice';
import type { ErrorCode } from './codes';
import type { Context } from './context';
import { contrast, notesOnRenaming } from './contrast';
import type { Expected, Source } from './facts';
import { adviceOnRows, describeRowMismatch } from './row-advice';
import { unify } from './unify';

export interface Complaint {
  readonly code: ErrorCode;
  /** The first line, given both types as they are to be shown. */
  headline(actual: string, expected: string): string;
  /** The types must be equal. */
  readonly exact?: boolean;
}

const TYPE_MISMATCH: Complaint = {
  code: 'type-mismatch',
  headline: (actual, expected) => `Expected ${expected}, but this has type ${actual}.`,
};

const ABOUT_HOLES =
  '`?` comes from a hole, whose type nothing tells. Annotate the hole, as in `(?name : nat)`.';

/** Makes `actual` fit `expected`, or reports at `span` why it does not. */
export function fit(
  context: Context,
  actual: Type,
  expected: Expected,
  span: Span,
  complaint = TYPE_MISMATCH,
): boolean {
  const { numerals } = context;
  if (actual === expected.type) return true;
  if ([actual, expected.type].every((type) => type === NAT || numerals.has(type))) {
    numerals.meet(actual, expected.type);
    return true;
  }
  const subtyping = new Subtyping(context);
  const mismatch = context.dialect.subtyping
    ? subtyping.relate(actual, expected.type, complaint.exact)
    : unify(context, actual, expected.type);
  if (!mismatch) {
    if (subtyping.usedBoolAsNat) {
      context.warn(
        'bool-as-nat',
        span,
        'A `bool` is used as a `nat` here: `false` counts as 0 and `true` as 1.',
      );
    }
    return true;
  }
  const printer = context.printer({ inferredGrades: mismatch.reason.kind === 'grade' ? context : undefined });
  const [wanted, found] = contrast(context, printer, expected.type, actual);
  if (mismatch.reason.kind === 'limit') {
    const why = context.full
      ? '\nUnder `pragma fullSubtyping` such a question may have no answer at all.'
      : '';
    context.error(
      'limit',
      span,
      `Gave up on whether ${found} is a subtype of ${wanted}: it takes too many steps.${why}`,
    );
  } else {
    const lines = [complaint.headline(found, wanted), ...explain(context, mismatch, printer)];
    if (complaint === TYPE_MISMATCH && lines.length === 1)
      lines.push(...adviceOnShape(context, actual, expected.type, span));
    const { reason } = mismatch;
    if ('sup' in reason && reason.sup === HOLE) lines.push(ABOUT_HOLES);
    if (reason.kind === 'shape' || reason.kind === 'unequal')
      lines.push(...adviceOnTypes([reason.sub, reason.sup]));
    if (reason.kind === 'row')
      lines.push(
        ...adviceOnRows(context, reason.mismatch, printer),
        ...aboutBound(context, [expected.type, actual], printer),
      );
    const related = [...relatedTo(expected.source), ...notesOnRenaming(context, printer)];
    context.error(complaint.code, span, lines.join('\n'), related);
    if (reason.kind === 'grade') context.loops.noteBrokenGrade();
    if (reason.kind === 'row' && reason.mismatch.kind === 'label')
      context.facts.missingLabels.push({ label: reason.mismatch.label, span, row: reason.mismatch.row });
  }
  return false;
}

/** A variable that is still being inferred looks as if it could take any label. */
function aboutBound(context: Context, types: readonly Type[], printer: TypePrinter): string[] {
  for (const variable of types.flatMap(rowVariablesOf)) {
    const row = justVariable(variable);
    const bound = context.widest(row);
    if (bound !== row)
      return [`Another use keeps ${quote(printer.name(variable))} within ${quote(printer.row(bound))}.`];
  }
  return [];
}

export function relatedTo(source: Source | undefined, verb = 'asks for it'): Related[] {
  if (!source?.span) return [];
  return [
    {
      span: spanOf(source.span),
      message: capitalize(`${source.description} ${verb}.`),
    },
  ];
}

export const capitalize = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

const LONGEST_PATH = 8;

function explain(context: Context, { path, reason }: Mismatch, printer: TypePrinter): string[] {
  if (path.length === 0 && (reason.kind === 'shape' || reason.kind === 'unequal')) return [];
  const steps = path.map(describeStep);
  if (steps.length > LONGEST_PATH) steps.splice(LONGEST_PATH / 2, steps.length - LONGEST_PATH, '…');
  const detail = describeReason(context, reason, printer);
  const lines = [capitalize(steps.length > 0 ? `${steps.join(', ')}: ${detail}.` : `${detail}.`)];
  const invariant = path.find(({ kind }) => kind === 'content' || (kind === 'bound' && !context.full));
  if (invariant?.kind === 'content')
    lines.push('A reference is both read and written, so its content must have exactly the same type.');
  else if (
    path.some((step) => step.kind === 'parameter' && step.of.varianceOf(step.index).polarity === 'invariant')
  )
    lines.push('That parameter is both taken and given, so it must be exactly the same.');
  else if (invariant)
    lines.push('The kernel rule needs equal bounds. `pragma fullSubtyping` lets them differ.');
  return lines;
}

function describeStep(step: PathStep): string {
  switch (step.kind) {
    case 'field':
    case 'alternative':
      return `in ${step.kind} ${quote(step.label)}`;
    case 'component':
      return `in component ${step.label}`;
    case 'input':
    case 'output':
      return `in the handler’s ${step.kind}`;
    case 'parameter':
      return `in the ${quote(step.of.parameters[step.index]?.name ?? '')} of ${quote(step.of.id.name)}`;
    case 'content':
      return 'in the reference’s content';
    case 'argument':
    case 'result':
    case 'bound':
      return `in the ${step.kind}`;
  }
}

function describeReason(context: Context, reason: Reason, printer: TypePrinter): string {
  switch (reason.kind) {
    case 'shape':
      return contrast(context, printer, reason.sub, reason.sup).join(
        context.dialect.subtyping ? ' is not a subtype of ' : ' is not ',
      );
    case 'unequal':
      return contrast(context, printer, reason.sub, reason.sup).join(' is not the same as ');
    case 'missing': {
      const noun =
        reason.from.kind === 'variant' ? 'alternative' : reason.from.kind === 'tuple' ? 'component' : 'field';
      return `${quote(printer.type(reason.from))} has no ${noun} ${quote(reason.label)}`;
    }
    case 'row':
      return describeRowMismatch(reason.mismatch, printer);
    case 'grade':
      return `the grade ${quote(showGrade(reason.sub))} is not within ${quote(showGrade(reason.sup))}`;
    case 'limit':
      return 'it takes too many steps';
  }
}
