// How a handler that threads states is given them, where the code cannot just put one in its delimiter.
import { capture, drive, reenter, resume, ROOM_TO_DRIVE, type Continuation } from './control';
import { postpone, save, state, States, type Delimiter } from './stack';
import type { Callable, Code, Outcome, Value } from './values';

export const resumeWithSeveral = (
  room: number,
  taken: Continuation,
  value: Value,
  ...states: Value[]
): Outcome => resume(room, taken, value, new States(states));

/** The search for its handler starts at `from`. */
type Perform = (room: number, argument: Value, site: number, from: Delimiter) => Outcome;

/**
 * An operation has reached a handler that threads `count` states and has none yet. So the handler gives a
 * function, which puts it back with the states that it is given, and takes the operation to it again.
 */
export function awaitState(
  owner: Delimiter,
  count: number,
  perform: Perform,
  argument: Value,
  site: number,
): undefined {
  capture(owner, functionOfStates, count);
  return save(performAgain, perform, argument, site);
}

const functionOfStates: Code = (_room, taken, count) =>
  awaiting(taken as unknown as Continuation, count as number, []);

const awaiting =
  (taken: Continuation, count: number, earlier: readonly Value[]): Callable =>
  (room, next) =>
    earlier.length + 1 < count
      ? awaiting(taken, count, [...earlier, next])
      : start(room, taken, [...earlier, next]);

function start(room: number, taken: Continuation, states: readonly Value[]): Outcome {
  if (room < 0 || --state.fuel < 0) return postpone(start, [taken, states]);
  const owner = reenter(taken, states.length > 1 ? new States(states) : states[0]);
  return drive(room - ROOM_TO_DRIVE, owner, state.top, taken.frames, owner as unknown as Value);
}

const performAgain = (room: number, owner: Value, perform: Perform, argument: Value, site: number): Outcome =>
  perform(room, argument, site, owner as unknown as Delimiter);
