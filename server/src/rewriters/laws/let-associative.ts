// let y = (let x = m in n) in r    and    let x = m in let y = n in r    become each other
import type { Referent } from '../../check/facts';
import { bare } from '../../syntax/walk';
import type { TermOf } from '../../trusted/syntax/tree';
import { hiderOf, isBinding, type CheckedDeclaration } from '../checked-declaration';
import { isEquation } from '../forms';
import type { Law, Proposal } from '../law';

export const letAssociative: Law = {
  name: 'let-associative',
  statement: 'let y = (let x = m in n) in r  =  let x = m in let y = n in r',
  forms: ['let'],
  search: (declaration) => (term) =>
    term.kind === 'let' ? [flatten(declaration, term), nest(declaration, term)] : undefined,
};

const REASON = 'The same steps run in the same order.';

function flatten(declaration: CheckedDeclaration, outer: TermOf<'let'>): Proposal | undefined {
  const inner = bare(outer.bound);
  if (!isBinding(inner)) return undefined;
  return {
    site: outer,
    span: outer.head,
    title: `Move the first step out of ${declaration.quoteBinder(outer)}`,
    reason: REASON,
    write(builder) {
      const ys: readonly Referent[] = declaration.localsOf(outer);
      const free = declaration.freeIn(outer.body).filter(({ referent }) => !ys.includes(referent));
      for (const x of declaration.localsOf(inner))
        if (free.some(({ name }) => hiderOf(name) === x.name.text)) builder.rename(x);
      builder.moveStep(inner.head, outer.start);
      if (builder.spelling === 'neat' && !isBinding(inner.body))
        builder.reshape(outer.bound, [inner], ['', '']);
    },
  };
}

function nest(declaration: CheckedDeclaration, first: TermOf<'let'>): Proposal | undefined {
  const second = bare(first.body);
  if (second.kind !== 'let' || declaration.isUsedIn(first, second.body)) return undefined;
  return {
    site: first,
    span: first.head,
    title: `Move ${declaration.quoteBinder(first)} into the definition of ${declaration.quoteBinder(second)}`,
    reason: REASON,
    write(builder) {
      builder.moveStep(first.head, second.bound.start, isEquation(second.bound) ? '= (' : '(');
      if (isEquation(second.bound)) builder.spellOut(second.bound);
      builder.insert(second.bound.end, ')');
    },
  };
}
