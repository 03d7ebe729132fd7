// What a place in a generated program can see and may do.
import type { Random } from './random';
import type { Operation, Row, Type } from './types';

export interface Variable {
  name: string;
  type: Type;
  /** The row variable for which it is polymorphic. */
  forAll?: string;
}

export interface Place {
  random: Random;
  operations: Operation[];
  aliases: Type[];
  /** The program declares what it uses of `LIBRARY`. */
  hasLibrary?: boolean;
  /** None is shadowed. */
  variables: Variable[];
  /** The type variables in scope, each with the text of a value of that type. */
  witnesses: [Type, string][];
  row: Row;
  /** About how many more terms to make. */
  size: number;
}

const COMMON_NAMES = ['x', 'y', 'z', 'a', 'f', 'k', 'x1', 'año'];

/** Names are few, so that they often shadow each other. What may be the only value of its type is never shadowed. */
export const nameFor = ({ random }: Place, type: Type) =>
  type.kind === 'ref' || type.kind === 'variable' || random.chance(0.3)
    ? random.unique('v')
    : random.pick(COMMON_NAMES);

export const hiding = (place: Place, ...names: string[]): Place => ({
  ...place,
  variables: place.variables.filter(({ name }) => !names.includes(name)),
});

export function binding(place: Place, name: string, type: Type, forAll?: string): Place {
  if (name === '_') return place;
  const variables = [...hiding(place, name).variables, { name, type, forAll }];
  return type.kind === 'variable'
    ? { ...place, variables, witnesses: [...place.witnesses, [type, name]] }
    : { ...place, variables };
}

export const inRow = (place: Place, row: Row): Place => ({ ...place, row });

export const share = (place: Place, fraction: number): Place => ({
  ...place,
  size: Math.floor((place.size - 1) * fraction),
});
