import { countCodePoints } from '../../trusted/machine/strings';
import type { Primitive } from '../../trusted/types/primitives';
import { spend } from './stack';
import type { Big, Integer, Value } from './values';

export const primitives: Readonly<Record<Primitive, (argument: never) => Value>> = {
  primitiveToInt: (value: Integer) => (typeof value === 'boolean' ? Number(value) : value),
  primitiveToNat: (value: number | Big) => (Number(value) < 0 ? 0 : value),
  primitiveLength(text: string) {
    spend(text.length);
    return countCodePoints(text);
  },
  primitiveSplitFirst(text: string) {
    const [first = ''] = text;
    return { $1: first, $2: text.slice(first.length) };
  },
};
