// When to pause. Work is counted and not timed, so that nothing depends on the speed of the machine.
import type { Work } from '../trusted/work';

/** A unit is about one visit to a node, so this is a few milliseconds. */
export const WORK_PER_STEP = 5_000;

// One count for all tasks: a step may be made of many, each too short to pause by itself.
let done = 0;
let nextPause = WORK_PER_STEP;

export const workDone = (): number => done;

/** For work that cannot pause itself. It brings the next pause nearer. */
export function countWork(units: number): void {
  done += units;
}

/** Counts work. Every loop whose length the input decides has `if (shouldPause()) yield`. */
export function shouldPause(units = 1): boolean {
  done += units;
  if (done < nextPause) return false;
  nextPause = done + WORK_PER_STEP;
  return true;
}

/** As a part of `analyze`, whose steps say how much is done. */
export function* atFraction<T>(fraction: number, work: Iterator<unknown, T>): Generator<number, T> {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
    yield fraction;
  }
}

/** The work that one request may do, since a request cannot pause. */
export class Allowance {
  constructor(private left: number) {}

  /** The result, or nothing if it takes over half of what is left: one task must not starve the others. */
  attempt<T>(work: Work<T>): T | undefined {
    if (this.left <= 0) return undefined;
    const start = done;
    const end = start + this.left / 2;
    nextPause = start + WORK_PER_STEP;
    try {
      while (done < end) {
        const step = work.next();
        if (step.done) return step.value;
      }
      return undefined;
    } finally {
      this.left -= done - start;
    }
  }
}
