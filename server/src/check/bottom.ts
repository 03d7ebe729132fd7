// What may be done with a term that gives no value: anything, and the result gives none either.
import { EMPTY, HOLE, make, type Type } from '../trusted/types/type';
import type { Context } from './context';
import { ANYTHING, type Expected } from './facts';

/** The `empty` of an unknown that nothing tells. A message that shows it says so. */
export const UNTOLD = make({ kind: 'empty' });

/** In Gimel `empty` is below every type. In Alef only the `empty` of a hole is. */
export const isBottom = (context: Context, type: Type): boolean =>
  type === HOLE || (type.kind === 'empty' && context.dialect.subtyping);

/** The type of what is called, projected or read from a term of an empty type. */
export const bottom = (type: Type): Type => (type === HOLE ? HOLE : EMPTY);

/** What is expected of an operand whose type a filled hole would tell. It never runs, so it may be anything. */
export const expectedAfter = (type: Type): Expected | undefined => (type === HOLE ? ANYTHING : undefined);
