// `let` in its forms, sequences and ascriptions.
import { quote } from '../../text/wording';
import type { Parameter, TermOf } from '../../trusted/syntax/tree';
import { widestOf } from '../../trusted/types/effect';
import { OK } from '../../trusted/types/grade';
import { forbidsGeneralizing } from '../../trusted/types/label';
import { EMPTY_ROW, resolve, rowOf } from '../../trusted/types/row';
import {
  computation,
  functionType,
  make,
  monomorphic,
  UNKNOWN,
  type Computation,
  type Type,
  type TypeVariable,
} from '../../trusted/types/type';
import { AnnotationReader } from '../annotation';
import { checkComputation } from '../boundary';
import type { Context } from '../context';
import { arising, inSequence } from '../effects';
import type { Expected, LocalValue, OwnEffect, Typed } from '../facts';
import { handlerSummary } from '../handler-summary';
import { closeUnseen, generalize } from '../least-solution';
import { checkLocalRecursion } from '../recursion';
import { reportUnannotated, writtenTypeOf } from './functions';
import { bindBinder, inferMatched } from './patterns';

/** Let: it generalizes the row variables that are not in the context. */
export function binding(context: Context, term: TermOf<'let'>, expected?: Expected): Typed {
  const { solver, dialect } = context;
  const [since, numeralsSince] = [solver.now, context.numerals.now];
  context.beingBound.push(term.name.text);
  const bound = term.annotation
    ? annotatedBound(context, term, term.annotation)
    : term.pattern
      ? inferMatched(context, term.bound, [term.pattern])
      : context.infer(term.bound);
  context.beingBound.pop();
  if (term.pattern) return destructuring(context, term, bound, numeralsSince, expected);
  context.numerals.settle(numeralsSince);
  const { row, full } = bound.effect;
  // A new reference has one type for good. A context variable may stand for `alloc`.
  const most = widestOf(row, context);
  const mayAllocate =
    dialect.builtInLabels && (most.tail !== undefined || most.labels.some(forbidsGeneralizing));
  const scheme = mayAllocate ? monomorphic(bound.type) : generalize(solver, bound.type, row, since);
  const { labels, tail } = resolve(full ?? row);
  const effect =
    full && tail && scheme.variables.includes(tail) ? { ...bound.effect, full: rowOf(labels) } : bound.effect;

  const outer = context.scope;
  context.bind({
    kind: 'value',
    name: term.name,
    role: 'let',
    scheme,
    handler: handlerSummary(context.facts, term.bound),
    uses: [],
  });
  const body = context.infer(term.body, expected);
  context.leave(outer);
  return { type: body.type, effect: inSequence(context, [effect, body.effect], term.head) };
}

/** A `let` with a pattern generalizes nothing. */
function destructuring(
  context: Context,
  term: TermOf<'let'>,
  bound: Typed,
  numeralsSince: number,
  expected: Expected | undefined,
): Typed {
  const outer = context.scope;
  const matching = bindBinder(context, term, term, 'pattern', bound.type);
  // An annotation in the pattern may ask for an `int`.
  context.numerals.settle(numeralsSince);
  const body = context.infer(term.body, expected);
  context.leave(outer);
  return { type: body.type, effect: inSequence(context, [bound.effect, matching, body.effect], term.head) };
}

function annotatedBound(
  context: Context,
  term: TermOf<'let'>,
  annotation: NonNullable<TermOf<'let'>['annotation']>,
): Typed {
  const reader = new AnnotationReader(
    context,
    `the annotation of ${context.quote(term.pattern ?? term.name)}`,
    annotation,
  );
  const type = reader.type(annotation);
  const { effect } = context.infer(term.bound, { type, source: reader.hold() });
  reader.release();
  return { type, effect };
}

/** Seq */
export function sequence(context: Context, term: TermOf<'sequence'>, expected?: Expected): Typed {
  const first = context.infer(term.bound);
  const rest = context.infer(term.body, expected);
  return { type: rest.type, effect: inSequence(context, [first.effect, rest.effect], term.head) };
}

/** Anno. With no row and no grade, it speaks only of the value. */
export function ascription(context: Context, term: TermOf<'ascription'>): Typed {
  const since = context.solver.now;
  const reader = new AnnotationReader(context, 'the annotation', term.annotation);
  const written = reader.computation(term.annotation);
  const source = reader.hold();
  const { row, grade } = term.annotation;
  const { effect } =
    row || grade
      ? checkComputation(context, term.inner, { computation: written, source })
      : context.infer(term.inner, { type: written.type, source });
  reader.release();
  if (!row && !grade) return { type: written.type, effect };
  const declared = arising(
    context,
    { row: closeUnseen(context.solver, written.row, written.type, since), grade: written.grade },
    term,
  );
  const origins = new Map([...declared.origins, ...effect.origins]);
  return {
    type: written.type,
    effect: { ...declared, origins, tailOrigin: effect.tailOrigin ?? declared.tailOrigin },
  };
}

/** LetRec: the function has its written type in its own body, and is generalized after it. */
export function recursiveBinding(context: Context, term: TermOf<'letRec'>, expected?: Expected): Typed {
  const since = context.solver.now;
  const outer = context.scope;
  // The function is in scope under its parameters, which may shadow it, but its type comes from them.
  const self: { -readonly [Key in keyof LocalValue]: LocalValue[Key] } = {
    kind: 'value',
    name: term.name,
    role: 'let',
    scheme: monomorphic(UNKNOWN),
    handler: undefined,
    uses: [],
  };
  const readers: AnnotationReader[] = [];
  context.mention(term.name, self, true);
  context.enter(self, false);
  const matches: OwnEffect[] = [];
  const domains = term.parameters.map((parameter) =>
    bindParameter(context, term, parameter, readers, matches),
  );
  const reader = new AnnotationReader(context, `the result type of ${quote(term.name.written)}`, term.result);
  let result = reader.computation(term.result);
  readers.push(reader.hold());
  if (term.parameters.at(-1)?.kind !== 'value') {
    context.error(
      'bad-recursion',
      term.name,
      'The last parameter of `let rec` must be a value, since types are erased.',
    );
  } else if (!result.row.labels.includes('div')) {
    checkLocalRecursion(context, term, result.row, reader);
  }
  const allowance = { computation: result, source: reader };
  for (const [parameter, domain] of domains.toReversed()) {
    const type =
      'kind' in domain
        ? functionType(domain, result)
        : make({ kind: 'forall', variable: domain, body: result.type });
    context.facts.parameters.set(parameter, type);
    result = pure(type);
  }
  self.scheme = monomorphic(result.type);
  context.observer?.assume(self);
  checkComputation(context, term.bound, allowance, inSequence(context, matches, term.head));
  for (const finished of readers) finished.release();
  context.leave(outer);

  self.scheme = generalize(context.solver, result.type, EMPTY_ROW, since);
  context.enter(self);
  const body = context.infer(term.body, expected);
  context.leave(outer);
  return body;
}

const pure = (type: Type): Computation => computation(type, EMPTY_ROW, OK);

function bindParameter(
  context: Context,
  term: TermOf<'letRec'>,
  parameter: Parameter,
  readers: AnnotationReader[],
  matches: OwnEffect[],
): [Parameter, Type | TypeVariable] {
  const reader = new AnnotationReader(
    context,
    `the annotation of ${context.quote((parameter.kind === 'value' && parameter.pattern) || parameter.name)}`,
    parameter,
  );
  readers.push(reader);
  let domain: Type | TypeVariable;
  if (parameter.kind === 'type') {
    domain = reader.bindTypeParameter(parameter);
  } else {
    const written = writtenTypeOf(context, reader, parameter);
    if (!written) reportUnannotated(context, parameter);
    domain = written ?? UNKNOWN;
    matches.push(bindBinder(context, term, parameter, 'parameter', domain));
  }
  reader.hold().share();
  return [parameter, domain];
}
