// The functions that Gimel cannot define. Each is pure and total, and `machine/primitives.ts` computes it.
import { EMPTY_ROW } from './row';
import { computation, functionType, INT, NAT, STRING, tupleType, type Type } from './type';

const pure = (parameter: Type, result: Type): Type => functionType(parameter, computation(result, EMPTY_ROW));

export const PRIMITIVE_TYPES = {
  primitiveToInt: pure(NAT, INT),
  primitiveToNat: pure(INT, NAT),
  /** In code points. */
  primitiveLength: pure(STRING, NAT),
  /** The first code point and the rest. Both are empty for the empty string. */
  primitiveSplitFirst: pure(STRING, tupleType([STRING, STRING])),
} as const satisfies Record<string, Type>;

export type Primitive = keyof typeof PRIMITIVE_TYPES;

export const isPrimitive = (name: string): name is Primitive => Object.hasOwn(PRIMITIVE_TYPES, name);
