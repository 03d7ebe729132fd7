// try a with (try b with c)    and    try (try a with b) with c    become each other
import { bare } from '../../syntax/walk';
import type { Law } from '../law';

export const handlerAssociative: Law = {
  name: 'handler-associative',
  statement: 'try m with (try n with r)  =  try (try m with n) with r',
  forms: ['try'],
  search: () => (term) => {
    if (term.kind !== 'try') return undefined;
    const [left, right] = [bare(term.body), bare(term.fallback)];
    const common = {
      site: term,
      span: term,
      reason: 'Either way, the three are tried in the same order until one has a result.',
    };
    return [
      right.kind === 'try'
        ? {
            ...common,
            title: 'Group the `try`s to the left',
            write: (builder) =>
              builder.reshape(
                term,
                [term.body, right.body, right.fallback],
                ['try (try ', ' with ', ') with ', ''],
              ),
          }
        : undefined,
      left.kind === 'try'
        ? {
            ...common,
            title: 'Group the `try`s to the right',
            write: (builder) =>
              builder.reshape(
                term,
                [left.body, left.fallback, term.fallback],
                ['try ', ' with (try ', ' with ', ')'],
              ),
          }
        : undefined,
    ];
  },
};
