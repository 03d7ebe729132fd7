// r := 1; r := 2    becomes    r := 2
import { erased } from '../../syntax/walk';
import { CONDITIONS } from '../../trusted/kernel/conditions';
import { isBinding } from '../checked-declaration';
import type { Law } from '../law';
import { obstacleTo } from '../reasons';

export const deadStore: Law = {
  name: 'dead-store',
  statement: 'r := a; r := b  =  r := b',
  condition: '`a` can only read and allocate, and `b` can only allocate',
  forms: ['let', 'sequence'],
  search: (declaration) => (term) => {
    if (!isBinding(term)) return undefined;
    const [first, rest] = [erased(term.bound), erased(term.body)];
    const second = isBinding(rest) ? erased(rest.bound) : rest;
    if (first.kind !== 'write' || second.kind !== 'write' || declaration.usesOf(term).length > 0)
      return undefined;
    const r = declaration.namedBy(first.left);
    if (!r || r !== declaration.namedBy(second.left)) return undefined;
    const name = declaration.quote(r.name);
    for (const [{ right }, condition] of [
      [first, CONDITIONS.discardable],
      [second, CONDITIONS.onlyAllocates],
    ] as const) {
      const footprint = declaration.footprint(right);
      if (condition(footprint)) continue;
      const obstacle = `${declaration.quote(right)} ${obstacleTo(condition, footprint)}`;
      return { span: term.head, although: `${name} is written again in the next step`, obstacle };
    }
    return {
      site: term,
      related: { span: second, message: 'It is overwritten here.' },
      span: term.head,
      isDead: true,
      title: `Remove the overwritten ${declaration.quote(first)}`,
      reason: `${name} is written again before anything can read it.`,
      write: (builder) => builder.remove(term),
    };
  },
};
