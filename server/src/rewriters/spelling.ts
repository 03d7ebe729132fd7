/** The ways to spell one edit, from the neatest to the most explicit. The first that is confirmed is used. */
export const SPELLINGS = [
  'neat',
  'plain',
  'parenthesized',
  'annotated',
  'annotated throughout',
  'with its row',
] as const;

export type Spelling = (typeof SPELLINGS)[number];

export const hasAnnotations = (spelling: Spelling): boolean =>
  SPELLINGS.indexOf(spelling) >= SPELLINGS.indexOf('annotated');
