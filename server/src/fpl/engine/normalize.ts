import { grouped, quote } from '../../text/wording';
import type { Work } from '../../trusted/work';
import { present } from '../faults';
import { MAX_WAITING_REDUCTIONS, type EngineLimits } from '../limits';
import { shouldPause } from '../pace';
import type { Reduction } from '../plan';
import { Bindings } from './bindings';
import { Budget } from './budget';
import { Divergence, lazinessAdvice, type ArgumentPlace } from './divergence';
import type { Heap } from './heap';
import { equal, mayBeEqual } from './inspect';
import { Printer } from './show';
import { isReady } from './substitute';
import type { Term } from './term';

const SHOWN_LENGTH = 60;
/** How many of the innermost frames are looked at for advice. */
const ADVISING_FRAMES = 200;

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
  readonly limits: EngineLimits;
  /** Whether the judgements among its premises hold. They may fill more slots. */
  premisesHold(reduction: Reduction, bindings: Bindings): Work<boolean>;
}

/** Trying a reduction costs several visits to a node. */
const MATCH_WORK = 4;

/**
 * Arguments first, under binders too but not lazy ones, and then the first reduction that matches. Normal forms are remembered
 * in the heap only, so that whether a limit is reached does not depend on earlier work.
 */
export class Normalizer {
  private readonly budget: Budget;
  private readonly uses = new Map<Reduction, { count: number; last: number }>();
  private steps = 0;
  /** The reductions whose premises are being checked, outermost first. */
  private readonly waiting: Reduction[] = [];
  /** Where the frames of the call at hand start and end. A substitution keeps its own above them. */
  private floor = 0;
  private ceiling = 0;
  /** A redex of a frame that is still on the stack. */
  private watched?: { readonly redex: Term; readonly depth: number; readonly step: number };

  constructor(
    private readonly heap: Heap,
    private readonly options: NormalizerOptions,
  ) {
    this.budget = new Budget(options.limits.normalizationWork, () => this.divergence());
  }

  /** Compares normal forms. Lazy arguments that differ as they are written are normalized in turn, and last. */
  *convertible(left: Term, right: Term): Work<boolean> {
    const { heap, budget } = this;
    const postponed = [left, right];
    for (let next = 0; next < postponed.length; next += 2) {
      const [first, second] = [present(postponed[next]), present(postponed[next + 1])];
      if (yield* equal(heap, first, second, budget)) continue;
      const pending = [yield* this.normalize(first), yield* this.normalize(second)];
      for (let b = pending.pop(), a = pending.pop(); a && b; b = pending.pop(), a = pending.pop()) {
        if (shouldPause(MATCH_WORK)) yield;
        if (yield* equal(heap, a, b, budget)) continue;
        const symbol = heap.application(a)?.symbol;
        if (!symbol || symbol !== heap.application(b)?.symbol) return false;
        budget.spend();
        for (const [position, { isLazy }] of symbol.parameters.entries())
          (isLazy ? postponed : pending).push(heap.argument(a, position), heap.argument(b, position));
      }
    }
    return true;
  }

  /** One step at the root of a term, whatever its arguments are, or nothing if the reduction does not apply. */
  *contract(reduction: Reduction, redex: Term): Work<Term | undefined> {
    const bindings = new Bindings(this.heap, this.budget);
    if (!(yield* bindings.matches(reduction.pattern, redex))) return undefined;
    if (reduction.steps.length > 0 && !(yield* this.waitFor(reduction, bindings))) return undefined;
    return yield* bindings.build(reduction.result);
  }

  *normalize(root: Term): Work<Term> {
    const { heap, budget } = this;
    const { frames, operands } = heap;
    const known = this.recall(root);
    if (known) return known;
    const bottom = frames.length;
    this.watched = undefined;
    this.floor = this.ceiling = bottom;
    budget.spend();
    // The top frame is kept in these variables.
    for (let origin = root, node = root, position = 0; ;) {
      if (shouldPause()) yield;
      const head = present(heap.application(node));
      if (position < head.names.length) {
        const argument = heap.argument(node, position);
        const normal = head.symbol.parameters[position]?.isLazy ? argument : this.recall(argument);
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

      this.ceiling = frames.length;
      const redex = heap.withOperands(node, head);
      let reduct: Term | undefined;
      for (const reduction of head.symbol.reductions) {
        if (shouldPause(MATCH_WORK)) yield;
        const bindings = new Bindings(heap, budget);
        if (!bindings.matchShape(reduction.pattern, redex)) continue;
        if (bindings.hasConditions && !(yield* bindings.meetsConditions())) continue;
        if (reduction.steps.length > 0 && !(yield* this.waitFor(reduction, bindings))) continue;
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
      this.ceiling = frames.length;
    }
  }

  private recall(term: Term): Term | undefined {
    return this.heap.application(term) ? this.heap.normalForm(term) : term;
  }

  private *waitFor(reduction: Reduction, bindings: Bindings): Work<boolean> {
    const { watched, waiting, floor, ceiling } = this;
    if (waiting.length >= MAX_WAITING_REDUCTIONS) {
      throw Divergence.ofEvaluation(
        `More than ${MAX_WAITING_REDUCTIONS} reductions wait for their premises inside one another`,
        waiting.slice(MAX_WAITING_REDUCTIONS >> 1),
        'The inputs of a judgement are evaluated first. To take one as it is written, mark it lazy with `~`.',
      );
    }
    waiting.push(reduction);
    try {
      return yield* this.options.premisesHold(reduction, bindings);
    } finally {
      waiting.pop();
      [this.watched, this.floor, this.ceiling] = [watched, floor, ceiling];
    }
  }

  private *step(reduction: Reduction, bindings: Bindings, redex: Term, bottom: number): Work<Term> {
    const { heap, watched } = this;
    if (this.steps >= this.options.limits.reductions) throw this.divergence();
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
    if (observe && this.waiting.length === 0)
      yield* observe(reduction, redex, reduct, namesAround(heap, bottom));
    return reduct;
  }

  private count(reduction: Reduction): void {
    let use = this.uses.get(reduction);
    if (!use) this.uses.set(reduction, (use = { count: 0, last: 0 }));
    use.count++;
    use.last = this.steps;
  }

  /**
   * A redex that turns up again before its own normal form is found is in a loop. As in Brent's search for a cycle,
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
    const culprits = [...this.uses].flatMap(([reduction, { last }]) => (last >= since ? [reduction] : []));
    const term = quote(
      yield* new Printer(this.heap).print(redex, SHOWN_LENGTH, yield* namesAround(this.heap, bottom)),
    );
    return Divergence.ofEvaluation(
      'Evaluating this does not end',
      culprits,
      `Reducing ${term} leads back to it.`,
      ...this.advice(),
    );
  }

  private divergence(): Divergence {
    const ranked = [...this.uses].sort(([, a], [, b]) => b.count - a.count);
    const culprits = ranked.flatMap(([reduction, { count }]) =>
      count * 10 >= (ranked[0]?.[1].count ?? 0) ? [reduction] : [],
    );
    return Divergence.ofEvaluation(
      `No normal form after ${grouped(this.steps)} steps`,
      culprits,
      'Either the reductions loop on this term, or its normal form is too large to compute.',
      ...this.advice(),
    );
  }

  private advice(): string[] {
    const { heap } = this;
    const around: ArgumentPlace[] = [];
    for (
      let frame = this.ceiling - FRAME_LENGTH;
      frame >= this.floor && around.length < ADVISING_FRAMES;
      frame -= FRAME_LENGTH
    ) {
      const { symbol } = present(heap.application(heap.frames.get(frame + 1) as Term));
      around.push({ symbol, position: heap.frames.get(frame + 2) });
    }
    return lazinessAdvice(around);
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
