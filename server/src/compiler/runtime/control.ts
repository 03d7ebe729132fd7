// Handlers and search: what starts an unwinding, and the loop that ends one and runs frames from the heap.
import {
  applyFrom,
  call,
  Delimiter,
  detach,
  identity,
  MASK,
  NO_CLAUSES,
  postpone,
  reinstall,
  save,
  state,
  States,
  Unwinding,
  type Alternative,
  type Chain,
  type Frame,
  type Parameter,
  type Search,
} from './stack';
import { Handler, ref, type Closed, type Code, type Outcome, type Value } from './values';

/** `drive` has a large frame. */
export const ROOM_TO_DRIVE = 4;

/** The rest of a handled computation. It has its handler, which is therefore deep. */
export class Continuation {
  constructor(
    readonly frames: Frame | null,
    readonly crossed: Delimiter | null,
    readonly handler: Handler,
  ) {}
}

export const enter = (handler: Handler, parameter?: Parameter): Delimiter =>
  (state.top = new Delimiter(
    handler,
    state.top,
    null,
    null,
    parameter === undefined ? undefined : ref(parameter),
  ));

export const newSearch = (): Search => ({ results: null, pending: null, size: 0 });

export const enterTry = (fallback: Code, a?: unknown, b?: unknown, c?: unknown, d?: unknown): Delimiter =>
  (state.top = new Delimiter(
    new Handler(NO_CLAUSES, fallback, a, b, c, d),
    state.top,
    newSearch(),
    null,
    undefined,
  ));

/** Ends a `with` or a `try`, given the outcome of its body. */
export function leave(room: number, delimiter: Delimiter, outcome: Outcome): Outcome {
  if (outcome === undefined || delimiter.search !== null)
    return drive(room - ROOM_TO_DRIVE, delimiter, delimiter, null, outcome);
  state.top = delimiter.outer as Delimiter;
  return finish(room, delimiter, outcome);
}

/** Runs the `val` clause. That of a handler with a state gives a function of it. */
function finish(room: number, { handler, parameter }: Delimiter, value: Value): Outcome {
  const outcome = call(room, handler, value);
  if (parameter === undefined) return outcome;
  const { content } = parameter;
  const states = content instanceof States ? content.values : [content];
  return outcome === undefined ? save(applyFrom, states, 0) : applyFrom(room, outcome, states, 0);
}

export function resume(
  room: number,
  continuation: Continuation,
  value: Value,
  parameter?: Parameter,
): Outcome {
  if (room < 0 || --state.fuel < 0) return postpone(resume, [continuation, value, parameter]);
  const base = reenter(continuation, parameter);
  return drive(room - ROOM_TO_DRIVE, base, state.top, continuation.frames, value);
}

/** Puts the delimiters of a continuation in place, and gives that of its handler. */
export function reenter({ crossed, handler }: Continuation, parameter: Parameter | undefined): Delimiter {
  const base = enter(handler, parameter);
  if (crossed !== null) state.top = reinstall(crossed, base);
  return base;
}

/** Runs the rest of a clause outside its handler, with the continuation. */
export function capture(
  owner: Delimiter,
  rest: Code,
  a?: unknown,
  b?: unknown,
  c?: unknown,
  d?: unknown,
): undefined {
  state.unwinding = new Unwinding(owner, true, rest, a, b, c, d);
}

/** Likewise, for one that never resumes. */
export function abort(
  owner: Delimiter,
  rest: Code,
  a?: unknown,
  b?: unknown,
  c?: unknown,
  d?: unknown,
): undefined {
  state.unwinding = new Unwinding(owner, false, rest, a, b, c, d);
}

/** A clause that runs in place sees only the handlers outside its own. Gives what to restore. */
export function enterClause(owner: Delimiter): Delimiter {
  const { top } = state;
  state.top = owner.outer as Delimiter;
  return top;
}

export function leaveClause(owner: Delimiter, top: Delimiter, outcome: Outcome): Outcome {
  if (outcome === undefined) return mask(owner);
  state.top = top;
  return outcome;
}

/** Records that the frames saved so far are those of a clause of `owner`. */
function mask(owner: Delimiter): undefined {
  const { unwinding } = state;
  const { target, last, outermost } = unwinding;
  // The clause has ended, or has only asked another that is masked already.
  if (target === owner || (last === outermost && outermost.owner !== null)) return;
  const delimiter = new Delimiter(MASK, owner.outer, null, owner, undefined);
  unwinding.reach(delimiter);
  unwinding.last = unwinding.outermost = delimiter;
}

export const FORWARDED = {};

/** A clause answers by performing its own operation. So the search for a handler just goes on. */
export function forward(argument: Value, site: number): Outcome {
  state.argument = argument;
  state.site = site;
  return FORWARDED;
}

function nearestSearch(): Delimiter {
  let delimiter = state.top;
  while (delimiter.search === null) delimiter = delimiter.outer as Delimiter;
  return delimiter;
}

export function fail(): undefined {
  state.unwinding = new Unwinding(nearestSearch(), false, identity, null, null, null, null);
}

/** Returns once with each of the values. */
function branch(values: Chain<Value>): undefined {
  state.unwinding = new Unwinding(nearestSearch(), true, identity, values, null, null, null);
}

const BOTH: Chain<Value> = { first: true, rest: { first: false, rest: null } };

export const choose = (): undefined => branch(BOTH);

/** What a `try` gives, once its body has no branch left. */
function conclude(room: number, fallback: Handler, results: Chain<Value>): Outcome {
  if (results === null) return call(room, fallback, null);
  if (results.rest === null) return results.first;
  let inOrder: Chain<Value> = null;
  for (let left: Chain<Value> = results; left; left = left.rest)
    inOrder = { first: left.first, rest: inOrder };
  return branch(inOrder);
}

function push(search: Search, alternative: Alternative): void {
  search.pending = { first: alternative, rest: search.pending };
  search.size++;
}

/**
 * Gives an outcome to `frames`, and goes on through the delimiters from `current` down to `base`, until that
 * one is left. What is below `base` is on JavaScript's stack, and belongs to the callers.
 */
export function drive(
  room: number,
  base: Delimiter,
  current: Delimiter,
  frames: Frame | null,
  outcome: Outcome,
): Outcome {
  for (;;) {
    while (outcome !== undefined && frames !== null) {
      outcome = frames.code(room, outcome, frames.a, frames.b, frames.c, frames.d);
      frames = frames.next;
    }

    // `current` becomes the delimiter that has to act, and `next` the rest of a clause to run once it is left.
    let next: Closed | null = null;
    if (outcome === undefined) {
      const { unwinding } = state;
      const { target } = unwinding;
      unwinding.last.next = frames;
      unwinding.reach(current);
      if (target === null) current = base;
      while (current !== target && current !== base) current = current.below as Delimiter;
      if (current !== target) {
        unwinding.last = unwinding.outermost = base;
        return undefined;
      }
      next = unwinding;
      outcome = null;
      if (unwinding.keeps) {
        const crossed = detach(unwinding.innermost as Delimiter, current);
        if (current.search === null)
          outcome = new Continuation(unwinding.next, crossed, current.handler) as unknown as Value;
        else
          push(current.search, {
            values: unwinding.a as Alternative['values'],
            frames: unwinding.next,
            crossed,
          });
      }
    } else if (current.search !== null) {
      current.search.results = { first: outcome, rest: current.search.results };
      current.search.size++;
    }

    const { search, handler } = current;
    if (search !== null && search.pending !== null) {
      const { values, frames: waiting, crossed } = search.pending.first;
      search.pending = search.pending.rest;
      search.size--;
      if (values.rest !== null) push(search, { values: values.rest, frames: waiting, crossed });
      state.top = current = crossed === null ? current : reinstall(crossed, current);
      frames = waiting;
      outcome = --state.fuel < 0 ? postpone(identity, [values.first]) : values.first;
      continue;
    }

    const left = current;
    const isLast = left === base;
    frames = current.next;
    state.top = current = (isLast ? current.outer : current.below) as Delimiter;
    if (search !== null) outcome = conclude(room, handler, search.results);
    else outcome = next === null ? finish(room, left, outcome) : call(room, next, outcome);
    if (isLast) return outcome;
  }
}
