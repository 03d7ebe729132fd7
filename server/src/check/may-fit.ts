import type { Dialect } from '../trusted/syntax/dialect';
import { includeAsIs, resolve, type Row, type RowMismatch } from '../trusted/types/row';
import { open } from '../trusted/types/substitute';
import { Subtyping } from '../trusted/types/subtype';
import { HOLE, UNKNOWN, type Scheme, type Type } from '../trusted/types/type';

/** Whether a name is worth suggesting for a type. It solves nothing, so it is only a good guess. */
export function mayFit(scheme: Scheme, expected: Type, dialect: Dialect): boolean {
  let { type } = scheme;
  while (type.kind === 'forall' && expected.kind !== 'forall') type = open(type, UNKNOWN);
  const { kind } = type;
  if (kind === 'unknown' || type === HOLE || (!dialect.subtyping && kind !== expected.kind)) return false;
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
    includeRow,
  });
  return !subtyping.relate(type, expected) && !subtyping.usedBoolAsNat;
}
