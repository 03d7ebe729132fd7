// Operations and handlers.
import { listOf, quote } from '../../text/wording';
import type { Clause, TermOf } from '../../trusted/syntax/tree';
import { ANY, ERR, OK } from '../../trusted/types/grade';
import { isBuiltIn } from '../../trusted/types/label';
import { justVariable, labelsBeyond, resolve, withLabels, withoutLabels } from '../../trusted/types/row';
import {
  computation,
  EMPTY,
  expose,
  functionType,
  HOLE,
  UNKNOWN,
  type Computation,
  type TypeOf,
} from '../../trusted/types/type';
import { quoteLabel, TypePrinter } from '../../types/show';
import { reportRepeats } from '../annotation';
import { isBottom } from '../bottom';
import { checkComputation, inferWithin } from '../boundary';
import type { Context } from '../context';
import { arising, failed, inSequence, labelled, PURE, UNSURE, value } from '../effects';
import { ANYTHING, sourceOf, type Allowance, type Expected, type Source, type Typed } from '../facts';
import { relatedTo } from '../fit';
import { closeUnseen } from '../least-solution';

/** Op. Only the continuation, if there is one, meets `expected`. */
export function perform(context: Context, term: TermOf<'perform'>, expected?: Expected): Typed {
  const operation = context.global('operation', term.operation);
  const source = { description: `the operation ${quote(term.operation.written)}`, span: undefined };
  const argument = context.infer(term.argument, { type: operation?.argument ?? UNKNOWN, source });
  const result = operation?.result ?? UNKNOWN;
  const call = { start: term.start, end: term.argument.end };
  const performed = operation
    ? labelled(context, [operation.id], result.kind === 'empty' ? ERR : OK, term, call)
    : UNSURE;
  const { continuation } = term;
  const rest = continuation
    ? context.inferUnder(continuation.name, result, continuation.body, expected)
    : value(result);
  return { type: rest.type, effect: inSequence(context, [argument.effect, performed, rest.effect], term) };
}

/** Hand. A handler's type is only ever checked. */
export function handler(context: Context, term: TermOf<'handler'>, expected?: Expected): Typed {
  const keyword = { start: term.start, end: term.start + 'handler'.length };
  const type = expected?.type.kind === 'handler' ? expected.type : undefined;
  if (!expected || expected.type.kind === 'top') {
    const advice = 'Give it a signature, or annotate it, as in `(handler … : nat<Print | e> ->> nat<e>)`.';
    context.error('needs-annotation', keyword, `Nothing here tells the type of this handler.\n${advice}`);
  } else if (type) {
    checkPassedLabels(context, term, type, sourceOf(expected));
  } else if (expected.type.kind !== 'unknown') {
    const message = `Expected ${context.show(expected.type)}, but this is a handler.\nA handler’s type is written with \`->>\`.`;
    context.error('type-mismatch', keyword, message, relatedTo(expected.source));
  }
  const allowance = type && expected && { computation: type.output, source: sourceOf(expected) };
  const outer = context.scope;
  context.bindValue(term.value.name, 'parameter', type?.input.type ?? UNKNOWN);
  checkClauseBody(context, term.value, allowance);
  context.leave(outer);
  reportRepeats(
    context,
    term.clauses.map(({ operation }) => operation),
    'clause for',
  );
  for (const clause of term.clauses) checkClause(context, clause, allowance);
  return expected ? value(expected.type) : failed();
}

function checkClause(context: Context, clause: Clause, allowance: Allowance | undefined): void {
  const operation = context.global('operation', clause.operation);
  const outer = context.scope;
  context.bindValue(clause.argument, 'parameter', operation?.argument ?? UNKNOWN);
  const resume = allowance ? functionType(operation?.result ?? UNKNOWN, allowance.computation) : UNKNOWN;
  context.bindValue(clause.continuation, 'continuation', resume);
  checkClauseBody(context, clause, allowance);
  context.leave(outer);
}

function checkClauseBody(
  context: Context,
  { body }: Pick<Clause, 'body'>,
  allowance: Allowance | undefined,
): void {
  if (allowance) checkComputation(context, body, allowance);
  else inferWithin(context, undefined, body, ANYTHING);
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
  const handled = term.clauses.map(({ operation }) => context.labelOf(operation));
  const passed = withoutLabels(resolve(type.input.row), handled);
  const output = resolve(type.output.row);
  const lost =
    dialect.subtyping && !solver.include({ ...passed, tail: undefined }, output)
      ? []
      : labelsBeyond(passed, solver.widest(output));
  const printer = new TypePrinter();
  const rows = (): string[] => [type.input.row, type.output.row].map((row) => quote(printer.row(row)));
  if (lost.length > 0) {
    const labels = listOf(lost.map(quoteLabel));
    const advice = lost.every(isBuiltIn)
      ? 'No handler takes a built-in label, so add it'
      : `Add a clause, or add ${lost.length === 1 ? 'it' : 'them'}`;
    const message = `This handler has no clause for ${labels}, which its input may perform and its output row ${rows()[1]} lacks.`;
    context.error(
      'unhandled-operation',
      keyword,
      `${message}\n${advice} to the output row.`,
      relatedTo(source, 'gives its type'),
    );
    for (const label of lost)
      context.facts.missingLabels.push({ label, span: keyword, row: type.output.row });
  }
  const mismatch = dialect.subtyping
    ? solver.include(justVariable(passed.tail), withLabels(output, handled))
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
  const type = expose(handlerType);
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
