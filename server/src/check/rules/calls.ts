// Applications, of functions and of type functions.
import { bare, partsOfCall, type Call } from '../../syntax/walk';
import { subpatternsOf } from '../../trusted/syntax/forms';
import type { Term, TermOf, ValueParameter } from '../../trusted/syntax/tree';
import { elementOf } from '../../trusted/types/data';
import { isEmptyRow } from '../../trusted/types/row';
import { open } from '../../trusted/types/substitute';
import { Subtyping } from '../../trusted/types/subtype';
import { type Type } from '../../trusted/types/type';
import { readType } from '../annotation';
import { bottom, expectedAfter, isBottom } from '../bottom';
import type { Context } from '../context';
import { arising, failed, inSequence, PURE } from '../effects';
import { ANYTHING, type Expected, type OwnEffect, type Source, type Typed } from '../facts';
import { fit } from '../fit';
import { checkBound, instantiated } from '../instantiate';
import { closeUnseen } from '../least-solution';
import { reportMisreading } from '../misreadings';
import { asCalled } from '../shapes';

/** The parameters of a term that is a function in place. */
function valueParametersOf(term: Term): ValueParameter[] {
  const inner = bare(term);
  return inner.kind === 'function' ? inner.parameters.filter((parameter) => parameter.kind === 'value') : [];
}

const isUnannotated = ({ annotation, pattern }: ValueParameter): boolean =>
  !annotation && !(pattern && subpatternsOf(pattern).some(({ kind }) => kind === 'annotated'));

/** App: the function, then the argument, then the call. Pipe runs the argument first. */
export function application(context: Context, term: Call, expected?: Expected): Typed {
  const { solver, waiting } = context;
  const parts = partsOfCall(term);
  const [since, isPartial, waitedBefore] = [solver.now, context.callee === term, waiting.length];
  const misreading = reportMisreading(context, term);
  if (misreading) return misreading;
  const [parameter] = context.dialect.dataTypes ? valueParametersOf(parts.callee) : [];
  // A function that stands in place is a value, so its argument may tell its parameter.
  const early = parameter && isUnannotated(parameter) ? context.infer(parts.argument) : undefined;
  if (parameter && early) context.parameterTypes.set(parameter, early.type);
  context.callee = parts.callee;
  const callee = context.infer(parts.callee);
  const checkWaiting = (): void => waiting.splice(waitedBefore).forEach((check) => check());
  if (context.unknowns.of(callee.type)) checkWaiting();
  const arrow = context.expose(instantiated(context, parts.callee, asCalled(context, callee.type)));
  const inOrder = (argument: OwnEffect, call = PURE): OwnEffect =>
    inSequence(
      context,
      term.kind === 'pipe' ? [argument, callee.effect, call] : [callee.effect, argument, call],
      term,
    );
  if (arrow.kind === 'function') {
    const wanted = { type: arrow.parameter, source: parameterOf(context, parts.callee) };
    const waits =
      context.unknowns.areAny &&
      !early &&
      valueParametersOf(parts.argument).some(({ annotation }) => !annotation);
    if (waits) waiting.push(() => context.infer(parts.argument, wanted));
    if (early) fit(context, early.type, wanted, parts.argument);
    const argument = early?.effect ?? (waits ? PURE : context.infer(parts.argument, wanted).effect);
    const { type, row, grade } = arrow.result;
    if (waiting.length > waitedBefore && (!isPartial || !isEmptyRow(row))) {
      if (expected && type.kind !== 'forall') new Subtyping(context).relate(type, expected.type);
      checkWaiting();
    }
    return {
      type,
      effect: inOrder(
        argument,
        arising(context, { row: closeUnseen(solver, row, type, since), grade }, term),
      ),
    };
  }
  checkWaiting();
  if (isBottom(context, arrow))
    return {
      type: bottom(arrow),
      effect: inOrder((early ?? context.infer(parts.argument, expectedAfter(arrow))).effect),
    };
  if (arrow.kind !== 'unknown') {
    const message = `${context.quote(parts.callee)} has type ${context.show(callee.type)}, so it cannot be applied.`;
    context.error(
      'not-a-function',
      parts.callee,
      message + adviceOnCalling(arrow, parts.callee, parts.argument),
    );
  }
  return failed(inOrder((early ?? context.infer(parts.argument, ANYTHING)).effect));
}

function parameterOf(context: Context, callee: Term): Source {
  let head = bare(callee);
  while (head.kind === 'application' || head.kind === 'typeApplication') head = bare(head.callee);
  const span = head;
  return {
    get description(): string {
      return span.kind === 'variable'
        ? `the parameter type of ${context.quote(span)}`
        : 'the parameter type of the function';
    },
    span,
  };
}

function adviceOnCalling(type: Type, callee: Term, argument: Term): string {
  if (type.kind === 'handler') return '\nA handler is used as in `with h handle c`.';
  if (argument.kind === 'list' && elementOf(type)) return '\nA list has no index. Take it apart with `case`.';
  return ['application', 'perform', 'choose', 'succ', 'construct'].includes(callee.kind)
    ? '\nThere may be one argument too many, or a `;` missing.'
    : '';
}

/** TApp */
export function typeApplication(context: Context, term: TermOf<'typeApplication'>): Typed {
  const { type, effect } = context.infer(term.callee);
  const quantified = context.expose(type);
  const argument = readType(context, term.argument);
  context.facts.instances.set(term, argument);
  if (quantified.kind === 'forall') {
    checkBound(context, argument, quantified.variable, term.argument);
    return { type: open(quantified, argument), effect };
  }
  if (quantified.kind === 'empty') return { type: bottom(quantified), effect };
  if (quantified.kind !== 'unknown') {
    context.error(
      'not-polymorphic',
      term.callee,
      `${context.quote(term.callee)} has type ${context.show(type)}, so it takes no type argument.`,
    );
  }
  return failed(effect);
}
