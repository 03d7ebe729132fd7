// The bounds of an unknown must meet in one type, so the numbers that stand in one place of them are of one type.
// That is how `[Some 1, Some (-1)]` makes its `1` an `int`, before the default would make it a `nat`.
import { isRow, type Argument, type Type } from '../trusted/types/type';
import type { Numerals } from './numerals';

export class NumberPlaces {
  private number: Type | undefined;
  private inside: Map<string | number, NumberPlaces> | undefined;

  /** `boundsOf` gives the lower bounds of an unknown, the first time that it is asked. */
  add(type: Type, numerals: Numerals, boundsOf: (unknown: Type) => Iterable<Type>): void {
    if (type.kind === 'unknown') for (const bound of boundsOf(type)) this.add(bound, numerals, boundsOf);
    else if (numerals.isInteger(type) || numerals.isOpen(type)) {
      if (this.number) numerals.meet(this.number, type);
      this.number = type;
    }
    for (const [key, part] of placesIn(type)) {
      if (isRow(part)) continue;
      const place = (this.inside ??= new Map<string | number, NumberPlaces>()).get(key) ?? new NumberPlaces();
      this.inside.set(key, place);
      place.add(part, numerals, boundsOf);
    }
  }
}

export function placesIn(type: Type): Iterable<readonly [string | number, Argument]> {
  if ('fields' in type) return type.fields;
  if (type.kind === 'function')
    return [
      ['<-', type.parameter],
      ['->', type.result.type],
    ];
  return type.kind === 'data' ? type.arguments.entries() : [];
}
