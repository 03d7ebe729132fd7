// `with`, `handle` and `try`. The body of each becomes a procedure, which runs between `enter` and `leave`.
import type { Untyped } from '../../trusted/core/erase';
import type { DefinitionId } from '../../trusted/names/definition';
import { constant, helper, instance, member, object, ROOM, runtime, slots } from '../expressions';
import type { Expression, Procedure } from '../ir';
import { clause } from './clauses';
import { defineFunction } from './functions';
import { hintOf, partOf, UNUSED } from './parts';
import type { Translator } from './terms';
import { threadedHandlerOf } from './threading';

function handlerWith(
  translator: Translator,
  term: Untyped,
  value: Procedure,
  isThreaded: boolean,
): Expression {
  const { context } = translator;
  const clauses = (term.attributes as DefinitionId[]).map((id, index) => {
    const operation = context.operation(id);
    return [operation, clause(translator, operation, partOf(term, index + 1), isThreaded)] as const;
  });
  // Of two clauses for one operation, the first counts.
  value.handler = { id: context.nextHandlerId(), clauses: new Map(clauses.toReversed()) };
  return instance('Handler', constant(value.handler.id), slots(value));
}

export function handler(translator: Translator, term: Untyped): Expression {
  const { builder } = translator;
  const part = partOf(term, 0);
  const value = defineFunction(translator, builder.declare('val', [builder.local(hintOf(part))], true), [
    part,
  ]);
  return handlerWith(translator, term, value, false);
}

/** The arguments are evaluated in order, so the delimiter is in place while the body runs. */
const delimited = (
  { builder }: Translator,
  entry: Expression,
  body: Procedure,
  hint: string | undefined,
): Expression => builder.call(helper('leave', ROOM, entry, { kind: 'call', callee: body, given: [] }), hint);

export function handle(translator: Translator, term: Untyped, hint: string | undefined): Expression {
  const entry = helper('enter', translator.value(partOf(term, 0).term));
  return delimited(translator, entry, translator.procedure('body', partOf(term, 1).term), hint);
}

/** `(handle …) start`, if its handler threads a state, which then lives in the delimiter. */
export function handleThreaded(
  translator: Translator,
  term: Untyped,
  start: Untyped,
  hint: string | undefined,
): Expression | undefined {
  const { builder, context } = translator;
  const found = threadedHandlerOf(context, term, start);
  if (!found) return undefined;
  const home = found.origin ? translator.at(found.origin) : translator;
  const [result, ending] = [partOf(found.term, 0), builder.local()];
  const value = builder.declare('val', [ending], true);
  defineFunction(home, value, [result, partOf(result.term, 0)], [member(ending, '$1'), member(ending, '$2')]);
  const entry = helper('enter', handlerWith(home, found.term, value, true), translator.value(start));
  const body = builder.define(builder.declare('body', []), () => {
    const outcome = translator.value(partOf(term, 1).term);
    const state = builder.name(member(member(runtime('state'), 'top'), 'parameter'));
    builder.return(object(Object.entries({ $1: outcome, $2: state })));
  });
  return delimited(translator, entry, body, hint);
}

export function search(translator: Translator, term: Untyped, hint: string | undefined): Expression {
  const { builder } = translator;
  const body = translator.procedure('body', partOf(term, 0).term);
  const fallback = builder.declare('fallback', [builder.local(UNUSED)], true);
  builder.define(fallback, () => translator.deliver(partOf(term, 1).term));
  return delimited(translator, helper('enterTry', slots(fallback)), body, hint);
}
