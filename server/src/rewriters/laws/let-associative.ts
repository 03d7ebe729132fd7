// let y = (let x = m in n) in r    and    let x = m in let y = n in r    become each other
import type { TermOf } from '../../trusted/syntax/tree';
import { bare } from '../../trusted/syntax/walk';
import type { Law, Proposal } from '../law';
import { isBinding, type Subject } from '../subject';

export const letAssociative: Law = {
  name: 'let-associative',
  statement: 'let y = (let x = m in n) in r  =  let x = m in let y = n in r',
  forms: ['let'],
  search: (subject) => (term) =>
    term.kind === 'let' ? [flatten(subject, term), nest(subject, term)] : undefined,
};

const REASON = 'The same steps run in the same order.';

function flatten(subject: Subject, outer: TermOf<'let'>): Proposal | undefined {
  const inner = bare(outer.bound);
  if (!isBinding(inner)) return undefined;
  return {
    site: outer,
    span: outer.head,
    title: `Move the first step out of ${subject.quote(outer.name)}`,
    reason: REASON,
    write(draft) {
      const x = inner.kind === 'let' ? subject.local(inner.name) : undefined;
      const y = subject.local(outer.name);
      if (
        x &&
        subject.freeIn(outer.body).some(({ name, referent }) => name.text === x.name.text && referent !== y)
      )
        draft.rename(x);
      draft.moveStep(inner.head, outer.start);
      if (draft.spelling === 'neat' && !isBinding(inner.body)) draft.reshape(outer.bound, [inner], ['', '']);
    },
  };
}

function nest(subject: Subject, first: TermOf<'let'>): Proposal | undefined {
  const second = bare(first.body);
  if (second.kind !== 'let' || subject.isUsedIn(first.name, second.body)) return undefined;
  return {
    site: first,
    span: first.head,
    title: `Move ${subject.quote(first.name)} into the definition of ${subject.quote(second.name)}`,
    reason: REASON,
    write(draft) {
      draft.moveStep(first.head, second.bound.start, '(');
      draft.insert(second.bound.end, ')');
    },
  };
}
