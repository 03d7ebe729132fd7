// The accumulator of a `prec` has the grades inferred for its base, as long as the step keeps to them.
// That shows only once the step has been checked with the accumulator in scope. So a declaration in which a
// step does not is checked again, with those grades forgotten, as `ref` forgets them.
import type { Term } from '../trusted/syntax/tree';
import type { Type } from '../trusted/types/type';
import { forgetGrades } from './refine';

/** Widening one loop can break the step of the next. After this many checks all are widened at once. */
const MOST_CHECKS = 8;

export class Loops {
  private readonly widened = new Set<Term>();
  private brokenGrades = 0;
  private checks: number;
  private hasWidened = false;
  /** Some accumulator has an inferred grade. */
  keepsGrade = false;

  constructor(start?: 'all widened') {
    this.checks = start ? MOST_CHECKS : 1;
  }

  accumulatorOf(loop: Term, base: Type): Type {
    const forgotten = forgetGrades(base);
    if (this.widened.has(loop) || this.checks === MOST_CHECKS) return forgotten;
    this.keepsGrade ||= forgotten !== base;
    return base;
  }

  /** Hears of each error about a grade. */
  noteBrokenGrade(): void {
    this.brokenGrades++;
  }

  watch<Result>(loop: Term, accumulator: Type, checkStep: () => Result): Result {
    const before = this.brokenGrades;
    const result = checkStep();
    if (this.brokenGrades > before && forgetGrades(accumulator) !== accumulator) {
      this.widened.add(loop);
      this.hasWidened = true;
      // The loops around this one are not to blame.
      this.brokenGrades = before;
    }
    return result;
  }

  /** Starts another check of the declaration, if the last has widened a loop. */
  startAgain(): boolean {
    if (!this.hasWidened) return false;
    this.hasWidened = false;
    this.checks++;
    return true;
  }
}
