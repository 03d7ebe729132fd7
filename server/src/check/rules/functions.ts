// Functions and type functions.
import { quote } from '../../text/wording';
import type { Parameter, TermOf, TypeParameter, ValueParameter } from '../../trusted/syntax/tree';
import { textAt } from '../../trusted/text/span';
import { effectiveGrade } from '../../trusted/types/effect';
import { ANY, OK } from '../../trusted/types/grade';
import { justVariable } from '../../trusted/types/row';
import { open } from '../../trusted/types/substitute';
import {
  computation,
  functionType,
  make,
  TOP,
  UNKNOWN,
  variableType,
  type Computation,
  type Type,
} from '../../trusted/types/type';
import { AnnotationReader, bindTypeVariable } from '../annotation';
import { checkComputation, confine, inferPure, inferWithin } from '../boundary';
import type { Context } from '../context';
import { inSequence, PURE, value } from '../effects';
import { ANYTHING, sourceOf, type Expected, type LocalType, type OwnEffect, type Typed } from '../facts';
import { fit, relatedTo, type Complaint } from '../fit';
import { reportEscapeByRow, underQuantifier } from '../instantiate';
import { refine } from '../refine';
import { bindBinder, typeOfPattern } from './patterns';

type Abstraction = TermOf<'function'>;

export const abstraction = (context: Context, term: Abstraction, expected?: Expected): Typed =>
  value(fromParameter(context, term, 0, expected, PURE));

/** The type of the function that takes the parameters from `index` on. The earlier ones have the effect `matching`. */
function fromParameter(
  context: Context,
  term: Abstraction,
  index: number,
  expected: Expected | undefined,
  matching: OwnEffect,
): Type {
  const parameter = term.parameters[index] as Parameter;
  const against = (type: Type | undefined): Type =>
    fromParameter(context, term, index, type && { source: expected?.source, type }, matching);
  if (expected?.type.kind === 'forall' && parameter.kind === 'value')
    return refine(expected.type, underQuantifier(context, parameter, expected.type, against), context);
  if (expected && context.unknowns.of(expected.type)) {
    // In a probe, a function that is all that is known of an unknown tells it its shape.
    const arrow =
      parameter.kind === 'value' && !parameter.annotation ? unknownFunction(context, parameter) : undefined;
    context.constrain(arrow ?? against(undefined), expected.type, false);
    if (arrow) against(arrow);
    return expected.type;
  }
  const outer = context.scope;
  let pushed = expected?.type.kind === 'top' ? undefined : expected;
  if (pushed && ![parameter.kind === 'value' ? 'function' : 'forall', 'unknown'].includes(pushed.type.kind)) {
    const what = parameter.kind === 'value' ? 'a function' : 'a type function';
    const span = index === 0 ? { start: term.start, end: parameter.end } : parameter;
    const message = `Expected ${context.show(pushed.type)}, but ${index === 0 ? 'this is' : 'this parameter makes it'} ${what}.`;
    const advice = index > 0 && parameter.kind === 'value' ? '\nThere may be one parameter too many.' : '';
    context.error('type-mismatch', span, message + advice, relatedTo(pushed.source));
    pushed = ANYTHING;
  }
  const own =
    parameter.kind === 'value'
      ? valueAbstraction(context, term, parameter, index, pushed, matching)
      : typeAbstraction(context, term, parameter, index, pushed, matching);
  context.leave(outer);
  context.facts.parameters.set(parameter, own);
  return expected ? refine(expected.type, own, context) : own;
}

function unknownFunction(context: Context, parameter: ValueParameter): Type {
  const [taken, given] = [
    context.typeArguments.at(parameter, 'parameter', 'this parameter'),
    context.unknowns.fresh().type,
  ];
  return functionType(taken, computation(given, justVariable(context.solver.fresh())));
}

const PARAMETER_MISMATCH: Complaint = {
  code: 'type-mismatch',
  headline: (given, written) => `This parameter must accept ${given}, but its annotation says ${written}.`,
};

/** Fun. With nothing expected, the parameter needs an annotation. */
function valueAbstraction(
  context: Context,
  term: Abstraction,
  parameter: ValueParameter,
  index: number,
  expected: Expected | undefined,
  earlier: OwnEffect,
): Type {
  const arrow = expected?.type.kind === 'function' ? expected.type : undefined;
  const reader = new AnnotationReader(
    context,
    `the annotation of ${context.quote(parameter.pattern ?? parameter.name)}`,
    parameter,
  );
  const given = arrow?.parameter ?? context.parameterTypes.get(parameter);
  const written = given && !parameter.annotation ? undefined : writtenTypeOf(context, reader, parameter);
  const type = written ?? given ?? UNKNOWN;
  if (written && arrow) {
    // The function is needed at one instance only, so its variables may take that instance's rows.
    fit(context, arrow.parameter, { type, source: expected?.source }, parameter, PARAMETER_MISMATCH);
  } else {
    reader.hold();
  }
  const isUnannotated = !written && !given && !expected;
  if (isUnannotated) reportUnannotated(context, parameter);
  reader.share();
  const matching = inSequence(
    context,
    [earlier, bindBinder(context, term, parameter, 'parameter', type)],
    parameter,
  );
  const isLast = !term.parameters.slice(index + 1).some(({ kind }) => kind === 'value');
  const [now, later] = isLast ? [matching, PURE] : [PURE, matching];
  const rest = (wanted: Expected | undefined): Type => fromParameter(context, term, index + 1, wanted, later);
  let result: Computation;
  if (arrow && expected) {
    const allowance = { computation: arrow.result, source: sourceOf(expected) };
    if (index < term.parameters.length - 1) {
      confine(context, term, now, allowance);
      result = computation(rest({ ...expected, type: arrow.result.type }), now.row, OK);
    } else {
      const { type: body, effect } = checkComputation(context, term.body, allowance, now);
      result = computation(
        body,
        arrow.result.row,
        effect.unsure ? arrow.result.grade : effectiveGrade(effect, context),
      );
    }
  } else if (index < term.parameters.length - 1) {
    result = computation(rest(isUnannotated ? ANYTHING : expected), now.row, OK);
  } else {
    const body = inferWithin(context, undefined, term.body, isUnannotated ? ANYTHING : expected);
    const effect = inSequence(context, [now, body.effect], term);
    result = computation(body.type, effect.row, effect.unsure ? ANY : effect.grade);
  }
  reader.release();
  return functionType(type, result);
}

/** The type that a parameter's annotation or pattern tells. */
export const writtenTypeOf = (
  context: Context,
  reader: AnnotationReader,
  { annotation, pattern }: ValueParameter,
): Type | undefined =>
  annotation ? reader.type(annotation) : pattern && typeOfPattern(context, reader, pattern);

export function reportUnannotated(context: Context, { name, pattern }: ValueParameter): void {
  const own = pattern
    ? `(${textAt(context.text, pattern).length < 30 ? textAt(context.text, pattern) : '…'} : …)`
    : `(${name.written} : nat)`;
  const advice = context.dialect.subtyping
    ? `Write ${quote(own)}, with the type that you mean${context.self && !context.self.scheme ? `, or give ${quote(context.self.name)} a signature` : ''}.`
    : `Annotate the function, as in ${quote(`(fun ${name.written} -> … : nat -> nat<e>)`)}.`;
  context.error(
    'needs-annotation',
    pattern ?? name,
    `Nothing here tells the type of ${context.quote(pattern ?? name)}.\n${advice}`,
  );
}

/** TFun. Its body is pure, so that types can be erased. A bound that is left out is the expected one. */
function typeAbstraction(
  context: Context,
  term: Abstraction,
  parameter: TypeParameter,
  index: number,
  expected: Expected | undefined,
  matching: OwnEffect,
): Type {
  const since = context.solver.now;
  const quantified = expected?.type.kind === 'forall' ? expected.type : undefined;
  const reader = new AnnotationReader(context, `the bound of ${quote(parameter.name.written)}`, parameter);
  const bound = parameter.bound ? reader.type(parameter.bound) : (quantified?.variable.bound ?? TOP);
  if (quantified) {
    fit(context, quantified.variable.bound, { type: bound, source: expected?.source }, parameter, {
      code: 'type-mismatch',
      headline: (wanted, written) => `Expected the bound ${wanted}, but this one is ${written}.`,
      exact: !context.full,
    });
  }
  reader.hold().share();
  const variable = bindTypeVariable(context, parameter.name, bound);
  const inner =
    expected && quantified ? { ...expected, type: open(quantified, variableType(variable)) } : expected;
  const body =
    index < term.parameters.length - 1
      ? fromParameter(context, term, index + 1, inner, matching)
      : inferPure(context, term.body, inner, 'the body of a type function').type;
  reader.release();
  reportEscapeByRow(context, context.facts.referents.get(parameter.name) as LocalType, since, term.body);
  return make({ kind: 'forall', variable, body });
}
