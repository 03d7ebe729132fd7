// `fix` of anything but a function that is written out.
import { postpone, save, state } from './stack';
import type { Callable, Fields, Outcome, Value } from './values';

/** With `keys`, what is defined is a record or a tuple of functions. */
export function fix(room: number, unfold: Callable, keys?: readonly string[]): Outcome {
  function unfoldAndCall(left: number, key: string | undefined, argument: Value): Outcome {
    if (left < 0 || --state.fuel < 0) return postpone(unfoldAndCall, [key, argument]);
    const unfolded = unfold(left - 2, copy);
    return unfolded === undefined
      ? save(callField, key, argument)
      : callField(left - 2, unfolded, key, argument);
  }
  const delayed =
    (key?: string): Callable =>
    (left, argument) =>
      unfoldAndCall(left, key, argument);
  const copy: Value = keys ? Object.fromEntries(keys.map((key) => [key, delayed(key)])) : delayed();
  return unfold(room, copy);
}

const callField = (room: number, whole: Value, key: string | undefined, argument: Value): Outcome =>
  ((key === undefined ? whole : (whole as Fields)[key]) as Callable)(room, argument);
