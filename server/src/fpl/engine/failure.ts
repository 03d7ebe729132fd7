import { present } from '../faults';
import type { Axiom, Mark, Slot, Step, Subject, Template } from '../plan';
import type { Term } from './term';

/** Types in a problem are in normal form. */
export type Problem =
  | { readonly kind: 'mismatch'; readonly term: Term; readonly actual: Term; readonly expected: Term }
  | { readonly kind: 'unequal'; readonly left: Term; readonly right: Term }
  | {
      readonly kind: 'escape';
      readonly term: Term;
      readonly type: Term;
      readonly variable: Term;
      readonly slot: Slot;
    }
  | { readonly kind: 'unstable'; readonly variable: Term; readonly mark: Mark }
  | { readonly kind: 'forbidden-variable'; readonly variable: Term; readonly mark: Mark }
  /** It follows from an error that has been reported. */
  | { readonly kind: 'consequence' };

export interface Site {
  readonly axiom: Axiom;
  readonly step?: Step;
}

/** Why a term has no type. Each rule that it passes through on its way out adds to its place. */
export class TypingFailure extends Error {
  /** The arguments that lead from the term that was asked about to the culprit, innermost first. */
  path: number[] = [];
  /** The rule and the premise that failed. */
  site?: Site;
  /** The premise that asked, if the culprit is a term that a rule built and not a part of the program. */
  askedBy?: Site;
  /** Where the metavariables of the failed premise came from, if not from the arguments. */
  readonly inferred: { readonly slot: Slot; readonly subject: Term }[] = [];
  /** The variables that premises had assumed around the culprit, innermost first. */
  readonly scope: Term[] = [];

  constructor(readonly problem: Problem) {
    super(problem.kind);
  }

  /** Notes that this failure stopped a step of the rule for a term with `args`, while it was asking about `asked`. */
  passThrough(
    axiom: Axiom,
    step: Step,
    asked: Subject | undefined,
    args: readonly Term[],
    assumed: readonly Term[],
  ): void {
    this.scope.push(...assumed.toReversed());
    if (!this.site) {
      this.site = { axiom, step };
      this.noteInferred(axiom, step, args);
    } else if (asked?.argument === undefined) {
      this.askedBy = { axiom, step };
    }
    if (asked?.argument === undefined) this.path = [];
    else this.path.push(asked.argument);
  }

  private noteInferred(axiom: Axiom, failed: Step, args: readonly Term[]): void {
    if (failed.goal.kind !== 'check') return;
    for (const { goal } of axiom.steps) {
      if (goal.kind !== 'infer' || goal.subject.argument === undefined) continue;
      const subject = present(args[goal.subject.argument]);
      if (usesSlot(failed.goal.type, goal.slot.index)) {
        this.inferred.push({ slot: goal.slot, subject });
      }
    }
  }
}

const usesSlot = (template: Template | undefined, index: number): boolean =>
  template?.kind === 'meta'
    ? template.slot.index === index || template.values.some((value) => usesSlot(value, index))
    : template?.kind === 'apply' && template.args.some(({ body }) => usesSlot(body, index));
