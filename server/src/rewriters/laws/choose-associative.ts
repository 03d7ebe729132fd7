// choose a (choose b c)    and    choose (choose a b) c    become each other
import { bare } from '../../syntax/walk';
import type { Law } from '../law';

export const chooseAssociative: Law = {
  name: 'choose-associative',
  statement: 'choose m (choose n r)  =  choose (choose m n) r',
  forms: ['choose'],
  search: () => (term) => {
    if (term.kind !== 'choose') return undefined;
    const [left, right] = [bare(term.left), bare(term.right)];
    const common = {
      site: term,
      span: term,
      reason: 'Either way, the three branches run in the same order.',
    };
    return [
      right.kind === 'choose'
        ? {
            ...common,
            title: 'Group the choices to the left',
            write: (builder) =>
              builder.reshape(term, [term.left, right.left, right.right], ['choose (choose ', ' ', ') ', '']),
          }
        : undefined,
      left.kind === 'choose'
        ? {
            ...common,
            title: 'Group the choices to the right',
            write: (builder) =>
              builder.reshape(term, [left.left, left.right, term.right], ['choose ', ' (choose ', ' ', ')']),
          }
        : undefined,
    ];
  },
};
