// choose fail m    and    choose m fail    become    m
import { isFail } from '../checked-declaration';
import type { Law } from '../law';

export const chooseUnit: Law = {
  name: 'choose-unit',
  statement: 'choose fail m  =  m  =  choose m fail',
  forms: ['choose'],
  search: (declaration) => (term) => {
    if (term.kind !== 'choose') return undefined;
    const [dead, kept] = isFail(term.left) ? [term.left, term.right] : [term.right, term.left];
    if (!isFail(dead)) return undefined;
    return {
      site: term,
      span: dead,
      isDead: true,
      title: 'Remove the failing choice',
      reason: `This branch adds no result to those of ${declaration.quote(kept)}.`,
      write: (builder) => builder.keepOnly(term, kept),
    };
  },
};
