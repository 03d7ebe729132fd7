// Operations and handlers.
import { listOf, quote } from '../../text/wording';
import type { Term, TermOf } from '../../trusted/syntax/tree';
import type { EffectType } from '../../trusted/types/declared';
import { ANY, ERR, OK } from '../../trusted/types/grade';
import {
  findLabel,
  hasArguments,
  isBuiltIn,
  nameOfLabel,
  type EffectInstance,
  type Label,
} from '../../trusted/types/label';
import { operationAt } from '../../trusted/types/operation';
import { justVariable, labelsBeyond, resolve, withLabels, withoutLabels } from '../../trusted/types/row';
import { substitute } from '../../trusted/types/substitute';
import {
  computation,
  EMPTY,
  HOLE,
  UNKNOWN,
  type Computation,
  type Type,
  type TypeOf,
} from '../../trusted/types/type';
import { isBottom } from '../bottom';
import { checkComputation, inferWithin } from '../boundary';
import type { Context } from '../context';
import { arising, failed, inSequence, knotted, labelled, PURE, UNSURE, value } from '../effects';
import { ANYTHING, sourceOf, type Expected, type Source, type Typed } from '../facts';
import { relatedTo } from '../fit';
import { effectsOf, removes, summaryOfClauses, unhandledOf } from '../handler-summary';
import { argumentsFor, checkBound, instantiated } from '../instantiate';
import { closeUnseen } from '../least-solution';
import { explainRows } from '../row-advice';
import { checkClauseBody, checkClauses, operationNamed } from './clauses';
import { bindBinder } from './patterns';

/** The effect of an operation, at the arguments that the nearest row which names it has, or else at inferred ones. */
function labelFor(context: Context, term: Term, effect: EffectType): EffectInstance {
  const bare = { effect, arguments: [] };
  if (effect.parameters.length === 0) return bare;
  for (const row of context.enclosingRows.toReversed()) {
    const label = findLabel(resolve(row).labels, bare);
    if (label) return label;
  }
  return { effect, arguments: argumentsFor(context, term, effect) };
}

/** Op. Only the continuation, if there is one, meets `expected`. */
export function perform(context: Context, term: TermOf<'perform'>, expected?: Expected): Typed {
  const { operation: name, continuation } = term;
  const found = operationNamed(context, name);
  const label = found && labelFor(context, term, found.effect);
  const operation = found && label && operationAt(label, found.id);
  const given: Type[] = [];
  const at = (type: Type): Type => substitute(type, operation?.parameters ?? [], given);
  for (const [index, variable] of operation?.parameters.entries() ?? []) {
    const type = context.typeArguments.at(term, `operation ${index}`, quote(variable.name));
    checkBound(context, type, { ...variable, bound: at(variable.bound) }, name);
    given.push(type);
  }
  const source = { description: `the operation ${quote(name.written)}`, span: undefined };
  const argument = context.infer(term.argument, {
    type: operation ? at(operation.argument) : UNKNOWN,
    source,
  });
  const result = operation ? at(operation.result) : UNKNOWN;
  const effects = [argument.effect];
  if (found && label) {
    const span = { start: term.start, end: term.argument.end };
    const reason = `The type of ${quote(name.written)} mentions its own effect, so what it carries can perform it again.`;
    context.facts.performances.set(term, { label, arguments: given });
    effects.push(
      labelled(
        context,
        [label],
        found.effect.members.get(found.id)?.result.kind === 'empty' ? ERR : OK,
        term,
        span,
      ),
    );
    if (found.effect.isKnot(found.id)) effects.push(knotted({ term, span, reason }));
  } else effects.push(UNSURE);
  const rest = continuation
    ? context.inferUnder(continuation.name, result, continuation.body, expected)
    : value(result);
  return { type: rest.type, effect: inSequence(context, [...effects, rest.effect], term) };
}

/** Hand. A handler's type is only ever checked. */
export function handler(context: Context, term: TermOf<'handler'>, given?: Expected): Typed {
  const expected = given && { ...given, type: context.typeArguments.guess(given.type) };
  const keyword = { start: term.start, end: term.start + 'handler'.length };
  const type = expected?.type.kind === 'handler' ? expected.type : undefined;
  if (!expected || expected.type.kind === 'top') {
    const advice = 'Give it a signature, or annotate it, as in `(handler … : nat<Print | e> ->> nat<e>)`.';
    context.error('needs-annotation', keyword, `Nothing here tells the type of this handler.\n${advice}`);
  } else if (!type && expected.type.kind !== 'unknown') {
    const message = `Expected ${context.show(expected.type)}, but this is a handler.\nA handler’s type is written with \`->>\`.`;
    context.error('type-mismatch', keyword, message, relatedTo(expected.source));
  }
  const allowance = type && expected && { computation: type.output, source: sourceOf(expected) };
  const outer = context.scope;
  const matching = bindBinder(context, term, term.value, 'parameter', type?.input.type ?? UNKNOWN);
  checkClauseBody(context, term.value, allowance, matching);
  context.leave(outer);
  checkClauses(context, term, allowance, (effect, clause) => {
    const label = type && findLabel(resolve(type.input.row).labels, { effect, arguments: [] });
    if (!label && type && expected) {
      const message = `This clause is for ${quote(context.environment.nameOf(effect.id))}, so the handler’s input row must name that effect, with its arguments.`;
      context.error('row-mismatch', clause.operation, message, relatedTo(expected.source, 'gives its type'));
    }
    return label;
  });
  if (type && expected) checkPassedLabels(context, term, type, sourceOf(expected));
  return expected ? value(expected.type) : failed();
}

/** Whatever the input may do and no clause takes passes to the output. */
function checkPassedLabels(
  context: Context,
  term: TermOf<'handler'>,
  type: TypeOf<'handler'>,
  source: Source,
): void {
  const { solver, dialect } = context;
  const keyword = { start: term.start, end: term.start + 'handler'.length };
  const summary = summaryOfClauses(context.facts, term);
  const [input, output] = [resolve(type.input.row), resolve(type.output.row)];
  // A clause for an unknown operation has had its error.
  const isUnknown = (label: Label): boolean =>
    term.clauses.some(
      ({ operation }) => operation.text === nameOfLabel(label) && !context.facts.labelAt(operation),
    );
  const isTaken = (label: Label): boolean => removes(summary, label) || isUnknown(label);
  const handled = [...input.labels, ...effectsOf(summary).filter((label) => !hasArguments(label))].filter(
    isTaken,
  );
  const passed = withoutLabels(input, handled);
  const unfit = dialect.subtyping ? solver.include({ ...passed, tail: undefined }, output) : undefined;
  const lost = dialect.subtyping && !unfit ? [] : labelsBeyond(passed, solver.widest(output));
  const printer = context.printer();
  const rows = (): string[] => [type.input.row, type.output.row].map((row) => quote(printer.row(row)));
  if (lost.length > 0) {
    const unhandled = lost.flatMap((label) =>
      isBuiltIn(label) ? [label] : unhandledOf(summary, label).map(({ name }) => name),
    );
    const advice = lost.every(isBuiltIn)
      ? 'No handler takes a built-in label, so add it'
      : `Add a clause, or add ${unhandled.join() !== lost.map(nameOfLabel).join() ? listOf(lost.map((one) => context.showLabel(one))) : lost.length === 1 ? 'it' : 'them'}`;
    const message = `This handler has no clause for ${listOf(unhandled.map(quote))}, which its input may perform and its output row ${rows()[1]} lacks.`;
    context.error(
      'unhandled-operation',
      keyword,
      `${message}\n${advice} to the output row.`,
      relatedTo(source, 'gives its type'),
    );
    for (const label of lost)
      context.facts.missingLabels.push({ label, span: keyword, row: type.output.row });
  } else if (unfit)
    context.error(
      'row-mismatch',
      keyword,
      explainRows(context, unfit).join('\n'),
      relatedTo(source, 'gives its type'),
    );
  const mismatch = dialect.subtyping
    ? solver.include(
        justVariable(passed.tail),
        withLabels(
          output,
          handled.filter((label) => !hasArguments(label)),
        ),
      )
    : solver.unify(justVariable(passed.tail), justVariable(output.tail));
  if (mismatch) {
    const message = `A handler’s two rows must end in the same variable, but they are ${rows().join(' and ')}.`;
    context.error(
      'row-mismatch',
      keyword,
      `${message}\nThe effects that it does not handle pass through it.`,
      relatedTo(source, 'gives its type'),
    );
  }
}

/** With. Its grade is whatever its row allows, since a clause may resume any number of times. */
export function handle(context: Context, term: TermOf<'handle'>): Typed {
  const since = context.solver.now;
  const { type: handlerType, effect } = context.infer(term.handler);
  const type = context.expose(instantiated(context, term.handler, handlerType));
  if (type.kind !== 'handler') {
    if (isBottom(context, type) && type !== HOLE)
      return { type: EMPTY, effect: inSequence(context, [effect, context.infer(term.body).effect], term) };
    if (type.kind !== 'unknown' && type !== HOLE) {
      context.error(
        'not-a-handler',
        term.handler,
        `${context.quote(term.handler)} has type ${context.show(handlerType)}, so it is not a handler.`,
      );
    }
    inferWithin(context, undefined, term.body, ANYTHING);
    return type === HOLE ? { type, effect } : failed(effect);
  }
  const source = { description: `the input type of ${context.quote(term.handler)}`, span: term.handler };
  const body = checkComputation(context, term.body, { computation: ungraded(type.input), source }).effect;
  const row = closeUnseen(context.solver, type.output.row, type.output.type, since);
  const own = arising(context, { row, grade: ANY }, term, term.handler);
  // What only passes through the handler is blamed on the call inside.
  const origins = new Map(
    [...own.origins].map(([label, origin]) => [label, body.origins.get(label) ?? origin]),
  );
  const tailOrigin = own.tailOrigin && (body.tailOrigin ?? own.tailOrigin);
  const unsure = body.unsure && { atBest: own.grade };
  const handled = own === PURE && !unsure ? PURE : { ...own, origins, tailOrigin, unsure };
  return { type: type.output.type, effect: inSequence(context, [effect, handled], term) };
}

const ungraded = ({ type, row }: Computation): Computation => computation(type, row);
