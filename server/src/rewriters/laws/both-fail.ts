// if b then reject 1 else reject 2    becomes    fail
import { CONDITIONS } from '../../trusted/kernel/conditions';
import type { Law } from '../law';

export const bothFail: Law = {
  name: 'both-fail',
  statement: 'if v then m else n  =  fail',
  condition: '`v` is pure; `m` and `n` have grade `err`, and can only fail, choose, read and allocate',
  forms: ['if'],
  search: (declaration) => (term) => {
    if (term.kind !== 'if' || !CONDITIONS.pure(declaration.footprint(term.condition))) return undefined;
    if (![term.then, term.otherwise].every((branch) => CONDITIONS.doomed(declaration.footprint(branch))))
      return undefined;
    return {
      site: term,
      span: { start: term.start, end: term.condition.end },
      title: 'Replace the `if` with `fail`',
      reason: `Both branches always fail, and the test ${declaration.quote(term.condition)} has no effects.`,
      write: (builder) => builder.replaceByFail(term),
    };
  },
};
