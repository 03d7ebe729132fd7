// Exact arithmetic. Compiled code calls these only where JavaScript's own operator would be wrong.
import { spend } from './stack';
import { Big, type Integer } from './values';

/** The fuel for reading a large number, by the bound on its size. No cheap way tells the size itself. */
const COSTS = [10, 13, 16, 19].map((power) => {
  const bound = 1n << (1n << BigInt(power));
  return { above: -bound, below: bound, fuel: 2 ** (power - 5) };
});
const GREATEST_COST = 2 ** 17;

function costOf(value: bigint): number {
  for (const { above, below, fuel } of COSTS) if (value < below && value > above) return fuel;
  return GREATEST_COST;
}

export function exact(value: Integer): bigint {
  if (!(value instanceof Big)) return BigInt(value);
  spend(costOf(value.exact));
  return value.exact;
}

export const integer = (value: bigint): number | Big =>
  value <= Number.MAX_SAFE_INTEGER && value >= Number.MIN_SAFE_INTEGER ? Number(value) : new Big(value);

export const add = (a: Integer, b: Integer): Integer => integer(exact(a) + exact(b));

export const subtract = (a: Integer, b: Integer): Integer => integer(exact(a) - exact(b));

/** Subtraction that stops at 0. */
export const monus = (a: Integer, b: Integer): Integer => (compare(a, b) > 0 ? subtract(a, b) : 0);

export const multiply = (a: Integer, b: Integer): Integer => integer(exact(a) * exact(b));

export function divide(a: Integer, b: Integer): Integer {
  if (Number(b) === 0) return 0;
  if (typeof a === 'number' && typeof b === 'number') return Math.sign(b) * Math.floor(a / Math.abs(b));
  return integer((exact(a) - exact(remainder(a, b))) / exact(b));
}

/** Euclid's, which is never negative. */
export function remainder(a: Integer, b: Integer): Integer {
  if (Number(b) === 0) return a instanceof Big ? a : Number(a);
  if (typeof a === 'number' && typeof b === 'number') return a % b < 0 ? (a % b) + Math.abs(b) : a % b;
  const [rest, divisor] = [exact(a) % exact(b), exact(b)];
  return integer(rest >= 0n ? rest : divisor < 0n ? rest - divisor : rest + divisor);
}

/** Below, at or above 0, as `a` is below, at or above `b`. */
export function compare(a: Integer, b: Integer): number {
  const [first, second] = [exact(a), exact(b)];
  return first < second ? -1 : Number(first > second);
}
