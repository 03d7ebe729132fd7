// let y = (let x = m in n) in r    and    let x = m in let y = n in r    become each other
import { bare } from '../../syntax/walk';
import type { TermOf } from '../../trusted/syntax/tree';
import { isBinding, type CheckedDeclaration } from '../checked-declaration';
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
    title: `Move the first step out of ${declaration.quote(outer.name)}`,
    reason: REASON,
    write(builder) {
      const x = inner.kind === 'let' ? declaration.local(inner.name) : undefined;
      const y = declaration.local(outer.name);
      if (
        x &&
        declaration
          .freeIn(outer.body)
          .some(({ name, referent }) => name.text === x.name.text && referent !== y)
      )
        builder.rename(x);
      builder.moveStep(inner.head, outer.start);
      if (builder.spelling === 'neat' && !isBinding(inner.body))
        builder.reshape(outer.bound, [inner], ['', '']);
    },
  };
}

function nest(declaration: CheckedDeclaration, first: TermOf<'let'>): Proposal | undefined {
  const second = bare(first.body);
  if (second.kind !== 'let' || declaration.isUsedIn(first.name, second.body)) return undefined;
  return {
    site: first,
    span: first.head,
    title: `Move ${declaration.quote(first.name)} into the definition of ${declaration.quote(second.name)}`,
    reason: REASON,
    write(builder) {
      builder.moveStep(first.head, second.bound.start, '(');
      builder.insert(second.bound.end, ')');
    },
  };
}
