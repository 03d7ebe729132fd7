// How compiled code holds values. No name in a program has a `$`, so the keys that start with one are ours.

/** `null` is `()`. `undefined` is never a value, so it can say that the stack is unwinding. */
export type Value = Integer | string | null | Fields | Variant | Ref | Package | Handler | Callable;

/** What running some code gives: its value, or `undefined` if its caller has to save itself and return too. */
export type Outcome = Value | undefined;

/** `room` is how much of JavaScript's stack is left. */
export type Callable = (room: number, argument: Value) => Outcome;

/** A `number` while that is exact. `bool <: nat`, and JavaScript's operators count `true` as 1 too. */
export type Integer = number | boolean | Big;

/** An integer from 2⁵³ on. It reads as an infinity, so one test of a result finds both it and an overflow. */
export class Big {
  constructor(readonly exact: bigint) {}

  valueOf(): number {
    return this.exact < 0n ? -Infinity : Infinity;
  }
}

/** A record has its labels as keys, and a tuple `$1`, `$2` and so on. */
export interface Fields {
  readonly [key: string]: Value;
}

/** `$` is its constructor. Its content is `$0`, but one that is declared as a tuple lies in the cell itself. */
export interface Cell extends Fields {
  readonly $: string;
}

export interface List extends Cell {
  readonly $1: Value;
  readonly $2: List;
}

export class Variant {
  constructor(
    readonly label: string,
    readonly payload: Value,
  ) {}
}

export class Ref<Content = Value> {
  constructor(public content: Content) {}
}

/** An engine overwrites a large number in place only if no object of that class has ever held anything else. */
class NumberRef<Content> extends Ref<Content> {}

export const ref = <Content>(content: Content): Ref<Content> =>
  typeof content === 'number' ? new NumberRef(content) : new Ref(content);

export class Package {
  constructor(readonly content: Value) {}
}

export type Code<A = unknown, B = unknown, C = unknown, D = unknown> = (
  room: number,
  input: Value,
  a: A,
  b: B,
  c: C,
  d: D,
) => Outcome;

/** Code with its variables. There are always four slots, so that each class keeps one shape. */
export interface Closed {
  readonly code: Code;
  readonly a: unknown;
  readonly b: unknown;
  readonly c: unknown;
  readonly d: unknown;
}

/** `code` is its `val` clause. An operation finds the other clauses by `id`. */
export class Handler implements Closed {
  constructor(
    readonly id: number,
    readonly code: Code,
    readonly a: unknown = undefined,
    readonly b: unknown = undefined,
    readonly c: unknown = undefined,
    readonly d: unknown = undefined,
  ) {}
}

const nullaries = new Map<string, Cell>();

/** A constructor without content. There is one of each, so it is recognized by identity. */
export function nullary(tag: string): Cell {
  if (!nullaries.has(tag)) nullaries.set(tag, { $: tag });
  return nullaries.get(tag) as Cell;
}

export const withTag = (tag: string, tuple: Fields): Cell => ({ $: tag, ...tuple });

export const tupleIn = ({ $: _tag, ...tuple }: Cell): Fields => tuple;

export const contentOf = (cell: Cell): Value | undefined => ('$1' in cell ? tupleIn(cell) : cell.$0);

/** The prelude's lists have tags that no other constructor can have. */
export const CONS_TAG = '::';
export const NIL_TAG = '[]';

export const Nil = nullary(NIL_TAG) as List;

export function list(elements: readonly Value[], rest = Nil): List {
  let whole = rest;
  for (let index = elements.length - 1; index >= 0; index--)
    whole = { $: CONS_TAG, $1: elements[index] as Value, $2: whole };
  return whole;
}

export function elementsOf(whole: List, most = Infinity): Value[] {
  const elements: Value[] = [];
  for (let cell = whole; cell !== Nil && elements.length < most; cell = cell.$2) elements.push(cell.$1);
  return elements;
}
