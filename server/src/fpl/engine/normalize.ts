import type { Work } from '../../trusted/work';
import { listOf, quote } from '../../text/wording';
import { present } from '../faults';
import { grouped, LimitExceeded, MAX_NORMALIZATION_WORK, MAX_REDUCTIONS } from '../limits';
import { shouldPause } from '../pace';
import type { Reduction } from '../plan';
import { Bindings } from './bindings';
import { Budget } from './budget';
import type { Heap } from './heap';
import { equal, mayBeEqual } from './inspect';
import { Printer } from './show';
import { isReady } from './substitute';
import type { Term } from './term';

export class Divergence extends LimitExceeded {
  constructor(
    message: string,
    /** The reductions that are to blame. */
    readonly culprits: readonly Reduction[],
  ) {
    super(message);
  }
}

const SHOWN_CULPRITS = 5;
const SHOWN_LENGTH = 60;

function blame(culprits: readonly Reduction[]): string {
  if (culprits.length === 0) return '';
  const names = listOf(culprits.map(({ name }) => quote(name)));
  return culprits.length === 1
    ? `: the reduction ${names} keeps applying`
    : `: the reductions ${names} keep applying`;
}

/**
 * A frame is a term, what it has been reduced to so far, and the position of the argument at hand.
 * The normal forms of the arguments before that are on `operands`.
 */
const FRAME_LENGTH = 3;

/** Sees each step. `around` names the variables that are bound around the redex, outermost first. */
export type Observer = (
  reduction: Reduction,
  redex: Term,
  reduct: Term,
  around: Work<string[]>,
) => Work<void>;

export interface NormalizerOptions {
  readonly observe?: Observer;
  /** For a term that has been normalized within the limits before. */
  readonly isUnlimited?: boolean;
}

/** Trying a reduction costs several visits to a node. */
const MATCH_WORK = 4;

/**
 * Arguments first, under binders too, and then the first reduction that matches. Normal forms are remembered
 * in the heap only, so that whether a limit is reached does not depend on earlier work.
 */
export class Normalizer {
  private readonly budget: Budget;
  private readonly uses = new Map<Reduction, { count: number; last: number }>();
  private steps = 0;
  /** A redex of a frame that is still on the stack. */
  private watched?: { readonly redex: Term; readonly depth: number; readonly step: number };

  constructor(
    private readonly heap: Heap,
    private readonly options: NormalizerOptions = {},
  ) {
    this.budget = new Budget(options.isUnlimited ? Infinity : MAX_NORMALIZATION_WORK, () =>
      this.divergence(),
    );
  }

  *convertible(left: Term, right: Term): Work<boolean> {
    const { heap, budget } = this;
    if (yield* equal(heap, left, right, budget)) return true;
    return yield* equal(heap, yield* this.normalize(left), yield* this.normalize(right), budget);
  }

  *normalize(root: Term): Work<Term> {
    const { heap, budget } = this;
    const { frames, operands } = heap;
    const known = this.recall(root);
    if (known) return known;
    const bottom = frames.length;
    this.watched = undefined;
    budget.spend();
    // The top frame is kept in these variables.
    for (let origin = root, node = root, position = 0; ;) {
      if (shouldPause()) yield;
      const head = present(heap.application(node));
      if (position < head.names.length) {
        const argument = heap.argument(node, position);
        const normal = this.recall(argument);
        if (normal) {
          operands.push(normal);
          position++;
          continue;
        }
        budget.spend();
        frames.push(origin);
        frames.push(node);
        frames.push(position);
        origin = node = argument;
        position = 0;
        continue;
      }

      const redex = heap.withOperands(node, head);
      let reduct: Term | undefined;
      for (const reduction of head.symbol.reductions) {
        if (shouldPause(MATCH_WORK)) yield;
        const bindings = new Bindings(heap, budget);
        if (!bindings.matchShape(reduction.pattern, redex)) continue;
        if (bindings.hasConditions && !(yield* bindings.meetsConditions())) continue;
        reduct = yield* this.step(reduction, bindings, redex, bottom);
        break;
      }
      if (!reduct) heap.setNormalForm(redex, redex);
      node = reduct ?? redex;
      position = 0;
      const result = this.recall(node);
      if (!result) continue;

      heap.setNormalForm(origin, result);
      if (frames.length === bottom) return result;
      this.forget(frames.length);
      operands.push(result);
      position = frames.pop() + 1;
      node = frames.pop() as Term;
      origin = frames.pop() as Term;
    }
  }

  private recall(term: Term): Term | undefined {
    return this.heap.application(term) ? this.heap.normalForm(term) : term;
  }

  private *step(reduction: Reduction, bindings: Bindings, redex: Term, bottom: number): Work<Term> {
    const { heap, watched } = this;
    if (this.steps >= MAX_REDUCTIONS && !this.options.isUnlimited) throw this.divergence();
    this.steps++;
    this.count(reduction);
    if (
      watched &&
      mayBeEqual(heap, watched.redex, redex) &&
      (yield* equal(heap, watched.redex, redex, this.budget))
    )
      throw yield* this.loop(redex, watched.step, bottom);
    this.watch(redex);
    const pending = bindings.start(reduction.result);
    const reduct = isReady(pending) ? pending : yield* pending;
    const { observe } = this.options;
    if (observe) yield* observe(reduction, redex, reduct, namesAround(heap, bottom));
    return reduct;
  }

  private count(reduction: Reduction): void {
    let use = this.uses.get(reduction);
    if (!use) this.uses.set(reduction, (use = { count: 0, last: 0 }));
    use.count++;
    use.last = this.steps;
  }

  /**
   * A redex that turns up again before its own normal form is found has none. As in Brent's search for a cycle,
   * one redex is watched at a time, and for twice as long each time.
   */
  private watch(redex: Term): void {
    const { watched, steps } = this;
    if (!watched || (steps & (steps - 1)) === 0)
      this.watched = { redex, depth: this.heap.frames.length, step: steps };
  }

  /** Stops watching a redex whose frame, at this depth, has ended. */
  private forget(depth: number): void {
    if (this.watched && this.watched.depth >= depth) this.watched = undefined;
  }

  private *loop(redex: Term, since: number, bottom: number): Work<Divergence> {
    const culprits = [...this.uses]
      .flatMap(([reduction, { last }]) => (last >= since ? [reduction] : []))
      .slice(0, SHOWN_CULPRITS);
    const term = quote(
      yield* new Printer(this.heap).print(redex, SHOWN_LENGTH, yield* namesAround(this.heap, bottom)),
    );
    return new Divergence(
      `This has no normal form${blame(culprits)}.\nReducing ${term} leads back to it.`,
      culprits,
    );
  }

  private divergence(): Divergence {
    const ranked = [...this.uses].sort(([, a], [, b]) => b.count - a.count);
    const culprits = ranked
      .flatMap(([reduction, { count }]) => (count * 10 >= (ranked[0]?.[1].count ?? 0) ? [reduction] : []))
      .slice(0, SHOWN_CULPRITS);
    return new Divergence(
      `No normal form after ${grouped(this.steps)} steps${blame(culprits)}.\n` +
        'Either the reductions loop on this term, or its normal form is too large to compute.',
      culprits,
    );
  }
}

function* namesAround(heap: Heap, bottom: number): Work<string[]> {
  const { frames } = heap;
  const names: string[] = [];
  for (let frame = bottom; frame < frames.length; frame += FRAME_LENGTH) {
    const bound = heap.application(frames.get(frame + 1) as Term)?.names[frames.get(frame + 2)] ?? [];
    if (shouldPause(1 + bound.length)) yield;
    names.push(...bound);
  }
  return names;
}
