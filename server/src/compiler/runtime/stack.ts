// The part of the stack that is on the heap, and how JavaScript's stack is moved there. Code runs in direct
// style until something needs its continuation. Then it returns `undefined`, and so does each caller in turn,
// after it has saved what it still needs.
import {
  Handler,
  ref,
  type Callable,
  type Closed,
  type Code,
  type Outcome,
  type Ref,
  type Value,
} from './values';

/** A call that waits for a value. It never changes once it is linked, so it can be resumed many times. */
export class Frame implements Closed {
  next: Frame | null = null;

  constructor(
    readonly code: Code,
    readonly a: unknown,
    readonly b: unknown,
    readonly c: unknown,
    readonly d: unknown,
  ) {}
}

export type Chain<Element> = { readonly first: Element; readonly rest: Chain<Element> } | null;

/** Some results that are still to be given to the code that waits for them inside a `try`. */
export interface Alternative {
  readonly values: NonNullable<Chain<Value>>;
  readonly frames: Frame | null;
  readonly crossed: Delimiter | null;
}

/** How far a `try` has come. */
export interface Search {
  /** The latest first. */
  results: Chain<Value>;
  pending: Chain<Alternative>;
  /** The length of those two lists. */
  size: number;
}

/** Those of a handler that threads more than one. */
export class States {
  constructor(readonly values: readonly Value[]) {}
}

export type Parameter = Value | States;

/** The stack is cut at each `with`, each `try`, and each clause that is interrupted while it runs in place. */
export class Delimiter {
  /** Its neighbour on the stack, and the frames between the two. Both are set when it moves to the heap. */
  below: Delimiter | null = null;
  next: Frame | null = null;

  constructor(
    readonly handler: Handler,
    /** Where an operation looks next. */
    public outer: Delimiter | null,
    readonly search: Search | null,
    /** Only for a mask: the handler whose clause runs above it. It hides all up to that one. */
    public owner: Delimiter | null,
    /** The state that its handler threads, once it has one. Each resumption has its own copy. */
    readonly parameter: Ref<Parameter> | undefined,
  ) {}
}

/** The `id` of what is no handler of the program's. */
export const TOP_LEVEL = 0;
export const NO_CLAUSES = -1;

export const identity = (_room: number, value: Value): Outcome => value;

export const MASK = new Handler(NO_CLAUSES, identity);

/** The stack is on its way to `target`, or with `null` all the way out. `code` is what then runs there. */
export class Unwinding implements Closed {
  /** The innermost frame. */
  next: Frame | null = null;
  /** What the next frame is linked to. */
  last: { next: Frame | null } = this;
  /** The first and the last delimiter that it has passed. */
  innermost: Delimiter | null = null;
  outermost: Delimiter | null = null;

  constructor(
    readonly target: Delimiter | null,
    /** Whether the frames are wanted. */
    readonly keeps: boolean,
    readonly code: Code,
    readonly a: unknown,
    readonly b: unknown,
    readonly c: unknown,
    readonly d: unknown,
  ) {}

  /** Notes that `delimiter` is next on the stack. */
  reach(delimiter: Delimiter): void {
    if (this.outermost === null) this.innermost = delimiter;
    else this.outermost.below = delimiter;
  }
}

/** Answers an operation that no handler takes. `site` is the number of its place in the text. */
export type World = (operation: string, argument: Value, site: number) => Outcome;

interface State {
  /** The innermost delimiter that an operation sees. */
  top: Delimiter;
  /** How many more calls and rounds of loops there are until the next pause. */
  fuel: number;
  unwinding: Unwinding;
  world: World;
  /** What a clause has passed on to the next handler. */
  argument: Value;
  site: number;
}

export const state: State = {
  top: new Delimiter(MASK, null, null, null, undefined),
  fuel: 0,
  unwinding: new Unwinding(null, false, identity, null, null, null, null),
  world: () => null,
  argument: null,
  site: 0,
};

/** Brings the next pause nearer, for work that takes about as long as so many calls. */
export function spend(calls: number): void {
  state.fuel -= calls;
}

export const call = (room: number, { code, a, b, c, d }: Closed, input: Value): Outcome =>
  code(room, input, a, b, c, d);

/** Adds a frame to the continuation that is being taken. */
export function save<A, B, C, D>(code: Code<A, B, C, D>, a?: A, b?: B, c?: C, d?: D): undefined {
  const { unwinding } = state;
  if (unwinding.keeps) unwinding.last = unwinding.last.next = new Frame(code as Code, a, b, c, d);
}

/** Gives a function its arguments from `index` on. `main` has none, and is given `()`. */
export function applyFrom(room: number, callee: Value, values: readonly Value[], index: number): Outcome {
  const outcome = (callee as Callable)(room - 1, values[index] ?? null);
  if (index + 1 >= values.length) return outcome;
  return outcome === undefined
    ? save(applyFrom, values, index + 1)
    : applyFrom(room - 1, outcome, values, index + 1);
}

/** Starts to move the whole stack to the heap. */
export function interrupt(): undefined {
  state.unwinding = new Unwinding(null, true, identity, null, null, null, null);
}

type Procedure<Given extends unknown[]> = (room: number, ...given: Given) => Outcome;

const callAgain = <Given extends unknown[]>(
  room: number,
  _input: Value,
  procedure: Procedure<Given>,
  given: Given,
): Outcome => procedure(room, ...given);

/** Puts off a call, for which there is no room or no fuel, until JavaScript's stack is empty. */
export function postpone<Given extends unknown[]>(procedure: Procedure<Given>, given: Given): undefined {
  interrupt();
  return save(callAgain<Given>, procedure, given);
}

/** Cuts the delimiters from `innermost` on loose from `target`, so that they do not keep it alive. */
export function detach(innermost: Delimiter, target: Delimiter): Delimiter | null {
  if (innermost === target) return null;
  let last = innermost;
  while (last.below !== target) last = last.below as Delimiter;
  last.below = last.outer = null;
  return innermost;
}

const copyOf = ({ handler, search, owner, parameter }: Delimiter): Delimiter =>
  new Delimiter(handler, null, search && { ...search }, owner, parameter && ref(parameter.content));

/** Puts copies of detached delimiters on `base`, and gives the innermost. */
export function reinstall(crossed: Delimiter, base: Delimiter): Delimiter {
  const innermost = copyOf(crossed);
  /** A mask comes before its owner, so only what follows one is noted. */
  let copies: Map<Delimiter, Delimiter> | undefined;
  for (let original: Delimiter | null = crossed, copy = innermost; original; original = original.below) {
    if (original.owner) copies ??= new Map();
    copies?.set(original, copy);
    copy.next = original.next;
    copy = copy.outer = copy.below = original.below ? copyOf(original.below) : base;
  }
  for (const mask of copies?.values() ?? []) {
    if (!mask.owner) continue;
    mask.owner = copies?.get(mask.owner) ?? base;
    mask.outer = mask.owner.outer;
  }
  return innermost;
}

/** How many frames, results and untried branches a stack on the heap holds. */
export function depthOf(frames: Frame | null, innermost: Delimiter): number {
  let depth = lengthOf(frames);
  for (let delimiter: Delimiter | null = innermost; delimiter; delimiter = delimiter.below)
    depth += 1 + lengthOf(delimiter.next) + (delimiter.search?.size ?? 0);
  return depth;
}

function lengthOf(frames: Frame | null): number {
  let length = 0;
  for (let frame = frames; frame; frame = frame.next) length++;
  return length;
}
