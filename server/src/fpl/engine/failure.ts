import type { Work } from '../../trusted/work';
import {
  slotsIn,
  type GoalSubject,
  type Mark,
  type ResultPattern,
  type Rule,
  type Slot,
  type Step,
} from '../plan';
import type { Heap } from './heap';
import { isUnfinished } from './inspect';
import type { Term } from './term';

export interface SlotValue {
  readonly slot: Slot;
  readonly value: Term;
}

/** The search for a claim got no further than this. */
export interface Refutation {
  readonly claim: Term;
  /** The rules from here to the premise that failed. */
  readonly depth: number;
  /** The rule that got deepest, or nothing if no conclusion matches. */
  readonly attempt?: Required<Site> & { readonly problem: Problem };
}

/** Types in a problem are in normal form. */
export type Problem =
  | { readonly kind: 'mismatch'; readonly term: Term; readonly actual: Term; readonly expected: Term }
  /** The type of a term, or the result of a claim, does not match the pattern of its premise. */
  | {
      readonly kind: 'unmatched' | 'other-result';
      readonly term: Term;
      readonly actual: Term;
      readonly expected: ResultPattern;
      readonly given: readonly SlotValue[];
    }
  | { readonly kind: 'unequal'; readonly left: Term; readonly right: Term }
  | { readonly kind: 'refuted'; readonly refutation: Refutation }
  | {
      readonly kind: 'escape';
      readonly term: Term;
      readonly type: Term;
      readonly variable: Term;
      readonly slot: Slot;
    }
  | { readonly kind: 'unstable'; readonly variable: Term; readonly mark: Mark }
  | { readonly kind: 'forbidden-variable'; readonly variable: Term; readonly mark: Mark }
  /** A type is not known: it is that of a hole, of a definition with an error, or of a variable that is still bound. */
  | { readonly kind: 'unknown-type' };

/** The terms on which the problem rests. If one is unfinished, the problem may be none. */
export function groundsOf(heap: Heap, problem: Problem): (Term | undefined)[] {
  switch (problem.kind) {
    case 'mismatch':
      return [problem.actual, problem.expected];
    case 'unmatched':
    case 'other-result':
      return [problem.actual, ...problem.given.map(({ value }) => value)];
    case 'unequal':
      return [problem.left, problem.right];
    case 'refuted':
      return [problem.refutation.claim];
    case 'escape':
      return [problem.type];
    case 'unstable':
    case 'forbidden-variable':
      return [heap.typeOf(problem.variable)];
    case 'unknown-type':
      return [];
  }
}

/** Whether the problem may be none once the holes are filled and the types of all variables are known. */
export function* isProvisional(heap: Heap, problem: Problem): Work<boolean> {
  if (problem.kind === 'unknown-type') return true;
  for (const term of heap.hasUnfinished ? groundsOf(heap, problem) : [])
    if (yield* isUnfinished(heap, term)) return true;
  return false;
}

export interface Site {
  readonly rule: Rule;
  readonly step?: Step;
}

/**
 * Why a term has no type. Each rule that it passes through on its way out adds to its place.
 * It is no `Error`, since a search throws very many, and would spend its time on their stack traces.
 */
export class TypingFailure {
  /** The arguments that lead from the term that was asked about to the culprit, innermost first. */
  path: number[] = [];
  /** The rule and the premise that failed. */
  site?: Site;
  /** The premise that asked, if the culprit is a term that a rule built and not a part of the program. */
  askedBy?: Site;
  /** Where the metavariables of the failed premise came from, if not from the arguments. */
  readonly inferred: { readonly slot: Slot; readonly subject: Term; readonly isWhole: boolean }[] = [];
  /** The variables that premises had assumed around the culprit, innermost first. */
  readonly scope: Term[] = [];

  constructor(readonly problem: Problem) {}

  /** Notes that this failure stopped a step of the rule for a term with `args`, while it was asking about `asked`. */
  passThrough(
    rule: Rule,
    step: Step,
    asked: GoalSubject | undefined,
    args: readonly Term[],
    assumed: readonly Term[],
  ): void {
    this.scope.push(...assumed.toReversed());
    if (!this.site) {
      this.site = { rule, step };
      this.noteInferred(rule, step, args);
    } else if (asked?.argument === undefined) {
      this.askedBy = { rule, step };
    }
    if (asked?.argument === undefined) this.path = [];
    else this.path.push(asked.argument);
  }

  private noteInferred({ steps }: Rule, failed: Step, args: readonly Term[]): void {
    const used = slotsIn(
      failed.goal.kind === 'check'
        ? failed.goal.type
        : failed.goal.kind === 'claim'
          ? failed.goal.claim
          : undefined,
    );
    if (used.length === 0) return;
    for (const { goal, firstSlot } of steps) {
      if ((goal.kind !== 'infer' && goal.kind !== 'match') || goal.subject.argument === undefined) continue;
      const subject = args[goal.subject.argument];
      if (!subject) continue;
      for (const slot of new Set(slotsIn(goal.type))) {
        if (slot.index >= firstSlot && used.includes(slot))
          this.inferred.push({ slot, subject, isWhole: goal.kind === 'infer' });
      }
    }
  }
}

/** The failure that ends the work, or nothing if it succeeds. */
export function* failureOf(work: Work<unknown>): Work<TypingFailure | undefined> {
  try {
    yield* work;
    return undefined;
  } catch (thrown) {
    if (thrown instanceof TypingFailure) return thrown;
    throw thrown;
  }
}
