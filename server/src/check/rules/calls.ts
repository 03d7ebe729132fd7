// Applications, of functions and of type functions.
import { bare } from '../../syntax/walk';
import type { Term, TermOf } from '../../trusted/syntax/tree';
import type { Span } from '../../trusted/text/span';
import { open } from '../../trusted/types/substitute';
import { expose, type Type, type TypeVariable } from '../../trusted/types/type';
import { readType } from '../annotation';
import { bottom, expectedAfter, isBottom } from '../bottom';
import type { Context } from '../context';
import { arising, failed, inSequence } from '../effects';
import { ANYTHING, type Source, type Typed } from '../facts';
import { fit } from '../fit';
import { closeUnseen } from '../least-solution';

/** App: the function, then the argument, then the call. */
export function application(context: Context, term: TermOf<'application'>): Typed {
  const since = context.solver.now;
  const callee = context.infer(term.callee);
  const arrow = expose(callee.type);
  if (arrow.kind === 'function') {
    const argument = context.infer(term.argument, {
      type: arrow.parameter,
      source: parameterOf(context, term.callee),
    });
    const { type, row, grade } = arrow.result;
    const call = arising(context, { row: closeUnseen(context.solver, row, type, since), grade }, term);
    return { type, effect: inSequence(context, [callee.effect, argument.effect, call], term) };
  }
  if (isBottom(context, arrow)) {
    const argument = context.infer(term.argument, expectedAfter(arrow));
    return { type: bottom(arrow), effect: inSequence(context, [callee.effect, argument.effect], term) };
  }
  if (arrow.kind !== 'unknown') {
    const message = `${context.quote(term.callee)} has type ${context.show(callee.type)}, so it cannot be applied.`;
    context.error('not-a-function', term.callee, message + adviceOnCalling(arrow, term.callee));
  }
  return failed(inSequence(context, [callee.effect, context.infer(term.argument, ANYTHING).effect], term));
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

function adviceOnCalling(type: Type, callee: Term): string {
  if (type.kind === 'forall') return '\nGive it a type first, as in `f [nat] x`.';
  if (type.kind === 'handler') return '\nA handler is used as in `with h handle c`.';
  return ['application', 'perform', 'choose', 'succ'].includes(callee.kind)
    ? '\nThere may be one argument too many, or a `;` missing.'
    : '';
}

/** TApp */
export function typeApplication(context: Context, term: TermOf<'typeApplication'>): Typed {
  const { type, effect } = context.infer(term.callee);
  const quantified = expose(type);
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

export function checkBound(context: Context, type: Type, { name, bound }: TypeVariable, span: Span): void {
  fit(context, type, { type: bound, source: undefined }, span, {
    code: 'outside-bound',
    headline: (given, limit) => `${given} is not a subtype of ${limit}, the bound of \`${name}\`.`,
  });
}
