// with mute handle add 1 2    becomes    add 1 2
import {
  HANDLING,
  idleness,
  isHandling,
  namesNone,
  spanOfHandler,
  summaryOf,
  THROUGH_A_VARIABLE,
} from '../handlers';
import type { Law } from '../law';

export const unusedHandler: Law = {
  name: 'unused-handler',
  statement: 'with h handle m  =  m',
  condition:
    'the value clause of `h` is `val x -> val x`, and `m` has none of its operations and no context variable',
  forms: HANDLING,
  search: (declaration) => (term) => {
    const handler = isHandling(term) && summaryOf(declaration, term);
    // One that changes the result is left to `handle-pure`.
    if (!handler || !handler.returnsUnchanged || !namesNone(declaration, term.body, handler))
      return undefined;
    const span = spanOfHandler(term);
    if (declaration.footprint(term.body).open) return { span, ...THROUGH_A_VARIABLE };
    return {
      site: term,
      span,
      isDead: true,
      title: 'Remove the handler',
      reason: `${idleness(declaration, term.body, handler)}, and the handler returns a result unchanged.`,
      write: (builder) => builder.keepOnly(term, term.body),
    };
  },
};
