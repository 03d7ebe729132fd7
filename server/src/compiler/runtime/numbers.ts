// Exact arithmetic. Compiled code calls these only where JavaScript's own operator would be wrong.
import { state } from './stack';
import { Big, type Integer } from './values';

export const exact = (value: Integer): bigint => (value instanceof Big ? value.exact : BigInt(value));

/** Arithmetic on a large number takes as long as many calls, so it brings the next pause nearer. */
const FUEL_FOR_BIG = 40;

export function integer(value: bigint): number | Big {
  if (value <= Number.MAX_SAFE_INTEGER && value >= Number.MIN_SAFE_INTEGER) return Number(value);
  state.fuel -= FUEL_FOR_BIG;
  return new Big(value);
}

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
