import type { Dialect } from '../trusted/syntax/dialect';
import { includeAsIs, resolve, type Row, type RowMismatch } from '../trusted/types/row';
import { Subtyping } from '../trusted/types/subtype';
import { HOLE, type Scheme, type Type } from '../trusted/types/type';

/** Whether a name is worth suggesting for a type. It solves nothing, so it is only a good guess. */
export function mayFit(scheme: Scheme, expected: Type, dialect: Dialect): boolean {
  const { kind } = scheme.type;
  if (kind === 'unknown' || scheme.type === HOLE || (!dialect.subtyping && kind !== expected.kind))
    return false;
  const includeRow = (sub: Row, sup: Row): RowMismatch | undefined => {
    const { tail } = resolve(sup);
    if (tail && scheme.variables.includes(tail)) return undefined;
    const mismatch = includeAsIs(sub, sup);
    return mismatch?.kind === 'label' ? mismatch : undefined;
  };
  const subtyping = new Subtyping({
    full: false,
    forgivesUnknown: true,
    builtInLabels: dialect.builtInLabels,
    aborts: () => false,
    includeRow,
  });
  return !subtyping.relate(scheme.type, expected) && !subtyping.usedBoolAsNat;
}
