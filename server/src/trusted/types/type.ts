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
  | { kind: 'opaque'; name: string }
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

export function partsOf(shape: Shape): readonly Type[] {
  switch (shape.kind) {
    case 'function':
      return [shape.parameter, shape.result.type];
    case 'handler':
      return [shape.input.type, shape.output.type];
    case 'ref':
      return [shape.content];
    case 'record':
    case 'tuple':
    case 'variant':
      return [...shape.fields.values()];
    case 'forall':
    case 'exists':
      return [shape.variable.bound, shape.body];
    default:
      return [];
  }
}

/** The rows that stand directly in a type. */
export function rowsOf(shape: Shape): readonly Row[] {
  if (shape.kind === 'function') return [shape.result.row];
  return shape.kind === 'handler' ? [shape.input.row, shape.output.row] : [];
}

export function make(shape: Shape, alias?: Alias): Type {
  let size = 1;
  let hasVariables = shape.kind === 'variable' || rowsOf(shape).some((row) => row.tail);
  for (const part of partsOf(shape)) {
    size += part.size;
    hasVariables ||= part.hasVariables;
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

/** Whether a value of this type may hold code. Reading one from a reference can then tie a loop. */
export const mayHoldCode = (type: Type): boolean =>
  someIn(
    type,
    ({ kind }) => kind === 'function' || kind === 'handler' || kind === 'exists' || kind === 'variable',
  );

/** Whether an operation may take or return this type. */
export const isFirstOrder = (type: Type): boolean =>
  !mayHoldCode(type) && !someIn(type, ({ kind }) => kind === 'ref');
