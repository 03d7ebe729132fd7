import type { Work } from '../../trusted/work';
import { present } from '../faults';
import { shouldPause } from '../pace';
import type { Goal, GoalSubject, ResultPattern, Rule, Step } from '../plan';
import { recurse, type Recursion } from '../recursion';
import type { Bindings } from './bindings';
import type { Budget } from './budget';
import type { ClaimRecord, PremiseRecord, Typing } from './evidence';
import { TypingFailure } from './failure';
import type { Heap } from './heap';
import { freeVariables } from './inspect';
import type { Normalizer } from './normalize';
import { abstract } from './substitute';
import type { Term } from './term';
import type { Variables } from './variables';

/** A premise, or an assumption in one, costs this many visits to a node. */
export const PREMISE_WORK = 20;

/** What premises ask. */
export interface Prover {
  readonly heap: Heap;
  readonly budget: Budget;
  readonly normalizer: Normalizer;
  readonly variables: Variables;
  /** `wanted` only tells a hole what it should be. */
  derive(term: Term, wanted?: Term): Recursion<Term | undefined>;
  search(claim: Term): Recursion<ClaimRecord>;
  admit(variable: Term): Work<void>;
}

/** One application of a rule. */
export interface RuleUse {
  readonly rule: Rule;
  readonly bindings: Bindings;
  /** Of a typing rule. */
  readonly typing?: Typing;
  readonly records?: PremiseRecord[];
  /** The term has passed a check before, so only what finds types is done. */
  readonly isTrusting?: boolean;
  /** If there are holes, what the slots would be if the term had the type that is wanted of it. */
  readonly guesses?: readonly Term[];
}

/** Checks the premises of typing rules, judgements and reductions alike. Each method throws a `TypingFailure`. */
export class Premises {
  constructor(private readonly prover: Prover) {}

  *check(use: RuleUse, step: Step): Recursion<void> {
    const { prover } = this;
    const { heap, variables } = prover;
    const { bindings, isTrusting } = use;
    const { goal } = step;
    const outer = variables.depth;
    const assumed: Term[] = [];
    const record: PremiseRecord = { step, assumed, holds: false };
    use.records?.push(record);
    // The part of the step that is running, so that a failure can be traced to an argument.
    let asked: GoalSubject | undefined;
    if (shouldPause(PREMISE_WORK)) yield;
    try {
      bindings.assumed = assumed;
      for (const { binder, sort, type: template, needsCheck } of step.context) {
        if (shouldPause(PREMISE_WORK)) yield;
        const type = template && (yield* bindings.build(template));
        if (type && needsCheck && !isTrusting) yield* recurse(prover.derive(type));
        const variable = yield* variables.assume(bindings.nameOf(binder), sort, type);
        assumed.push(variable);
        yield* prover.admit(variable);
      }
      if (goal.kind === 'equal') {
        record.subject = yield* bindings.build(goal.left);
        record.object = yield* bindings.build(goal.right);
        if (!isTrusting) yield* this.requireEqual(record.subject, record.object);
      } else if (goal.kind === 'claim') {
        if (!isTrusting || goal.result) yield* this.requireClaim(goal, bindings, record);
      } else {
        asked = goal.subject;
        const subject = (record.subject = yield* this.open(goal.subject, use));
        if (isTrusting && (goal.kind === 'formed' || goal.kind === 'check')) return;
        const wanted = use.guesses && goal.kind !== 'formed' ? yield* this.guessType(goal, use) : undefined;
        const type = yield* recurse(prover.derive(subject, wanted));
        if (goal.kind === 'check')
          yield* this.requireType(subject, present(type), (record.object = yield* bindings.build(goal.type)));
        else if (goal.kind === 'infer') yield* this.bindInferred(goal, subject, present(type), bindings);
        else if (goal.kind === 'match')
          yield* this.takeApart('unmatched', subject, present(type), goal.result, bindings);
      }
      record.holds = true;
    } catch (failure) {
      if (failure instanceof TypingFailure)
        failure.passThrough(
          use.rule,
          step,
          asked,
          use.typing ? heap.argumentsOf(use.typing.term) : [],
          assumed,
        );
      throw failure;
    } finally {
      variables.leaveTo(outer);
    }
  }

  *requireType(term: Term, actual: Term, expected: Term): Work<void> {
    const { normalizer } = this.prover;
    if (yield* normalizer.convertible(actual, expected)) return;
    throw new TypingFailure({
      kind: 'mismatch',
      term,
      actual: yield* normalizer.normalize(actual),
      expected: yield* normalizer.normalize(expected),
    });
  }

  *requireEqual(left: Term, right: Term): Work<void> {
    const { normalizer } = this.prover;
    if (yield* normalizer.convertible(left, right)) return;
    throw new TypingFailure({
      kind: 'unequal',
      left: yield* normalizer.normalize(left),
      right: yield* normalizer.normalize(right),
    });
  }

  private *requireClaim(
    goal: Goal & { kind: 'claim' },
    bindings: Bindings,
    record: PremiseRecord,
  ): Recursion<void> {
    const found = yield* recurse(this.prover.search(yield* bindings.build(goal.claim)));
    const { claim, refutation, output } = (record.claim = found);
    if (found.isUndecided) throw new TypingFailure({ kind: 'unknown-type' });
    if (refutation) throw new TypingFailure({ kind: 'refuted', refutation });
    if (goal.result) yield* this.takeApart('other-result', claim, present(output), goal.result, bindings);
  }

  private *takeApart(
    kind: 'unmatched' | 'other-result',
    term: Term,
    found: Term,
    expected: ResultPattern,
    bindings: Bindings,
  ): Work<void> {
    const { heap, budget, normalizer } = this.prover;
    const { pattern } = expected;
    const { assumed } = bindings;
    const looksInside = pattern.kind === 'apply' || (pattern.kind === 'bind' && pattern.without.length > 0);
    const actual = looksInside ? yield* normalizer.normalize(found) : found;
    const closed = yield* abstract(heap, actual, assumed, budget);
    if (yield* bindings.matches(pattern, closed, assumed.length, (a, b) => normalizer.convertible(a, b)))
      return;
    const given = expected.given.map((slot) => ({ slot, value: present(bindings.slots[slot.index]) }));
    throw new TypingFailure({ kind, term, actual, expected, given });
  }

  private *guessType(
    { type }: Extract<Goal, { type: unknown }>,
    { bindings, guesses = [] }: RuleUse,
  ): Work<Term | undefined> {
    const completed = bindings.completedBy(guesses);
    return completed.canBuild(type) ? yield* completed.build(type) : undefined;
  }

  private *open({ template, argument }: GoalSubject, { bindings, typing }: RuleUse): Work<Term> {
    const body = yield* bindings.build(template);
    if (typing && argument !== undefined && template.kind === 'meta' && !typing.opened[argument]) {
      const variables: Term[] = [];
      for (const value of template.values) variables.push(yield* bindings.build(present(value)));
      typing.opened[argument] = { body, variables };
    }
    return body;
  }

  private *bindInferred(
    goal: Goal & { kind: 'infer' },
    subject: Term,
    type: Term,
    bindings: Bindings,
  ): Work<void> {
    const { heap, budget, normalizer } = this.prover;
    const kept = goal.kept.map((position) => present(bindings.assumed[position]));
    const dropped = bindings.assumed.filter((variable) => !kept.includes(variable));
    let found = type;
    if (dropped.length > 0) {
      // A variable that reduces away is no dependency.
      if (yield* this.firstMentioned(dropped, found)) found = yield* normalizer.normalize(found);
      const variable = yield* this.firstMentioned(dropped, found);
      if (variable)
        throw new TypingFailure({ kind: 'escape', term: subject, type: found, variable, slot: goal.slot });
    }
    bindings.slots[goal.slot.index] = yield* abstract(heap, found, kept, budget);
  }

  private *firstMentioned(variables: readonly Term[], term: Term): Work<Term | undefined> {
    const { heap, budget } = this.prover;
    const oldest = Math.min(...variables.map((variable) => heap.newest(variable)));
    return (yield* freeVariables(heap, term, oldest, budget)).find((variable) =>
      variables.includes(variable),
    );
  }
}
