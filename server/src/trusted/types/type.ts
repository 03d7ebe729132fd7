import type { DefinitionId } from '../names/definition';
import type { DataType } from './declared';
import type { Effect } from './effect';
import { ANY, type Grade } from './grade';
import { isEffect } from './label';
import { resolve, type Row, type RowVariable } from './row';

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
  | { kind: 'nat' | 'int' | 'string' | 'bool' | 'unit' | 'empty' | 'top' }
  /** The type of a term that has an error. It fits everywhere, so that the error causes no others. */
  | { kind: 'unknown' }
  | { kind: 'opaque'; id: DefinitionId }
  | { kind: 'data'; data: DataType; arguments: readonly Argument[] }
  | { kind: 'variable'; variable: TypeVariable }
  | { kind: 'function'; parameter: Type; result: Computation }
  | { kind: 'handler'; input: Computation; output: Computation }
  | { kind: 'ref'; content: Type }
  /** A tuple's labels are `1`, `2` and so on. */
  | { kind: 'record' | 'tuple' | 'variant'; fields: Fields }
  | { kind: 'forall' | 'exists'; variable: TypeVariable; body: Type }
>;

/** What a declared type, an alias or an effect is given for a parameter. */
export type Argument = Type | Row;

export const isRow = (argument: Argument): argument is Row => 'labels' in argument;

export interface Alias {
  /** The type of a hole has none. */
  readonly id?: DefinitionId;
  /** As written. */
  readonly name: string;
  readonly arguments: readonly Argument[];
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

/** A direct part of a type. */
export interface Component {
  readonly part: Argument;
  readonly polarity: Polarity;
  /** Strictly positive: a value of the whole holds or gives such values, and never takes one. */
  readonly isStrict: boolean;
}

/** What each kind of type is made of. Every walk over types reads it here. */
export function componentsOf(shape: Shape): readonly Component[] {
  switch (shape.kind) {
    case 'nat':
    case 'int':
    case 'string':
    case 'bool':
    case 'unit':
    case 'empty':
    case 'top':
    case 'unknown':
    case 'opaque':
    case 'variable':
      return [];
    case 'function':
      return [at('negative', shape.parameter), strict(shape.result.type), at('positive', shape.result.row)];
    case 'handler': {
      const { input, output } = shape;
      return [
        at('negative', input.type),
        at('negative', input.row),
        at('positive', output.type),
        at('positive', output.row),
      ];
    }
    case 'ref':
      return [at('invariant', shape.content)];
    case 'record':
    case 'tuple':
    case 'variant':
      return Array.from(shape.fields.values(), strict);
    case 'forall':
    case 'exists':
      return [at('invariant', shape.variable.bound), strict(shape.body)];
    case 'data':
      return shape.arguments.map((part, index) => ({ part, ...shape.data.varianceOf(index) }));
  }
}

function at(polarity: Polarity, part: Argument): Component {
  return { part, polarity, isStrict: false };
}

function strict(part: Type): Component {
  return { part, polarity: 'positive', isStrict: true };
}

/** The arguments of the effects in a row. */
export const argumentsIn = (row: Row): Argument[] =>
  resolve(row)
    .labels.filter(isEffect)
    .flatMap((label) => label.arguments);

/** The components of a type, or of a row. */
export const componentsIn = (whole: Argument): readonly Component[] =>
  isRow(whole) ? argumentsIn(whole).map((part) => at('invariant', part)) : componentsOf(whole);

/** The types among some arguments, and in the rows among them. */
export const typesAmong = (parts: readonly Argument[]): Type[] =>
  parts.flatMap((part) => (isRow(part) ? typesAmong(argumentsIn(part)) : [part]));

/** The types that stand directly in a type, or in its rows. */
export const partsOf = (shape: Shape): readonly Type[] =>
  typesAmong(componentsOf(shape).map(({ part }) => part));

/** The rows that stand directly in a type. */
export const rowsOf = (shape: Shape): readonly Row[] =>
  componentsOf(shape)
    .map(({ part }) => part)
    .filter(isRow);

function sizeOf(part: Argument): number {
  return isRow(part)
    ? part.labels.reduce(
        (sum, label) =>
          isEffect(label) ? label.arguments.reduce((all, one) => all + sizeOf(one), sum) : sum,
        0,
      )
    : part.size;
}

export function mentionsVariables(part: Argument): boolean {
  if (!isRow(part)) return part.hasVariables;
  return (
    part.tail !== undefined ||
    part.labels.some((label) => isEffect(label) && label.arguments.some(mentionsVariables))
  );
}

export function make(shape: Shape, alias?: Alias): Type {
  let size = 1;
  let hasVariables = shape.kind === 'variable';
  for (const { part } of componentsOf(shape)) {
    size += sizeOf(part);
    hasVariables ||= mentionsVariables(part);
  }
  if (size > TYPE_SIZE_LIMIT) throw new TypeTooLarge();
  if (alias?.arguments.some(mentionsVariables)) hasVariables = true;
  // Several times faster than a spread, since the shapes differ.
  return Object.assign({}, shape, { size, hasVariables, alias });
}

export const NAT = make({ kind: 'nat' });
export const INT = make({ kind: 'int' });
export const STRING = make({ kind: 'string' });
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
const NATURES: Readonly<Record<Exclude<Type['kind'], 'data'>, Nature>> = {
  nat: 'plain', int: 'plain', string: 'plain', bool: 'plain', unit: 'plain', empty: 'plain',
  record: 'plain', tuple: 'plain', variant: 'plain', unknown: 'plain',
  // Nothing can be done with a `Top`, and a `forall` is its body once types are erased.
  top: 'abstract', opaque: 'abstract', forall: 'abstract', ref: 'abstract',
  function: 'code', handler: 'code', exists: 'code', variable: 'code',
};

export type Nature = 'plain' | 'abstract' | 'code';

/** That of the outermost layer of a type. For data, of all that its constructors hold but its parameters. */
export const natureOf = (type: Type): Nature =>
  type.kind === 'data' ? type.data.nature : NATURES[type.kind];

/** Whether a value of this type may hold code. Reading one from a reference can then tie a loop. */
export const mayHoldCode = (type: Type): boolean => someIn(type, (part) => natureOf(part) === 'code');

/** Whether values of this type can be compared and shown. */
export const isPlain = (type: Type): boolean => !someIn(type, (part) => natureOf(part) !== 'plain');
