// The laws about a handler whose clauses are known.
import type { CoreOf } from '../../../trusted/core/term';
import { demand } from '../../../trusted/refusal';
import { boundTerm, code, lets, under, type Code } from '../code';
import type { Steps } from '../edit';
import { as } from '../forms';
import { packed } from '../packing';
import type { Writing } from '../version';

/** The parts after the handler. Its definition is annotated last, at the types of this use. */
type Parts = (
  handled: CoreOf<'handle'>,
  writing: Writing,
) => (definition: CoreOf<'handler'>) => (Code | string)[];

const ofHandled =
  (law: string, partsOf: Parts): Steps =>
  ({ before, term }) => {
    const handled = as(term.core, 'handle');
    const write = (writing: Writing): Code => {
      const { annotator, known, site } = writing;
      const [name, parts] = [annotator.operand(handled.handler, []), partsOf(handled, writing)];
      const definition = as(known(handled.handler), 'handler');
      const handler = code('KnownHandler', code('erase_value L', name), annotator.operand(definition, []));
      return site(law, handler, ...parts(definition));
    };
    return [before.step(handled, write)];
  };

export const aroundItsBody = (law: 'UnusedHandler' | 'HandlePure'): Steps =>
  ofHandled(law, ({ body }, { annotator }) => {
    const m = annotator.term(body);
    return () => [m];
  });

export const handlerScope = ofHandled('HandlerScope', ({ body }, { annotator }) => {
  const step = as(body, 'let');
  const { whole, parts } = packed(annotator, [step]);
  const n = under([whole.slot], lets(parts, annotator.term(step.body)));
  return () => [boundTerm(whole), n];
});

export const inlineOperation = ofHandled('InlineOperation', ({ body }, { annotator }) => {
  const step = as(body, 'let');
  const { operation, operand } = as(step.bound, 'perform');
  const [v, n] = [annotator.operand(operand, []), annotator.abstraction(step)];
  return ({ clauses }) => {
    const clause = clauses.find((one) => one.operation === operation);
    demand(clause, 'the handler has no clause for the operation');
    return [annotator.theorem.table.operation(operation), v, n, annotator.clause(clause)];
  };
});
