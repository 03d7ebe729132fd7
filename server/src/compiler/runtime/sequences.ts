// Operators on lists and strings. They take as long as their operands are, and spend fuel to match.
import { compareStrings as compareCodePoints } from '../../trusted/machine/strings';
import { spend } from './stack';
import { CONS_TAG, Nil, type List } from './values';

/** `++`. Nobody else has seen the new cells, so they are linked from the front. */
export function append<Sequence extends string | List>(left: Sequence, right: Sequence): string | List {
  if (typeof left === 'string') return left + (right as string);
  if (left === Nil) return right;
  const first = { $: CONS_TAG, $1: left.$1, $2: right as List };
  let count = 0;
  for (let last = first, cell = left.$2; cell !== Nil; cell = cell.$2, count++)
    last = last.$2 = { $: CONS_TAG, $1: cell.$1, $2: right as List };
  spend(count);
  return first;
}

export const concatenate = (lists: readonly List[]): List =>
  lists.reduceRight((rest, front) => append(front, rest) as List, Nil);

export function compareStrings(a: string, b: string): number {
  spend(Math.min(a.length, b.length) >> 3);
  return compareCodePoints(a, b);
}
