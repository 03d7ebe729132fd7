import { listOf, quote } from '../../text/wording';
import { grouped, LimitExceeded, MAX_NORMALIZATION_WORK, MAX_REDUCTIONS } from '../limits';
import type { Reduction } from '../plan';
import { Bindings } from './bindings';
import { Budget } from './budget';
import { equal } from './inspect';
import { withArguments, type Application, type Term } from './term';

export class Divergence extends LimitExceeded {
  constructor(
    steps: number,
    /** The reductions that took most of the steps. */
    readonly culprits: readonly Reduction[],
  ) {
    const names = listOf(culprits.map(({ name }) => quote(name)));
    const blame =
      culprits.length === 1
        ? `: the reduction ${names} keeps applying`
        : `: the reductions ${names} keep applying`;
    super(
      `No normal form after ${grouped(steps)} steps${culprits.length > 0 ? blame : ''}.\n` +
        'Either the reductions loop on this term, or its normal form is too large to compute.',
    );
  }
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
  private readonly uses = new Map<Reduction, number>();
  private steps = 0;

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
    let result = this.enter(root, stack);
    for (let frame = stack.at(-1); frame; frame = stack.at(-1)) {
      if (result) frame.args[frame.position++] = result;
      const next = frame.args[frame.position];
      result = next ? this.enter(next, stack) : this.reduce(frame, stack);
      if (result && !next) {
        this.remember(frame.origin, result);
        stack.pop();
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
      this.uses.set(reduction, (this.uses.get(reduction) ?? 0) + 1);
      const reduct = bindings.build(reduction.result);
      this.observe?.(reduction, redex, reduct, () =>
        stack.flatMap(({ node, position }) => node.names[position] ?? []),
      );
      return reduct;
    }
    return undefined;
  }

  private remember(term: Application, normal: Term): Term {
    term.normal = normal;
    term.normalizer = this.id;
    return normal;
  }

  private divergence(): Divergence {
    const ranked = [...this.uses].sort(([, a], [, b]) => b - a);
    const frequent = ranked.filter(([, count]) => count * 10 >= (ranked[0]?.[1] ?? 0)).slice(0, 5);
    return new Divergence(
      this.steps,
      frequent.map(([reduction]) => reduction),
    );
  }
}
