import { listOf, quote } from '../../text/wording';
import { grouped, LimitExceeded, MAX_NORMALIZATION_WORK, MAX_REDUCTIONS } from '../limits';
import type { Reduction } from '../plan';
import { Bindings } from './bindings';
import { Budget } from './budget';
import { equal } from './inspect';
import { show } from './show';
import { withArguments, type Application, type Term } from './term';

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

interface Frame {
  readonly origin: Application;
  /** What `origin` has been reduced to so far. Its arguments before `position` are normal in `args`. */
  node: Application;
  args: Term[];
  position: number;
}

/** Sees each step. `around` names the variables that are bound around the redex, outermost first. */
export type Observer = (reduction: Reduction, redex: Term, reduct: Term, around: () => string[]) => void;

let normalizers = 0;

/**
 * Arguments first, under binders too, and then the first reduction that matches. Normal forms are remembered
 * for the life of one normalizer only, so that whether a limit is reached does not depend on earlier work.
 */
export class Normalizer {
  private readonly id = ++normalizers;
  private readonly budget: Budget;
  private readonly uses = new Map<Reduction, { count: number; last: number }>();
  private steps = 0;
  /** A redex of a frame that is still on the stack. */
  private watched?: { readonly redex: Application; readonly depth: number; readonly step: number };

  /** `share` is the fraction of the usual limits that it may use. */
  constructor(
    private readonly share = 1,
    private readonly observe?: Observer,
  ) {
    this.budget = new Budget(MAX_NORMALIZATION_WORK * share, () => this.divergence());
  }

  convertible(left: Term, right: Term): boolean {
    return equal(left, right, this.budget) || equal(this.normalize(left), this.normalize(right), this.budget);
  }

  normalize(root: Term): Term {
    const stack: Frame[] = [];
    this.forget(0);
    let result = this.enter(root, stack);
    for (let frame = stack.at(-1); frame; frame = stack.at(-1)) {
      if (result) frame.args[frame.position++] = result;
      const next = frame.args[frame.position];
      result = next ? this.enter(next, stack) : this.reduce(frame, stack);
      if (result && !next) {
        this.remember(frame.origin, result);
        stack.pop();
        this.forget(stack.length);
      }
    }
    return result ?? root;
  }

  /** The normal form if it is known; if not, the term becomes the top of the stack. */
  private enter(term: Term, stack: Frame[]): Term | undefined {
    if (term.kind !== 'apply') return term;
    if (term.normalizer === this.id) return term.normal;
    this.budget.spend();
    stack.push({ origin: term, node: term, args: term.args.slice(), position: 0 });
    return undefined;
  }

  /** The normal form of a frame whose arguments are normal, or nothing if the frame goes on with a reduct. */
  private reduce(frame: Frame, stack: readonly Frame[]): Term | undefined {
    const redex = withArguments(frame.node, frame.args);
    const reduct = this.step(redex, stack);
    if (!reduct) return this.remember(redex, redex);
    if (reduct.kind !== 'apply') return reduct;
    if (reduct.normalizer === this.id) return reduct.normal;
    frame.node = reduct;
    frame.args = reduct.args.slice();
    frame.position = 0;
    return undefined;
  }

  private step(redex: Application, stack: readonly Frame[]): Term | undefined {
    for (const reduction of redex.symbol.reductions) {
      const bindings = new Bindings(this.budget);
      if (!bindings.match(reduction.pattern, redex)) continue;
      if (this.steps >= MAX_REDUCTIONS * this.share) throw this.divergence();
      this.steps++;
      this.count(reduction);
      this.watch(redex, stack);
      const reduct = bindings.build(reduction.result);
      this.observe?.(reduction, redex, reduct, () => namesAround(stack));
      return reduct;
    }
    return undefined;
  }

  private count(reduction: Reduction): void {
    let use = this.uses.get(reduction);
    if (!use) this.uses.set(reduction, (use = { count: 0, last: 0 }));
    use.count++;
    use.last = this.steps;
  }

  private remember(term: Application, normal: Term): Term {
    term.normal = normal;
    term.normalizer = this.id;
    return normal;
  }

  /**
   * A redex that turns up again before its own normal form is found has none. As in Brent's search for a cycle,
   * one redex is watched at a time, and for twice as long each time.
   */
  private watch(redex: Application, stack: readonly Frame[]): void {
    const { watched, steps } = this;
    if (watched && equal(watched.redex, redex, this.budget)) throw this.loop(redex, watched.step, stack);
    if (!watched || (steps & (steps - 1)) === 0) this.watched = { redex, depth: stack.length, step: steps };
  }

  /** Stops watching a redex whose frame lay above this depth. */
  private forget(depth: number): void {
    if (this.watched && this.watched.depth > depth) this.watched = undefined;
  }

  private loop(redex: Application, since: number, stack: readonly Frame[]): Divergence {
    const culprits = [...this.uses]
      .flatMap(([reduction, { last }]) => (last >= since ? [reduction] : []))
      .slice(0, SHOWN_CULPRITS);
    const term = quote(show(redex, SHOWN_LENGTH, namesAround(stack)));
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

const namesAround = (stack: readonly Frame[]): string[] =>
  stack.flatMap(({ node, position }) => node.names[position] ?? []);
