import type { Program } from '../program';
import { confirm, type Confirmed } from './confirm';

export interface Shrinking {
  readonly before: Program;
  readonly step: Confirmed;
  readonly reason: string;
}

/** Applies shrinking laws until none is left, from the first declaration down. Each makes the term smaller. */
export function* shrink(start: Program): Generator<Shrinking> {
  let program = start;
  for (let index = 0; index < program.units.length; index++) {
    for (let next; (next = firstStep(program, index)); program = next.step.result) yield next;
  }
}

function firstStep(before: Program, index: number): Shrinking | undefined {
  for (const found of before.units[index]?.proposals ?? []) {
    const step = confirm(before, index, found);
    if (step) return { before, step, reason: found.finding.reason };
  }
  return undefined;
}
