// try lookup 1 with lookup 1    becomes    lookup 1
import { CONDITIONS } from '../../trusted/kernel/conditions';
import type { Law } from '../law';
import { obstacleTo } from '../reasons';
import { termKey } from '../term-key';

export const handlerIdempotent: Law = {
  name: 'handler-idempotent',
  statement: 'try m with m  =  m',
  condition: '`m` can only fail, read, allocate and never end, or only fail and choose',
  forms: ['try'],
  search: (declaration) => (term) => {
    if (term.kind !== 'try') return undefined;
    const key = termKey(declaration, term.body);
    if (key === undefined || key !== termKey(declaration, term.fallback)) return undefined;
    const footprint = declaration.footprint(term.body);
    if (!CONDITIONS.failsAgain(footprint)) {
      return {
        span: term,
        although: 'This `try` only tries the same again',
        obstacle: obstacleTo(CONDITIONS.failsAgain, footprint),
      };
    }
    return {
      site: term,
      span: term.fallback,
      isDead: true,
      title: 'Remove the second try',
      reason: `If ${declaration.quote(term.body)} fails once, it fails again: nothing that it depends on can have changed.`,
      write: (builder) => builder.keepOnly(term, term.body),
    };
  },
};
