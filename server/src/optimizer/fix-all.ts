import type { Program } from '../project/program';
import type { Work } from '../trusted/work';
import { confirming, type Confirmed } from './confirm';

export interface Shrinking {
  readonly before: Program;
  readonly step: Confirmed;
  readonly reason: string;
}

/** Applies shrinking laws until none is left, from the first declaration down. Each makes the term smaller. */
export function* shrink(start: Program): Generator<Shrinking> {
  for (const next of shrinkInSteps(start)) if (next) yield next;
}

/** The same, and it yields nothing wherever its caller may pause. */
export function* shrinkInSteps(start: Program): Generator<Shrinking | void> {
  let program = start;
  for (let index = 0; index < program.units.length; index++) {
    for (let next; (next = yield* firstStep(program, index)); program = next.step.result) yield next;
  }
}

function* firstStep(before: Program, index: number): Work<Shrinking | undefined> {
  for (const found of before.units[index]?.proposals ?? []) {
    const step = yield* confirming(before, index, found);
    if (step) return { before, step, reason: found.finding.reason };
    yield;
  }
  return undefined;
}
