// How long work shares the one thread with the editor's messages.
import type { Work } from '../trusted/work';

/** The longest that work keeps a message waiting, unless a single step takes longer. */
export const SLICE_MS = 5;

/** Lets one piece of work go on at each pause, so that a message does not wait longer when there are many. */
export function inTurns(pause: () => Promise<void>): () => Promise<void> {
  let last = Promise.resolve();
  return () => (last = last.then(pause));
}

/** Does work, and awaits `between` after each slice of time. That ends the work by throwing. */
export async function inSlices<Result>(work: Work<Result>, between: () => Promise<void>): Promise<Result> {
  for (let deadline = performance.now() + SLICE_MS; ;) {
    const step = work.next();
    if (step.done) return step.value;
    if (performance.now() < deadline) continue;
    await between();
    deadline = performance.now() + SLICE_MS;
  }
}
