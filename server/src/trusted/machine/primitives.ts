import type { Operator } from '../syntax/tree';
import { natural, Stuck, type Value } from './value';

/** `false` is 0 and `true` is 1. */
export function toNatural(value: Value): number | bigint {
  if (typeof value === 'number' || typeof value === 'bigint') return value;
  if (typeof value === 'boolean') return value ? 1 : 0;
  throw new Stuck('expected a natural');
}

export function calculate(operator: Operator, left: Value, right: Value): Value {
  const a = toNatural(left);
  const b = toNatural(right);
  const areSmall = typeof a === 'number' && typeof b === 'number';
  switch (operator) {
    case '+':
      return areSmall && a + b <= Number.MAX_SAFE_INTEGER ? a + b : BigInt(a) + BigInt(b);
    case '-':
      return a <= b ? 0 : areSmall ? a - b : natural(BigInt(a) - BigInt(b));
    case '*':
      return areSmall && a * b <= Number.MAX_SAFE_INTEGER ? a * b : natural(BigInt(a) * BigInt(b));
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

export function project(whole: Value, label: string | undefined): Value {
  const hasFields = typeof whole === 'object' && (whole?.kind === 'record' || whole?.kind === 'tuple');
  const field = hasFields ? whole.fields[whole.labels.indexOf(label ?? '')] : undefined;
  if (field === undefined) throw new Stuck(`expected a field ${label}`);
  return field;
}
