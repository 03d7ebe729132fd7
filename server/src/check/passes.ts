// What one check of a declaration hands to the next.
import type { Term } from '../trusted/syntax/tree';
import type { Context } from './context';
import { Loops } from './loops';
import type { Solution } from './solver';
import type { Solutions, Stage } from './type-arguments';

/** The choices that can turn an error into none. Each is tried only after the usual one has failed. */
export interface Strategy {
  readonly rows?: Solution;
  readonly widensLoops?: boolean;
  readonly opensRows?: boolean;
  /** Comparisons whose operands are checked against `nat`, since they have no type of their own. */
  readonly naturalComparisons?: ReadonlySet<Term>;
}

const MOST_PROBES = 6;
/** The checks after the probes, each of which has met something new. */
const MOST_CHECKS = 6;

export class Passes {
  readonly loops: Loops;
  readonly integers = new Set<Term>();
  private readonly solutions: Solutions = new Map();
  private isProbe = true;
  private probes = 0;
  private checks = 0;

  constructor(readonly strategy: Strategy = {}) {
    this.loops = new Loops(strategy.widensLoops ? 'all widened' : undefined);
  }

  get stage(): Stage {
    const { solutions, isProbe } = this;
    return {
      solutions,
      isProbe,
      isLast: this.checks >= MOST_CHECKS,
      opensRows: this.strategy.opensRows ?? false,
    };
  }

  /** Takes what a check has found, and says whether another must follow. */
  startAgain({ unknowns, numerals, typeArguments }: Context): boolean {
    const wasProbe = this.isProbe;
    if (unknowns.areAny) {
      const mayFindMore = typeArguments.solveInto(this.solutions);
      this.isProbe &&= mayFindMore && ++this.probes < MOST_PROBES;
    }
    if (!wasProbe) this.checks++;
    return unknowns.areAny || numerals.hasLearnt || this.loops.startAgain();
  }
}
