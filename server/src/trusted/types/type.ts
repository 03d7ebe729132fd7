import type { DefinitionId } from '../names/definition';
import type { Effect } from './effect';
import { ANY, type Grade } from './grade';
import type { Row, RowVariable } from './row';

/** Variables are told apart by identity. The name is only for printing. */
export interface TypeVariable {
  readonly name: string;
  readonly bound: Type;
}

/** The type of a computation. Its true grade is `grade` narrowed to what `row` allows. */
export interface Computation extends Effect {
  readonly type: Type;
  /** The program wrote the grade. Otherwise it was inferred, or is `ANY`. */
  readonly written: boolean;
}

export type Fields = ReadonlyMap<string, Type>;

export type Shape = Readonly<
  | { kind: 'nat' | 'bool' | 'unit' | 'empty' | 'top' }
  /** The type of a term that has an error. It fits everywhere, so that the error causes no others. */
  | { kind: 'unknown' }
  | { kind: 'opaque'; id: DefinitionId }
  | { kind: 'variable'; variable: TypeVariable }
  | { kind: 'function'; parameter: Type; result: Computation }
  | { kind: 'handler'; input: Computation; output: Computation }
  | { kind: 'ref'; content: Type }
  /** A tuple's labels are `1`, `2` and so on. */
  | { kind: 'record' | 'tuple' | 'variant'; fields: Fields }
  | { kind: 'forall' | 'exists'; variable: TypeVariable; body: Type }
>;

export interface Alias {
  readonly name: string;
  readonly arguments: readonly Type[];
}

export type Type = Shape & {
  /** The number of nodes, counting shared parts as often as they occur. */
  readonly size: number;
  /** Some type or row variable occurs in it, bound or not. */
  readonly hasVariables: boolean;
  /** The name under which the program wrote it. */
  readonly alias?: Alias;
};

export type TypeOf<Kind extends Type['kind']> = Type & { kind: Kind };

/** A type for every choice of rows. */
export interface Scheme {
  readonly variables: readonly RowVariable[];
  readonly type: Type;
}

export const monomorphic = (type: Type): Scheme => ({ variables: [], type });

/** Every walk over a type takes at most this many steps, because no larger type is ever built. */
export const TYPE_SIZE_LIMIT = 50_000;

export class TypeTooLarge extends Error {}

/** Whether a larger type or row in a place makes the whole larger, smaller, or neither. */
export type Polarity = 'positive' | 'negative' | 'invariant';

/** A direct part of a type. One that is the result of a computation comes with its row. */
export interface Component {
  readonly type: Type;
  readonly row?: Row;
  readonly polarity: Polarity;
}

/** What each kind of type is made of. Every walk over types reads it here. */
export function componentsOf(shape: Shape): readonly Component[] {
  switch (shape.kind) {
    case 'nat':
    case 'bool':
    case 'unit':
    case 'empty':
    case 'top':
    case 'unknown':
    case 'opaque':
    case 'variable':
      return [];
    case 'function':
      return [{ type: shape.parameter, polarity: 'negative' }, resulting(shape.result, 'positive')];
    case 'handler':
      return [resulting(shape.input, 'negative'), resulting(shape.output, 'positive')];
    case 'ref':
      return [{ type: shape.content, polarity: 'invariant' }];
    case 'record':
    case 'tuple':
    case 'variant':
      return Array.from(shape.fields.values(), (type) => ({ type, polarity: 'positive' }));
    case 'forall':
    case 'exists':
      return [
        { type: shape.variable.bound, polarity: 'invariant' },
        { type: shape.body, polarity: 'positive' },
      ];
  }
}

const resulting = ({ type, row }: Computation, polarity: Polarity): Component => ({ type, row, polarity });

export const partsOf = (shape: Shape): readonly Type[] => componentsOf(shape).map(({ type }) => type);

/** The rows that stand directly in a type. */
export const rowsOf = (shape: Shape): readonly Row[] => componentsOf(shape).flatMap(({ row }) => row ?? []);

export function make(shape: Shape, alias?: Alias): Type {
  let size = 1;
  let hasVariables = shape.kind === 'variable';
  for (const { type, row } of componentsOf(shape)) {
    size += type.size;
    hasVariables ||= type.hasVariables || row?.tail !== undefined;
  }
  if (size > TYPE_SIZE_LIMIT) throw new TypeTooLarge();
  if (alias?.arguments.some((argument) => argument.hasVariables)) hasVariables = true;
  // Several times faster than a spread, since the shapes differ.
  return Object.assign({}, shape, { size, hasVariables, alias });
}

export const NAT = make({ kind: 'nat' });
export const BOOL = make({ kind: 'bool' });
export const UNIT = make({ kind: 'unit' });
export const EMPTY = make({ kind: 'empty' });
export const TOP = make({ kind: 'top' });
export const UNKNOWN = make({ kind: 'unknown' });
/** The `empty` of a hole of which no type is expected. A run stops there, so it gives no value. */
export const HOLE = make({ kind: 'empty' }, { name: '?', arguments: [] });

export const computation = (type: Type, row: Row, grade: Grade = ANY, written = false): Computation => ({
  type,
  row,
  grade,
  written,
});

export const functionType = (parameter: Type, result: Computation): Type =>
  make({ kind: 'function', parameter, result });

export const variableType = (variable: TypeVariable): Type => make({ kind: 'variable', variable });

export const tupleType = (items: readonly Type[]): Type =>
  make({ kind: 'tuple', fields: new Map(items.map((item, index) => [String(index + 1), item])) });

/** The nearest supertype that is not a variable. */
export function expose(type: Type): Type {
  let exposed = type;
  while (exposed.kind === 'variable') exposed = exposed.variable.bound;
  return exposed;
}

export function someIn(type: Type, test: (part: Type) => boolean): boolean {
  return test(type) || partsOf(type).some((part) => someIn(part, test));
}

/** Whether no value of this type is ever built, because a hole stands in the way. */
export function awaitsHole(type: Type): boolean {
  if (!('fields' in type)) return type === HOLE;
  const parts = [...type.fields.values()];
  return type.kind === 'variant' ? parts.every(awaitsHole) : parts.some(awaitsHole);
}

/** Whether an error or a hole has left a part of this type open. Such a type cannot be written. */
export const isIncomplete = (type: Type): boolean =>
  someIn(type, (part) => part === HOLE || part.kind === 'unknown');

/** What a value of each kind of type is, or may be, apart from its components. */
// prettier-ignore
const NATURES: Readonly<Record<Type['kind'], 'data' | 'code' | 'reference'>> = {
  nat: 'data', bool: 'data', unit: 'data', empty: 'data', opaque: 'data', record: 'data', tuple: 'data', variant: 'data',
  // Nothing can be done with a `Top`, and a `forall` is its body once types are erased.
  top: 'data', unknown: 'data', forall: 'data',
  function: 'code', handler: 'code', exists: 'code', variable: 'code',
  ref: 'reference',
};

/** Whether a value of this type may hold code. Reading one from a reference can then tie a loop. */
export const mayHoldCode = (type: Type): boolean => someIn(type, ({ kind }) => NATURES[kind] === 'code');

/** Whether an operation may take or return this type. */
export const isFirstOrder = (type: Type): boolean => !someIn(type, ({ kind }) => NATURES[kind] !== 'data');
