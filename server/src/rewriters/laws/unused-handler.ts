// with mute handle add 1 2    becomes    add 1 2
import { handlerSummary } from '../../check/handler-summary';
import { avoids } from '../../trusted/kernel/conditions';
import { listOf, quote } from '../../text/wording';
import type { Law } from '../law';

export const unusedHandler: Law = {
  name: 'unused-handler',
  statement: 'with h handle m  =  m',
  condition:
    'the value clause of `h` is `val x -> val x`, and `m` has none of its operations and no context variable',
  forms: ['handle'],
  search: (subject) => (term) => {
    const handler = term.kind === 'handle' && handlerSummary(subject.facts, term.handler);
    if (term.kind !== 'handle' || !handler) return undefined;
    const footprint = subject.footprint(term.body);
    if (!avoids({ ...footprint, open: false }, handler.operations)) return undefined;
    const span = { start: term.start, end: term.handler.end };
    const operations = listOf(handler.operations.map(quote), 'or');
    const idle = operations
      ? `${subject.quote(term.body)} never performs ${operations}`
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
      write: (draft) => draft.keepOnly(term, term.body),
    };
  },
};
