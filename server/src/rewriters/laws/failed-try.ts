// try fail with 0    becomes    0
import type { Law } from '../law';
import { isFail } from '../subject';

export const failedTry: Law = {
  name: 'failed-try',
  statement: 'try fail with n  =  n',
  forms: ['try'],
  search: (subject) => (term) => {
    if (term.kind !== 'try' || !isFail(term.body)) return undefined;
    return {
      site: term,
      span: { start: term.start, end: term.body.end },
      isDead: true,
      title: 'Keep only the fallback',
      reason: `This always fails, so ${subject.quote(term.fallback)} always runs.`,
      write: (draft) => draft.keepOnly(term, term.fallback),
    };
  },
};
