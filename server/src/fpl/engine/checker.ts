import type { Work } from '../../trusted/work';
import { quote } from '../../text/wording';
import { present } from '../faults';
import { grouped, LimitExceeded, MAX_TYPING_DEPTH, MAX_TYPING_WORK } from '../limits';
import { shouldPause } from '../pace';
import type { Axiom, Goal, Language, Mark, Subject } from '../plan';
import { recurse, unwind, type Recursion } from '../recursion';
import { Bindings } from './bindings';
import { Budget } from './budget';
import { TypingFailure } from './failure';
import type { Heap } from './heap';
import { equal, freeVariables } from './inspect';
import { Normalizer } from './normalize';
import { ShardedMap } from './sharded-map';
import { abstract } from './substitute';
import type { StoredTerm, Term } from './term';
import { Variables } from './variables';

/** What is known of an application, even if its check failed half way. */
export interface Typing {
  readonly term: Term;
  state: 'checking' | 'checked' | 'failed';
  /** Only terms of the sort `tm` have one. */
  type?: Term;
  /** Each argument as its premise saw it, with variables for the names that it binds. */
  readonly opened: { readonly body: Term; readonly variables: readonly Term[] }[];
}

/** The terms that earlier items have checked, with their types. */
export type Definitions = WeakMap<StoredTerm, { readonly type: StoredTerm | undefined }>;

/** A premise, or an assumption in one, costs this many visits to a node. */
const PREMISE_WORK = 20;

/** Types terms by the plans of their rules. Every term is typed once, however often the premises ask. */
export class Checker {
  readonly normalizer: Normalizer;
  private readonly budget = new Budget(
    MAX_TYPING_WORK,
    () =>
      new LimitExceeded(
        `Checking this builds more than ${grouped(MAX_TYPING_WORK)} nodes.\nSplit it into smaller parts.`,
      ),
  );
  private readonly variables: Variables;
  private readonly typings = new ShardedMap<number, Typing[]>();
  /** The rules that are being applied, outermost first. */
  private readonly active: Axiom[] = [];

  constructor(
    private readonly heap: Heap,
    private readonly language: Language,
    private readonly definitions: Pick<Definitions, 'get'> = new WeakMap(),
    /** The terms that it is asked about have passed a check before, so it does only what finds types. */
    private readonly isTrusting = false,
  ) {
    this.normalizer = new Normalizer(heap);
    this.variables = new Variables(heap, this.budget);
  }

  /** The type of a term; a well-formed term of another sort has none. */
  infer(term: Term): Work<Term | undefined> {
    return unwind(this.derive(term));
  }

  *check(term: Term, expected: Term): Work<void> {
    yield* this.requireType(term, present(yield* this.infer(term)), expected);
  }

  /** The mark at the top of the specification limits the types of all variables. */
  *admit(variable: Term): Work<void> {
    const { mark } = this.language;
    if (mark && !this.isTrusting && !(yield* this.isListed(variable, mark)))
      throw new TypingFailure({ kind: 'forbidden-variable', variable, mark });
  }

  *typingOf(term: Term): Work<Typing | undefined> {
    for (const typing of this.typings.get(this.heap.hash(term)) ?? []) {
      if (yield* equal(this.heap, typing.term, term, this.budget, true)) return typing;
    }
    return undefined;
  }

  private *derive(term: Term): Recursion<Term | undefined> {
    const { heap } = this;
    const head = heap.head(term);
    if (head.kind === 'bound') throw new Error('a variable has left its binder');
    if (head.kind === 'free') {
      const type = heap.typeOf(term);
      if (!type) throw new TypingFailure({ kind: 'consequence' });
      return type;
    }
    const known = yield* this.typingOf(term);
    const origin = heap.originOf(term);
    const defined = origin && this.definitions.get(origin);
    if (defined) return defined.type && heap.load(defined.type);
    if (known?.state === 'checked') return known.type;
    const axiom = present(head.symbol.axiom);
    if (known?.state === 'checking' || this.active.length >= MAX_TYPING_DEPTH) {
      const { name } = known ? axiom : present(this.active[MAX_TYPING_DEPTH >> 1]);
      throw new LimitExceeded(
        `The check does not end: the premises of the rule ${quote(name)} lead back to it.`,
      );
    }
    const typing = known ?? this.newTyping(term);
    typing.state = 'checking';
    this.active.push(axiom);
    try {
      typing.type = yield* this.applyRule(axiom, typing);
      typing.state = 'checked';
      return typing.type;
    } finally {
      this.active.pop();
      if (typing.state === 'checking') typing.state = 'failed';
    }
  }

  private newTyping(term: Term): Typing {
    this.budget.spend();
    const typing: Typing = { term, state: 'checking', opened: [] };
    this.typings.set(this.heap.hash(term), [...(this.typings.get(this.heap.hash(term)) ?? []), typing]);
    return typing;
  }

  private *applyRule(axiom: Axiom, typing: Typing): Recursion<Term | undefined> {
    const bindings = new Bindings(this.heap, this.budget);
    bindings.matchShape(axiom.pattern, typing.term);
    const outer = this.variables.depth;
    for (const step of axiom.steps) {
      if (shouldPause(PREMISE_WORK)) yield;
      // The part of the step that is running, so that a failure can be traced to an argument.
      let asked: Subject | undefined;
      const assumed: Term[] = [];
      try {
        bindings.assumed = assumed;
        for (const { binder, type: template, needsCheck } of step.context) {
          if (shouldPause(PREMISE_WORK)) yield;
          const type = yield* bindings.build(template);
          if (needsCheck && !this.isTrusting) yield* recurse(this.derive(type));
          const variable = yield* this.variables.assume(bindings.nameOf(binder), type);
          assumed.push(variable);
          yield* this.admit(variable);
        }
        const { goal } = step;
        if (goal.kind === 'equal') {
          yield* this.requireEqual(yield* bindings.build(goal.left), yield* bindings.build(goal.right));
        } else {
          asked = goal.subject;
          const subject = yield* this.open(goal.subject, bindings, typing);
          if (this.isTrusting && goal.kind !== 'infer') continue;
          const type = yield* recurse(this.derive(subject));
          if (goal.kind === 'check')
            yield* this.requireType(subject, present(type), yield* bindings.build(goal.type));
          else if (goal.kind === 'infer') yield* this.bindInferred(goal, subject, present(type), bindings);
        }
      } catch (failure) {
        if (failure instanceof TypingFailure)
          failure.passThrough(axiom, step, asked, this.heap.argumentsOf(typing.term), assumed);
        throw failure;
      } finally {
        this.variables.leaveTo(outer);
      }
    }
    if (axiom.mark && !this.isTrusting) yield* this.requireStable(typing.term, axiom, axiom.mark);
    return axiom.type && (yield* bindings.build(axiom.type));
  }

  private *open({ template, argument }: Subject, bindings: Bindings, typing: Typing): Work<Term> {
    const body = yield* bindings.build(template);
    if (argument !== undefined && template.kind === 'meta' && !typing.opened[argument]) {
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
    const kept = goal.kept.map((position) => present(bindings.assumed[position]));
    const dropped = bindings.assumed.filter((variable) => !kept.includes(variable));
    let found = type;
    if (dropped.length > 0) {
      // A variable that reduces away is no dependency.
      if (yield* this.firstMentioned(dropped, found)) found = yield* this.normalizer.normalize(found);
      const variable = yield* this.firstMentioned(dropped, found);
      if (variable)
        throw new TypingFailure({ kind: 'escape', term: subject, type: found, variable, slot: goal.slot });
    }
    bindings.slots[goal.slot.index] =
      kept.length > 0 ? yield* abstract(this.heap, found, kept, this.budget) : found;
  }

  private *firstMentioned(variables: readonly Term[], term: Term): Work<Term | undefined> {
    const oldest = Math.min(...variables.map((variable) => this.heap.newest(variable)));
    return (yield* freeVariables(this.heap, term, oldest, this.budget)).find((variable) =>
      variables.includes(variable),
    );
  }

  private *requireType(term: Term, actual: Term, expected: Term): Work<void> {
    const { normalizer } = this;
    if (yield* normalizer.convertible(actual, expected)) return;
    throw new TypingFailure({
      kind: 'mismatch',
      term,
      actual: yield* normalizer.normalize(actual),
      expected: yield* normalizer.normalize(expected),
    });
  }

  private *requireEqual(left: Term, right: Term): Work<void> {
    const { normalizer } = this;
    if (this.isTrusting || (yield* normalizer.convertible(left, right))) return;
    throw new TypingFailure({
      kind: 'unequal',
      left: yield* normalizer.normalize(left),
      right: yield* normalizer.normalize(right),
    });
  }

  private *requireStable(term: Term, axiom: Axiom, mark: Mark): Work<void> {
    for (const variable of yield* freeVariables(this.heap, term, 1, this.budget)) {
      if (this.heap.variable(variable)?.isStandIn || (yield* this.isListed(variable, mark))) continue;
      const failure = new TypingFailure({ kind: 'unstable', variable, mark });
      failure.site = { axiom };
      throw failure;
    }
  }

  private *isListed(variable: Term, mark: Mark): Work<boolean> {
    const closed = new Bindings(this.heap, this.budget);
    for (const listed of mark.types) {
      if (shouldPause(PREMISE_WORK)) yield;
      if (
        yield* this.normalizer.convertible(present(this.heap.typeOf(variable)), yield* closed.build(listed))
      )
        return true;
    }
    return false;
  }
}
