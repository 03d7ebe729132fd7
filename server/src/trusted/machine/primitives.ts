import type { Operator } from '../syntax/tree';
import { contentOf } from '../types/data';
import type { Primitive } from '../types/primitives';
import type { Type } from '../types/type';
import { elementsOf, listOf, pair } from './lists';
import { as, integer, Stuck, type Value } from './value';

/** `false` is 0 and `true` is 1. */
export function toNumber(value: Value): number | bigint {
  if (typeof value === 'number' || typeof value === 'bigint') return value;
  if (typeof value === 'boolean') return value ? 1 : 0;
  throw new Stuck('expected a number');
}

export const PRIMITIVE_FUNCTIONS: Readonly<Record<Primitive, (argument: Value) => Value>> = {
  primitiveToInt: toNumber,
  primitiveToNat: (value) => calculate('-', value, 0),
  primitiveLength(text) {
    let length = 0;
    for (const _ of text as string) length++;
    return length;
  },
  primitiveSplitFirst(text) {
    const [first = ''] = text as string;
    return pair(first, (text as string).slice(first.length));
  },
};

/** An operator at the type that erasure has left it, if any. */
export function operate(operator: Operator, type: Type | undefined, left: Value, right: Value): Value {
  if (!type) return calculate(operator, left, right);
  if (operator !== '-') return areEqual(left, right, type) === (operator === '==');
  const [a, b] = [toNumber(left), toNumber(right)];
  return typeof a === 'number' && typeof b === 'number' && Number.isSafeInteger(a - b)
    ? a - b
    : integer(BigInt(a) - BigInt(b));
}

/** An operator that needs no type. Subtraction stops at 0. */
export function calculate(operator: Operator, left: Value, right: Value): Value {
  if (operator === '++')
    return typeof left === 'string' ? left + (right as string) : listOf(elementsOf(left), right);
  if (typeof left === 'string') return calculate(operator, compareStrings(left, right as string), 0);
  const a = toNumber(left);
  const b = toNumber(right);
  const areSmall = typeof a === 'number' && typeof b === 'number';
  switch (operator) {
    case '+':
      return areSmall && Number.isSafeInteger(a + b) ? a + b : integer(BigInt(a) + BigInt(b));
    case '-':
      return a <= b ? 0 : areSmall ? a - b : integer(BigInt(a) - BigInt(b));
    case '*':
      // Adding 0 turns JavaScript's -0 into 0.
      return areSmall && Number.isSafeInteger(a * b) ? a * b + 0 : integer(BigInt(a) * BigInt(b));
    case '/':
      if (b === 0) return 0;
      if (areSmall && a >= 0) return (a - (a % b)) / b + 0;
      return integer((BigInt(a) - BigInt(remainder(a, b))) / BigInt(b));
    case '%':
      return b === 0 ? a : remainder(a, b);
    case '==':
      return a === b;
    case '!=':
      return a !== b;
    case '<':
      return a < b;
    case '<=':
      return a <= b;
    case '>':
      return a > b;
    case '>=':
      return a >= b;
  }
}

/** Euclid's, which is never negative. */
function remainder(a: number | bigint, b: number | bigint): number | bigint {
  if (typeof a === 'number' && typeof b === 'number') return a % b < 0 ? (a % b) + Math.abs(b) : (a % b) + 0;
  const rest = BigInt(a) % BigInt(b);
  return integer(rest < 0n ? rest + (b < 0 ? -BigInt(b) : BigInt(b)) : rest);
}

/** By code point. JavaScript's own order is by UTF-16 unit, which differs above U+FFFF. */
function compareStrings(a: string, b: string): number {
  let index = 0;
  while (index < a.length && a.charCodeAt(index) === b.charCodeAt(index)) index++;
  return (a.codePointAt(index) ?? -1) - (b.codePointAt(index) ?? -1);
}

/** It sees only what the type shows, and keeps its stack on the heap. */
function areEqual(left: Value, right: Value, whole: Type): boolean {
  const pending: [Value, Value, Type][] = [[left, right, whole]];
  for (let next; (next = pending.pop());) {
    const [a, b, type] = next;
    if (a === b) continue;
    if (type.kind === 'data') {
      const [{ constructor, payload }, other] = [as('data', a), as('data', b)];
      if (constructor !== other.constructor) return false;
      if (payload !== undefined)
        pending.push([payload, other.payload as Value, contentOf(type, constructor) as Type]);
    } else if (type.kind === 'variant') {
      const [{ label, payload }, other] = [as('variant', a), as('variant', b)];
      if (label !== other.label) return false;
      pending.push([payload, other.payload, type.fields.get(label) as Type]);
    } else if ('fields' in type) {
      for (const [label, field] of [...type.fields].reverse())
        pending.push([project(a, label), project(b, label), field]);
    } else if (type.kind !== 'nat' || toNumber(a) !== toNumber(b)) return false;
  }
  return true;
}

export function project(whole: Value, label: string | undefined): Value {
  const hasFields = typeof whole === 'object' && (whole?.kind === 'record' || whole?.kind === 'tuple');
  const field = hasFields ? whole.fields[whole.labels.indexOf(label ?? '')] : undefined;
  if (field === undefined) throw new Stuck(`expected a field ${label}`);
  return field;
}
