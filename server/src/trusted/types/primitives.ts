// The functions that Gimel cannot define. Each is pure and total, and `machine/primitives.ts` computes it.
import { EMPTY_ROW } from './row';
import { computation, functionType, INT, NAT, type Type } from './type';

const pure = (parameter: Type, result: Type): Type => functionType(parameter, computation(result, EMPTY_ROW));

export const PRIMITIVE_TYPES = {
  primitiveToInt: pure(NAT, INT),
  primitiveToNat: pure(INT, NAT),
} as const satisfies Record<string, Type>;

export type Primitive = keyof typeof PRIMITIVE_TYPES;

export const isPrimitive = (name: string): name is Primitive => Object.hasOwn(PRIMITIVE_TYPES, name);
