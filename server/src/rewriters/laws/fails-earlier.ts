// let x = fail in Print x    becomes    fail
import { isBinding, isFail } from '../checked-declaration';
import type { Law } from '../law';

export const failsEarlier: Law = {
  name: 'fails-earlier',
  statement: 'let x = fail in n  =  fail',
  forms: ['let', 'sequence'],
  search: () => (term) => {
    if (!isBinding(term) || !isFail(term.bound)) return undefined;
    return {
      site: term,
      span: term.body,
      isDead: true,
      title: 'Remove what follows `fail`',
      reason: 'This never runs, because the step before it always fails.',
      write: (builder) => builder.replaceByFail(term),
    };
  },
};
