// choose fail m    and    choose m fail    become    m
import type { Law } from '../law';
import { isFail } from '../subject';

export const chooseUnit: Law = {
  name: 'choose-unit',
  statement: 'choose fail m  =  m  =  choose m fail',
  forms: ['choose'],
  search: (subject) => (term) => {
    if (term.kind !== 'choose') return undefined;
    const [dead, kept] = isFail(term.left) ? [term.left, term.right] : [term.right, term.left];
    if (!isFail(dead)) return undefined;
    return {
      site: term,
      span: dead,
      isDead: true,
      title: 'Remove the failing choice',
      reason: `This branch adds no result to those of ${subject.quote(kept)}.`,
      write: (draft) => draft.keepOnly(term, kept),
    };
  },
};
