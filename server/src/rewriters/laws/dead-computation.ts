// let unused = add 1 2 in rest    becomes    rest
import { erased } from '../../syntax/walk';
import { CONDITIONS } from '../../trusted/kernel/conditions';
import { isBinding } from '../checked-declaration';
import type { Law } from '../law';
import { harmlessness, obstacleTo } from '../reasons';

export const deadComputation: Law = {
  name: 'dead-computation',
  statement: 'let x = m in n  =  n',
  condition: '`x` is unused, and `m` can only read and allocate',
  forms: ['let', 'sequence'],
  search: (declaration) => (term) => {
    if (!isBinding(term) || declaration.usesOf(term).length > 0) return undefined;
    const footprint = declaration.footprint(term.bound);
    const isNamed = term.kind === 'let' && declaration.localsOf(term).some(({ name }) => name.text !== '_');
    const unused = isNamed ? `${declaration.quoteBinder(term)} is never used` : 'The result is never used';
    if (!CONDITIONS.discardable(footprint)) {
      // A sequence is there for its effects, so it is no near miss.
      return term.kind === 'let' && term.pattern?.kind !== 'unit'
        ? { span: term.head, although: unused, obstacle: obstacleTo(CONDITIONS.discardable, footprint) }
        : undefined;
    }
    return {
      site: term,
      span: term.head,
      isDead: true,
      title: isNamed
        ? `Remove the unused ${declaration.quoteBinder(term)}`
        : `Remove ${declaration.quote(erased(term.bound))}, which does nothing`,
      reason: `${unused}, and ${declaration.quote(term.bound)} always succeeds and ${harmlessness(footprint)}.`,
      write: (builder) => builder.remove(term),
    };
  },
};
