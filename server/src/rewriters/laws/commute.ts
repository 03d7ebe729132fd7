// let a = Read () in let b = square 2 in r    becomes    let b = square 2 in let a = Read () in r
import { bare } from '../../syntax/walk';
import { CONDITIONS } from '../../trusted/kernel/conditions';
import { textAt } from '../../trusted/text/span';
import type { Law } from '../law';
import { renameToPass } from '../let-chain';

export const commute: Law = {
  name: 'commute',
  statement: 'let x = m in let y = n in r  =  let y = n in let x = m in r',
  condition: '`n` does not use `x`; one of `m` and `n` is pure, or both can only read, allocate and fail',
  forms: ['let'],
  search: (declaration) => (first) => {
    const second = first.kind === 'let' && bare(first.body);
    if (!second || second.kind !== 'let' || declaration.isUsedIn(first, second.bound)) return undefined;
    const bounds = [first.bound, second.bound];
    const pure = bounds.find((bound) => CONDITIONS.pure(declaration.footprint(bound)));
    if (!pure && !bounds.every((bound) => CONDITIONS.commutative(declaration.footprint(bound))))
      return undefined;
    if (textAt(declaration.text, first.head) === textAt(declaration.text, second.head)) return undefined;
    return {
      site: first,
      span: first.head,
      title: `Swap ${declaration.quoteBinder(first)} and ${declaration.quoteBinder(second)}`,
      reason: pure
        ? `${declaration.quote(pure)} always succeeds and has no effects.`
        : 'Neither can do anything that the other could notice.',
      write(builder) {
        renameToPass(builder, second, [first]);
        builder.swap(first.head, second.head);
      },
    };
  },
};
