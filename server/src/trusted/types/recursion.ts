import { EMPTY_ROW, resolve } from './row';
import { computation, functionType, type Type } from './type';

/** A function whose calls are allowed never to end. */
export const mayDiverge = (type: Type): boolean =>
  type.kind === 'function' && resolve(type.result.row).labels.includes('div');

/** What `fix` may define: such a function, or a record of them. */
export const isFixable = (type: Type): boolean =>
  type.kind === 'record' || type.kind === 'tuple'
    ? [...type.fields.values()].every(mayDiverge)
    : mayDiverge(type);

/** The delayed copy that `fix` makes of a record has the fields of its type. No other type outlives erasure. */
export const shapeOfCopy = (type: Type): string[] =>
  'fields' in type ? [type.kind, ...type.fields.keys()] : [];

/** What `fix` needs to define it: a pure and total function from the type to itself. */
export const endomorphism = (type: Type): Type => functionType(type, computation(type, EMPTY_ROW));
