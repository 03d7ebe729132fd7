// Values, and the parts of the machine's state that a value can hold. Only a `Cell` ever changes.
import type { DefinitionId } from '../names/definition';
import type { Primitive } from '../types/primitives';
import type { Code } from './code';

/** An integer is a `number` while that is exact, and a `bigint` above. `null` is `()`. */
export type Value = number | bigint | boolean | string | null | Compound;

export type Compound = Readonly<
  | { kind: 'closure' | 'handler'; code: Code; environment: List<Value> }
  | { kind: 'continuation'; frames: Frame | undefined; crossed: readonly Delimiter[] }
  /** What `fix` passes for the function being defined: it unfolds when it is called. */
  | { kind: 'delayed'; fix: Code; unfold: Value; label: string | undefined }
  | { kind: 'record' | 'tuple'; labels: readonly string[]; fields: readonly Value[] }
  | { kind: 'variant'; label: string; payload: Value }
  /** A constructor without content has `undefined`. */
  | { kind: 'data'; constructor: DefinitionId; payload: Value | undefined }
  | { kind: 'primitive'; name: Primitive }
  | { kind: 'package'; content: Value }
  | { kind: 'ref'; cell: Cell }
>;

export type ValueOf<Kind extends Compound['kind']> = Compound & { kind: Kind };

export interface Cell {
  content: Value;
}

export type List<Element> = { readonly first: Element; readonly rest: List<Element> } | undefined;

/** A node that waits for the value of one of its operands. */
export interface Frame {
  readonly code: Code;
  readonly environment: List<Value>;
  /** How many operands have their values, and those values, the latest first. */
  readonly done: number;
  readonly values: List<Value>;
  readonly outer: Frame | undefined;
  readonly depth: number;
}

/**
 * The stack is cut at each `with` and each `try`, so an operation finds its handler, and captures its
 * continuation, without looking at the frames in between.
 */
export interface Delimiter {
  /** `undefined` for a `try`, and for the top level, which is a `try` that prints its results. */
  readonly handler: ValueOf<'handler'> | undefined;
  readonly search: Search | undefined;
  /** The frames and delimiters outside it. */
  readonly frames: Frame | undefined;
  readonly outer: Delimiter | undefined;
  readonly depth: number;
}

/** How far a `try` has come. It is part of the stack, so each resumption goes on from its own copy. */
export interface Search {
  /** `undefined` at the top level. */
  readonly code: Code | undefined;
  readonly environment: List<Value>;
  /** The latest first. */
  readonly results: List<Value>;
  readonly pending: List<Alternative>;
  /** The length of those two lists. */
  readonly size: number;
}

/** A branch that is still to run: the right side of a `choose`, or the further results of a `try`. */
export interface Alternative {
  readonly code: Code | undefined;
  /** With `code`, its environment; without, the results. */
  readonly values: List<Value>;
  readonly frames: Frame | undefined;
  /** The handlers between it and its `try`. */
  readonly crossed: readonly Delimiter[];
}

/** The run has reached a state that no well-typed program reaches. */
export class Stuck extends Error {}

export function as<Kind extends Compound['kind']>(kind: Kind, value: Value): ValueOf<Kind> {
  if (typeof value !== 'object' || value?.kind !== kind) throw new Stuck(`expected a ${kind}`);
  return value as ValueOf<Kind>;
}

export const integer = (value: bigint): number | bigint =>
  value <= Number.MAX_SAFE_INTEGER && value >= Number.MIN_SAFE_INTEGER ? Number(value) : value;

/** The elements of a list that was built latest first. */
export function inOrder(values: List<Value>): Value[] {
  const array: Value[] = [];
  for (let list = values; list; list = list.rest) array.push(list.first);
  return array.reverse();
}
