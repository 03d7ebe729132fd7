// try fail with 0    becomes    0
import { isFail } from '../checked-declaration';
import type { Law } from '../law';

export const failedTry: Law = {
  name: 'failed-try',
  statement: 'try fail with n  =  n',
  forms: ['try'],
  search: (declaration) => (term) => {
    if (term.kind !== 'try' || !isFail(term.body)) return undefined;
    return {
      site: term,
      span: { start: term.start, end: term.body.end },
      isDead: true,
      title: 'Keep only the fallback',
      reason: `This always fails, so ${declaration.quote(term.fallback)} always runs.`,
      write: (builder) => builder.keepOnly(term, term.fallback),
    };
  },
};
