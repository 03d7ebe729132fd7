// with mute handle add 1 2    becomes    add 1 2
import { effectsOf, handlerSummary, summaryOfClauses } from '../../check/handler-summary';
import { listOf, quote } from '../../text/wording';
import { avoids } from '../../trusted/kernel/conditions';
import type { Law } from '../law';

export const unusedHandler: Law = {
  name: 'unused-handler',
  statement: 'with h handle m  =  m',
  condition:
    'the value clause of `h` is `val x -> val x`, and `m` has none of its operations and no context variable',
  forms: ['handle', 'inlineHandler'],
  search: (declaration) => (term) => {
    if (term.kind !== 'handle' && term.kind !== 'inlineHandler') return undefined;
    const { facts } = declaration;
    const handler =
      term.kind === 'handle' ? handlerSummary(facts, term.handler) : summaryOfClauses(facts, term);
    if (!handler) return undefined;
    const footprint = declaration.footprint(term.body);
    if (!avoids({ ...footprint, open: false }, effectsOf(handler))) return undefined;
    const span =
      term.kind === 'handle'
        ? { start: term.start, end: term.handler.end }
        : {
            start: Math.min(term.value?.start ?? Infinity, term.clauses[0]?.start ?? Infinity),
            end: term.end,
          };
    const operations = listOf(
      handler.operations.map(({ id }) => quote(id.name)),
      'or',
    );
    const idle = operations
      ? `${declaration.quote(term.body)} never performs ${operations}`
      : 'The handler has no clause for an operation';
    if (footprint.open) {
      return {
        span,
        although: 'The row names no operation of this handler',
        obstacle: 'may perform one through the row variable in its type',
      };
    }
    if (!handler.returnsUnchanged)
      return { span, although: idle, obstacle: 'the handler’s value clause changes the result' };
    return {
      site: term,
      span,
      isDead: true,
      title: 'Remove the handler',
      reason: `${idle}, and the handler returns a result unchanged.`,
      write: (builder) => builder.keepOnly(term, term.body),
    };
  },
};
