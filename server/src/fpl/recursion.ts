// Recursion with its stack on the heap. Through `yield*` alone, each pause would cost as much as the depth.
import type { Work } from '../trusted/work';
import { shouldPause } from './pace';

/** Work that yields nothing to pause, or a call for `unwind` to make. */
export type Recursion<T> = Generator<Call | void, T, unknown>;

interface Call {
  readonly callee: Recursion<unknown>;
}

/** Starting or resuming a generator costs several visits to a node. */
const CALL_WORK = 4;

export function* recurse<T>(callee: Recursion<T>): Recursion<T> {
  return (yield { callee }) as T;
}

export function* unwind<T>(root: Recursion<T>): Work<T> {
  const stack: Recursion<unknown>[] = [root];
  let outcome: unknown;
  let isThrown = false;
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    let step: IteratorResult<Call | void, unknown>;
    if (shouldPause(CALL_WORK)) yield;
    try {
      step = isThrown ? top.throw(outcome) : top.next(outcome);
      isThrown = false;
    } catch (thrown) {
      step = { done: true, value: thrown };
      isThrown = true;
    }
    outcome = step.done ? step.value : undefined;
    if (step.done) stack.pop();
    else if (step.value) stack.push(step.value.callee);
    else yield;
  }
  if (isThrown) throw outcome;
  return outcome as T;
}
