import type { Work } from '../../trusted/work';
import { present } from '../faults';
import { countWork, shouldPause } from '../pace';
import { slotsIn, type Binder, type Pattern, type Template } from '../plan';
import type { Budget } from './budget';
import type { Heap } from './heap';
import { equal, mentionsIndex } from './inspect';
import { isReady, substitute, type Pending } from './substitute';
import { bindersAt, bound, type ApplicationHead, type Term } from './term';

/** A part of a match that has to look inside its term. */
interface Condition {
  readonly pattern: Exclude<Pattern, { kind: 'apply' }>;
  readonly term: Term;
  readonly depth: number;
}

export type Equality = (left: Term, right: Term) => Work<boolean>;

/** Building a part of a template costs several visits to a node. */
const BUILD_WORK = 4;

/** What the slots of a rule stand for in one use of it. */
export class Bindings {
  readonly slots: Term[] = [];
  /** The variables for the context of the premise at hand. */
  assumed: readonly Term[] = [];
  private conditions?: Condition[];

  constructor(
    private readonly heap: Heap,
    private readonly budget: Budget,
  ) {}

  /**
   * The quick half of a match, which fills the slots. `meetsConditions` is the other.
   * `depth` counts the binders of the pattern that lie around the term.
   */
  matchShape(pattern: Pattern, term: Term, depth = 0): boolean {
    countWork(1);
    if (pattern.kind !== 'same') this.slots[pattern.slot.index] = term;
    if (pattern.kind !== 'apply') {
      if (pattern.kind === 'same' || pattern.without.length > 0)
        (this.conditions ??= []).push({ pattern, term, depth });
      return true;
    }
    const head = this.heap.application(term);
    if (head?.symbol !== pattern.symbol) return false;
    return pattern.args.every((part, position) =>
      this.matchShape(part, this.heap.argument(term, position), depth + bindersAt(head, position)),
    );
  }

  get hasConditions(): boolean {
    return this.conditions !== undefined;
  }

  /** Both halves of a match. */
  *matches(pattern: Pattern, term: Term, depth = 0, areEqual?: Equality): Work<boolean> {
    this.conditions = undefined;
    return this.matchShape(pattern, term, depth) && (yield* this.meetsConditions(areEqual));
  }

  /** Parts that must be the same are compared as they are written, unless `areEqual` is given. */
  *meetsConditions(areEqual?: Equality): Work<boolean> {
    const { heap, budget } = this;
    for (const { pattern, term, depth } of this.conditions ?? []) {
      if (pattern.kind === 'same') {
        const other = yield* this.build(pattern.template, depth);
        if (!(yield* areEqual ? areEqual(term, other) : equal(heap, term, other, budget))) return false;
      } else {
        for (const index of pattern.without)
          if (yield* mentionsIndex(heap, term, index, budget)) return false;
      }
    }
    return true;
  }

  canBuild(template: Template | undefined): boolean {
    return slotsIn(template).every(({ index }) => this.slots[index] !== undefined);
  }

  /** A copy in which the slots that are empty here have the values that `guesses` has for them. */
  completedBy(guesses: readonly Term[]): Bindings {
    const copy = new Bindings(this.heap, this.budget);
    copy.assumed = this.assumed;
    for (const slots of [guesses, this.slots]) slots.forEach((term, index) => (copy.slots[index] = term));
    return copy;
  }

  *build(template: Template, depth = 0): Work<Term> {
    const term = this.start(template, depth);
    return isReady(term) ? term : yield* term;
  }

  /** As `build`, with no generator where there is nothing to wait for. */
  start(template: Template, depth = 0): Pending {
    switch (template.kind) {
      case 'bound':
        return bound(template.index);
      case 'assumed':
        return present(this.assumed[template.position]);
      case 'meta':
        return this.startInstance(template, depth);
      case 'apply':
        return this.buildApplication(template, depth);
    }
  }

  nameOf({ name, namedAfter }: Binder): string {
    const node = namedAfter && this.slots[namedAfter.node.index];
    return (node && this.heap.application(node)?.names[namedAfter.argument]?.[namedAfter.position]) || name;
  }

  private startInstance(template: Template & { kind: 'meta' }, depth: number): Pending {
    const body = present(this.slots[template.slot.index]);
    // Nothing is built for the values yet: a `Pending` does its work only once it is run.
    const values = template.values.map((part) => part && this.start(part, depth));
    countWork(1 + values.length);
    return values.every((value): value is Term | undefined => !value || isReady(value))
      ? substitute(this.heap, body, values, depth, this.budget)
      : this.buildInstance(body, values, depth);
  }

  private *buildInstance(body: Term, pending: readonly (Pending | undefined)[], depth: number): Work<Term> {
    const values: (Term | undefined)[] = [];
    for (const value of pending) {
      if (shouldPause(BUILD_WORK)) yield;
      values.push(!value || isReady(value) ? value : yield* value);
    }
    const term = substitute(this.heap, body, values, depth, this.budget);
    return isReady(term) ? term : yield* term;
  }

  private *buildApplication(template: Template & { kind: 'apply' }, depth: number): Work<Term> {
    this.budget.spend();
    for (const { binders, body } of template.args) {
      if (shouldPause(BUILD_WORK)) yield;
      const argument = this.start(body, depth + binders.length);
      this.heap.operands.push(isReady(argument) ? argument : yield* argument);
    }
    return this.heap.applyToOperands(this.headOf(template));
  }

  private headOf(template: Template & { kind: 'apply' }): ApplicationHead {
    const { heap } = this;
    const recent = heap.recentHeads.get(template);
    if (recent && this.hasNames(template, recent)) return recent;
    const names = template.args.map(({ binders }) => binders.map((it) => this.nameOf(it)));
    const head = heap.headFor(template.symbol, names);
    heap.recentHeads.set(template, head);
    return head;
  }

  private hasNames({ args }: Template & { kind: 'apply' }, { names }: ApplicationHead): boolean {
    return args.every(({ binders }, argument) =>
      binders.every((binder, position) => this.nameOf(binder) === names[argument]?.[position]),
    );
  }
}
