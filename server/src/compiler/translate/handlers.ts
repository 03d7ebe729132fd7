// `with`, `handle` and `try`. The body of each becomes a procedure, which runs between `enter` and `leave`.
import type { Untyped } from '../../trusted/core/erase';
import type { DefinitionId } from '../../trusted/names/definition';
import { constant, helper, instance, ROOM, slots } from '../expressions';
import type { Expression, Procedure } from '../ir';
import { clause } from './clauses';
import { defineFunction } from './functions';
import { hintOf, partOf, UNUSED } from './parts';
import type { Translator } from './terms';
import { statesOf } from './threading';

/** With `hasStart`, it is given its state wherever it is put in place. */
export function handler(translator: Translator, term: Untyped, hasStart = false): Expression {
  const { builder, context } = translator;
  const part = partOf(term, 0);
  const value = builder.declare('val', [builder.local(hintOf(part))], true);
  defineFunction(translator, value, [part]);
  const states = statesOf(context, term);
  const clauses = (term.attributes as DefinitionId[]).map((id, index) => {
    const operation = context.operation(id);
    return [operation, clause(translator, operation, partOf(term, index + 1), states)] as const;
  });
  value.handler = {
    id: context.nextHandlerId(),
    // Of two clauses for one operation, the first counts.
    clauses: new Map(clauses.toReversed()),
    awaitedStates: hasStart ? 0 : states,
  };
  return instance('Handler', constant(value.handler.id), slots(value));
}

/** The arguments are evaluated in order, so the delimiter is in place while the body runs. */
const delimited = (
  { builder }: Translator,
  entry: Expression,
  body: Procedure,
  hint: string | undefined,
): Expression => builder.call(helper('leave', ROOM, entry, { kind: 'call', callee: body, given: [] }), hint);

/** `start` is the first state of a handler that threads one. */
export function handle(
  translator: Translator,
  term: Untyped,
  hint: string | undefined,
  start?: Untyped,
): Expression {
  const written = partOf(term, 0).term;
  const given =
    start && written.kind === 'handler' ? handler(translator, written, true) : translator.value(written);
  const entry = helper('enter', given, ...(start ? [translator.value(start)] : []));
  return delimited(translator, entry, translator.procedure('body', partOf(term, 1).term), hint);
}

export function search(translator: Translator, term: Untyped, hint: string | undefined): Expression {
  const { builder } = translator;
  const body = translator.procedure('body', partOf(term, 0).term);
  const fallback = builder.declare('fallback', [builder.local(UNUSED)], true);
  builder.define(fallback, () => translator.deliver(partOf(term, 1).term));
  return delimited(translator, helper('enterTry', slots(fallback)), body, hint);
}
