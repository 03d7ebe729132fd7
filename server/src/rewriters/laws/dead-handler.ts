// try add 1 2 with 0    becomes    add 1 2
import { CONDITIONS } from '../../trusted/kernel/conditions';
import type { Law } from '../law';
import { mayDo } from '../reasons';

export const deadHandler: Law = {
  name: 'dead-handler',
  statement: 'try m with n  =  m',
  condition: '`m` has no `fail`, no `choose` and no context variable, or can only choose',
  forms: ['try'],
  search: (declaration) => (term) => {
    if (term.kind !== 'try') return undefined;
    const footprint = declaration.footprint(term.body);
    if (!CONDITIONS.needsNoFallback(footprint)) {
      if (footprint.labels.includes('fail')) return undefined;
      const obstacle = footprint.open
        ? 'may fail if the row variable in its type stands for `fail`'
        : `${mayDo(footprint)}, and \`try\` runs all its branches before it goes on with any`;
      return { span: term, although: `${declaration.quote(term.body)} has no \`fail\` in its row`, obstacle };
    }
    return {
      site: term,
      span: term.fallback,
      isDead: true,
      title: 'Remove the `try`',
      reason: `This never runs, because ${declaration.quote(term.body)} cannot fail.`,
      write: (builder) => builder.keepOnly(term, term.body),
    };
  },
};
