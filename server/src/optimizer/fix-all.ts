import type { Program } from '../project/program';
import { countOf, listOf } from '../text/wording';
import type { LawName } from '../trusted/kernel/laws';
import type { Work } from '../trusted/work';
import { confirming, type Confirmed } from './confirm';

export interface Shrinking {
  readonly before: Program;
  readonly step: Confirmed;
  readonly reason: string;
}

/**
 * Applies shrinking laws until none is left, from the first declaration down. That ends: `handle-pure` trades a
 * handler for a clause that can only name earlier ones, and no other law copies a computation. Of those, each
 * removes a form or a read, or takes a term out of a loop or ahead of a choice, and none puts one back.
 */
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

/** "Applied 3 optimizations: dead-computation (2) and known-case." */
export function summaryOf(laws: readonly LawName[]): string {
  const named = [...new Set(laws)].map((law) => {
    const count = laws.filter((other) => other === law).length;
    return count > 1 ? `${law} (${count})` : law;
  });
  return `Applied ${countOf(laws.length, 'optimization')}: ${listOf(named)}.`;
}
