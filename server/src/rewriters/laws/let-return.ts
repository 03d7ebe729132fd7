// let x = f 1 in val x    becomes    f 1
import { bare } from '../../syntax/walk';
import type { Term } from '../../trusted/syntax/tree';
import type { Law } from '../law';

export const letReturn: Law = {
  name: 'let-return',
  statement: 'let x = m in val x  =  m',
  forms: ['let'],
  search: (declaration) => (term) => {
    if (term.kind !== 'let' || term.pattern) return undefined;
    const returned = unascribed(term.body);
    if (returned.kind !== 'variable' || !declaration.usesOf(term).includes(returned.name)) return undefined;
    return {
      site: term,
      span: { start: term.start, end: term.name.end },
      title: `Return the result directly, without ${declaration.quote(term.name)}`,
      reason: `${declaration.quote(term.name)} only names the result of ${declaration.quote(term.bound)} in order to return it.`,
      write: (builder) => builder.keepOnly(term, term.bound),
    };
  },
};

/** Unlike erasure, it stops at `x [T]`, which is not what `x` is. */
function unascribed(written: Term): Term {
  const term = bare(written);
  return term.kind === 'ascription' ? unascribed(term.inner) : term;
}
