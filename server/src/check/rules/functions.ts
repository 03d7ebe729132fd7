// Functions and type functions.
import { quote } from '../../text/wording';
import type { Parameter, TermOf, TypeParameter, ValueParameter } from '../../trusted/syntax/tree';
import { effectiveGrade } from '../../trusted/types/effect';
import { ANY, OK } from '../../trusted/types/grade';
import { EMPTY_ROW } from '../../trusted/types/row';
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
import { PURE, value } from '../effects';
import { ANYTHING, sourceOf, type Expected, type Typed } from '../facts';
import { fit, relatedTo, type Complaint } from '../fit';
import { refine } from '../refine';

type Abstraction = TermOf<'function'>;

export const abstraction = (context: Context, term: Abstraction, expected?: Expected): Typed =>
  value(fromParameter(context, term, 0, expected));

/** The type of the function that takes the parameters from `index` on. */
function fromParameter(
  context: Context,
  term: Abstraction,
  index: number,
  expected: Expected | undefined,
): Type {
  const parameter = term.parameters[index] as Parameter;
  const outer = context.scope;
  let pushed = expected?.type.kind === 'top' ? undefined : expected;
  if (pushed && ![parameter.kind === 'value' ? 'function' : 'forall', 'unknown'].includes(pushed.type.kind)) {
    const what = parameter.kind === 'value' ? 'a function' : 'a type function';
    const span = index === 0 ? { start: term.start, end: parameter.end } : parameter;
    const message = `Expected ${context.show(pushed.type)}, but ${index === 0 ? 'this is' : 'this parameter makes it'} ${what}.`;
    const advice =
      pushed.type.kind === 'forall'
        ? `\nPut the type parameter ${quote(`[${pushed.type.variable.name}]`)} first.`
        : '';
    context.error('type-mismatch', span, message + advice, relatedTo(pushed.source));
    pushed = ANYTHING;
  }
  const own =
    parameter.kind === 'value'
      ? valueAbstraction(context, term, parameter, index, pushed)
      : typeAbstraction(context, term, parameter, index, pushed);
  context.leave(outer);
  context.facts.parameters.set(parameter, own);
  return expected ? refine(expected.type, own, context) : own;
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
): Type {
  const arrow = expected?.type.kind === 'function' ? expected.type : undefined;
  const reader = new AnnotationReader(
    context,
    `the annotation of ${quote(parameter.name.written)}`,
    parameter,
  );
  const type = parameter.annotation ? reader.type(parameter.annotation) : (arrow?.parameter ?? UNKNOWN);
  if (parameter.annotation && arrow) {
    // The function is needed at one instance only, so its variables may take that instance's rows.
    fit(context, arrow.parameter, { type, source: expected?.source }, parameter, PARAMETER_MISMATCH);
  } else {
    reader.hold();
  }
  const isUnannotated = !parameter.annotation && !expected;
  if (isUnannotated) reportUnannotated(context, parameter);
  reader.share();
  context.bindValue(parameter.name, 'parameter', type);
  const result =
    arrow && expected
      ? checkResult(context, term, index, arrow.result, expected)
      : inferResult(context, term, index, isUnannotated ? ANYTHING : expected);
  reader.release();
  return functionType(type, result);
}

function checkResult(
  context: Context,
  term: Abstraction,
  index: number,
  allowed: Computation,
  expected: Expected,
): Computation {
  const allowance = { computation: allowed, source: sourceOf(expected) };
  if (index < term.parameters.length - 1) {
    confine(context, term, PURE, allowance);
    return computation(
      fromParameter(context, term, index + 1, { ...expected, type: allowed.type }),
      EMPTY_ROW,
      OK,
    );
  }
  const { type, effect } = checkComputation(context, term.body, allowance);
  return computation(type, allowed.row, effect.unsure ? allowed.grade : effectiveGrade(effect, context));
}

function inferResult(
  context: Context,
  term: Abstraction,
  index: number,
  expected: Expected | undefined,
): Computation {
  if (index < term.parameters.length - 1)
    return computation(fromParameter(context, term, index + 1, expected), EMPTY_ROW, OK);
  const { type, effect } = inferWithin(context, undefined, term.body, expected);
  return computation(type, effect.row, effect.unsure ? ANY : effect.grade);
}

export function reportUnannotated(context: Context, { name }: ValueParameter): void {
  const advice = context.dialect.subtyping
    ? `Write ${quote(`(${name.written} : nat)`)}, with the type that you mean.`
    : `Annotate the function, as in ${quote(`(fun ${name.written} -> … : nat -> nat<e>)`)}.`;
  context.error(
    'needs-annotation',
    name,
    `Nothing here tells the type of ${quote(name.written)}.\n${advice}`,
  );
}

/** TFun. Its body is pure, so that types can be erased. A bound that is left out is the expected one. */
function typeAbstraction(
  context: Context,
  term: Abstraction,
  parameter: TypeParameter,
  index: number,
  expected: Expected | undefined,
): Type {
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
      ? fromParameter(context, term, index + 1, inner)
      : inferPure(context, term.body, inner, 'the body of a type function').type;
  reader.release();
  return make({ kind: 'forall', variable, body });
}
