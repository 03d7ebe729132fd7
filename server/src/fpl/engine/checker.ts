import { grouped, quote } from '../../text/wording';
import type { Work } from '../../trusted/work';
import { present } from '../faults';
import { ITEM_LIMITS, LimitExceeded, MAX_TYPING_DEPTH, type EngineLimits } from '../limits';
import { shouldPause } from '../pace';
import {
  TERM_SORT,
  type Axiom,
  type Language,
  type Mark,
  type Reduction,
  type Rule,
  type Slot,
  type Step,
} from '../plan';
import { unwind, type Recursion } from '../recursion';
import { Bindings } from './bindings';
import { Budget } from './budget';
import type { ClaimRecord, HoleGoal, Typing } from './evidence';
import { isProvisional, TypingFailure } from './failure';
import { guessSlots } from './guess';
import type { Heap } from './heap';
import { freeVariables } from './inspect';
import { Normalizer, type Observer } from './normalize';
import { PREMISE_WORK, Premises, type Prover, type RuleUse } from './premises';
import { ClaimSearch } from './search';
import type { StoredTerm, Term } from './term';
import { TermTable } from './term-table';
import { Variables } from './variables';

/** The terms that earlier items have checked, with their types. */
export type Definitions = WeakMap<StoredTerm, { readonly type: StoredTerm | undefined }>;

export interface CheckerOptions {
  readonly definitions?: Pick<Definitions, 'get'>;
  readonly limits?: EngineLimits;
  /** The terms that it is asked about have passed a check before, so it does only what finds types. */
  readonly isTrusting?: boolean;
  /** It keeps the premises of each rule that it applies, for a derivation. */
  readonly isRecording?: boolean;
  /** Given if the terms have holes, to be filled with what is wanted of each. */
  readonly holes?: Map<Term, HoleGoal>;
  readonly observe?: Observer;
  /** Sees each typing rule that has been applied, and each rule of a judgement that has been tried. */
  readonly onRule?: (rule: Rule, holds: boolean) => void;
}

const unknownType = (): TypingFailure => new TypingFailure({ kind: 'unknown-type' });

/** Types terms by the plans of their rules. Every term is typed once, however often the premises ask. */
export class Checker implements Prover {
  readonly budget: Budget;
  readonly normalizer: Normalizer;
  readonly variables: Variables;
  readonly premises = new Premises(this);
  private readonly judgements: ClaimSearch;
  private readonly typings: TermTable<Typing>;
  /** The rules that are being applied, outermost first. */
  private readonly active: Axiom[] = [];

  constructor(
    readonly heap: Heap,
    private readonly language: Language,
    private readonly options: CheckerOptions = {},
  ) {
    const { limits = ITEM_LIMITS, observe, isRecording, onRule } = options;
    this.budget = new Budget(
      limits.typingWork,
      () =>
        new LimitExceeded(
          `Checking this builds more than ${grouped(limits.typingWork)} nodes.\nSplit it into smaller parts.`,
        ),
    );
    this.normalizer = new Normalizer(heap, {
      limits,
      observe,
      premisesHold: (rule, bindings) => unwind(this.premisesHold(rule, bindings)),
    });
    this.variables = new Variables(heap, this.budget);
    this.typings = new TermTable(heap, this.budget);
    this.judgements = new ClaimSearch(this, this.premises, {
      mostSteps: limits.searchSteps,
      isRecording,
      onRule,
    });
  }

  /** The type of a term; a well-formed term of another sort has none. `wanted` is only for its holes. */
  infer(term: Term, wanted?: Term): Work<Term | undefined> {
    return unwind(this.derive(term, wanted));
  }

  *check(term: Term, expected: Term): Work<void> {
    yield* this.premises.requireType(term, present(yield* this.infer(term, expected)), expected);
  }

  /** The mark at the top of the specification limits the types of all variables that have one. */
  *admit(variable: Term): Work<void> {
    const { mark } = this.language;
    if (
      mark &&
      !this.options.isTrusting &&
      this.heap.typeOf(variable) &&
      !(yield* this.isListed(variable, mark))
    )
      throw new TypingFailure({ kind: 'forbidden-variable', variable, mark });
  }

  typingOf(term: Term): Work<Typing | undefined> {
    return this.typings.get(term);
  }

  search(claim: Term): Recursion<ClaimRecord> {
    return this.judgements.decide(claim);
  }

  *derive(term: Term, wanted?: Term): Recursion<Term | undefined> {
    const { heap, options } = this;
    // The premise of a reduction may ask about a term under a binder.
    if (heap.loose(term) > 0) throw unknownType();
    const head = heap.application(term);
    if (!head) return this.typeOfVariable(term, wanted);
    const known = yield* this.typings.get(term);
    const origin = heap.originOf(term);
    const defined = origin && options.definitions?.get(origin);
    if (defined) return defined.type && heap.load(defined.type);
    if (known?.state === 'checked') return known.type;
    const { axiom } = head.symbol;
    if (!axiom) throw unknownType();
    if (known?.state === 'checking' || this.active.length >= MAX_TYPING_DEPTH) {
      const { name } = known ? axiom : present(this.active[MAX_TYPING_DEPTH >> 1]);
      throw new LimitExceeded(
        `The check does not end: the premises of the rule ${quote(name)} lead back to it.`,
      );
    }
    if (known) this.budget.spend();
    const typing = known ?? this.typings.add(term, { term, state: 'checking', opened: [] });
    typing.state = 'checking';
    this.active.push(axiom);
    try {
      typing.type = yield* this.applyRule(axiom, typing, wanted);
      typing.state = 'checked';
      options.onRule?.(axiom, true);
      return typing.type;
    } finally {
      this.active.pop();
      if (typing.state === 'checking') typing.state = 'failed';
    }
  }

  private typeOfVariable(variable: Term, wanted: Term | undefined): Term | undefined {
    const { sort, role } = present(this.heap.variable(variable));
    const { holes } = this.options;
    const goal = holes?.get(variable);
    if (role === 'hole' && (!goal || (wanted && !goal.type)))
      holes?.set(variable, { type: wanted, scope: this.variables.inScope });
    if (sort !== TERM_SORT) return undefined;
    const type = role === 'hole' ? (wanted ?? goal?.type) : this.heap.typeOf(variable);
    // Indices that point outside the type are right only at the place where the variable was assumed.
    if (!type || this.heap.loose(type) > 0) throw unknownType();
    return type;
  }

  private *applyRule(axiom: Axiom, typing: Typing, wanted: Term | undefined): Recursion<Term | undefined> {
    const { heap, budget, options } = this;
    const { isTrusting, holes } = options;
    const bindings = new Bindings(heap, budget);
    bindings.matchShape(axiom.pattern, typing.term);
    const records = (typing.premises = options.isRecording ? [] : undefined);
    const guesses = holes && (yield* this.guess(axiom, wanted));
    const use: RuleUse = { rule: axiom, bindings, typing, records, isTrusting, guesses };
    for (const step of axiom.steps)
      yield* holes ? this.checkAroundHoles(use, step) : this.premises.check(use, step);
    if (holes && !bindings.canBuild(axiom.type)) throw unknownType();
    if (axiom.mark && !isTrusting) yield* this.requireStable(typing.term, axiom, axiom.mark);
    return axiom.type && (yield* bindings.build(axiom.type));
  }

  private *guess({ type }: Axiom, wanted: Term | undefined): Work<Term[]> {
    if (!type || !wanted) return [];
    const normal = type.kind === 'apply' ? yield* this.normalizer.normalize(wanted) : wanted;
    return yield* guessSlots(this.heap, this.budget, type, normal, 'safe');
  }

  /** A premise that a hole keeps from being decided is passed over, so that the other holes and errors are found. */
  private *checkAroundHoles(use: RuleUse, step: Step): Recursion<void> {
    const { bindings } = use;
    const possible = decidablePart(step, bindings);
    if (!possible) return;
    try {
      yield* this.premises.check(use, possible);
    } catch (failure) {
      if (!(failure instanceof TypingFailure)) throw failure;
      if (!(yield* isProvisional(this.heap, failure.problem))) throw failure;
      // A match that fails leaves some of its slots filled.
      bindings.slots.length = Math.min(bindings.slots.length, step.firstSlot);
    }
  }

  private *premisesHold(rule: Reduction, bindings: Bindings): Recursion<boolean> {
    try {
      for (const step of rule.steps) yield* this.premises.check({ rule, bindings }, step);
      return true;
    } catch (failure) {
      if (failure instanceof TypingFailure) return false;
      throw failure;
    }
  }

  private *requireStable(term: Term, rule: Axiom, mark: Mark): Work<void> {
    for (const variable of yield* freeVariables(this.heap, term, 1, this.budget)) {
      if (this.heap.variable(variable)?.role !== 'variable' || (yield* this.isListed(variable, mark)))
        continue;
      const failure = new TypingFailure({ kind: 'unstable', variable, mark });
      failure.site = { rule };
      throw failure;
    }
  }

  private *isListed(variable: Term, mark: Mark): Work<boolean> {
    const type = this.heap.typeOf(variable);
    const closed = new Bindings(this.heap, this.budget);
    for (const listed of mark.types) {
      if (shouldPause(PREMISE_WORK)) yield;
      if (type && (yield* this.normalizer.convertible(type, yield* closed.build(listed)))) return true;
    }
    return false;
  }
}

/** The step, or as much of it as needs none of the slots that are empty. */
function decidablePart(whole: Step, bindings: Bindings): Step | undefined {
  const { context, goal } = whole;
  const step = context.every(({ type }) => bindings.canBuild(type))
    ? whole
    : {
        ...whole,
        context: context.map((it) => (bindings.canBuild(it.type) ? it : { ...it, type: undefined })),
      };
  const isGiven = ({ index }: Slot): boolean => bindings.slots[index] !== undefined;
  if (goal.kind === 'equal')
    return bindings.canBuild(goal.left) && bindings.canBuild(goal.right) ? step : undefined;
  if (goal.kind === 'claim')
    return bindings.canBuild(goal.claim) && (goal.result?.given.every(isGiven) ?? true) ? step : undefined;
  if (!bindings.canBuild(goal.subject.template)) return undefined;
  const isWhole =
    goal.kind === 'check'
      ? bindings.canBuild(goal.type)
      : goal.kind !== 'match' || goal.result.given.every(isGiven);
  return isWhole ? step : { ...step, goal: { kind: 'formed', subject: goal.subject } };
}
