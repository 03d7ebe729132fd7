// let a = Read () in let b = square 2 in r    becomes    let b = square 2 in let a = Read () in r
import { CONDITIONS } from '../../trusted/kernel/conditions';
import { bare } from '../../trusted/syntax/walk';
import { textAt } from '../../trusted/text/span';
import type { Law } from '../law';

export const commute: Law = {
  name: 'commute',
  statement: 'let x = m in let y = n in r  =  let y = n in let x = m in r',
  condition: '`n` does not use `x`; one of `m` and `n` is pure, or both can only read, allocate and fail',
  forms: ['let'],
  search: (subject) => (first) => {
    const second = first.kind === 'let' && bare(first.body);
    if (!second || second.kind !== 'let' || subject.isUsedIn(first.name, second.bound)) return undefined;
    const bounds = [first.bound, second.bound];
    const pure = bounds.find((bound) => CONDITIONS.pure(subject.footprint(bound)));
    if (!pure && !bounds.every((bound) => CONDITIONS.commutative(subject.footprint(bound)))) return undefined;
    if (textAt(subject.text, first.head) === textAt(subject.text, second.head)) return undefined;
    return {
      site: first,
      span: first.head,
      title: `Swap ${subject.quote(first.name)} and ${subject.quote(second.name)}`,
      reason: pure
        ? `${subject.quote(pure)} always succeeds and has no effects.`
        : 'Neither can do anything that the other could notice.',
      write(draft) {
        const y = subject.local(second.name);
        const names = [first.name, ...subject.freeIn(first.bound).map(({ name }) => name)];
        if (y && y.name.text !== '_' && names.some(({ text }) => text === y.name.text)) draft.rename(y);
        draft.swap(first.head, second.head);
      },
    };
  },
};
