// One run of compiled code, from an empty stack to its last result, in slices.
import { drive, fail, newSearch } from './control';
import { Delimiter, depthOf, Frame, interrupt, save, state, TOP_LEVEL, type World } from './stack';
import { Handler, type Outcome, type Value } from './values';

export interface Limits {
  /** How much of JavaScript's stack to use, in small frames. */
  readonly room: number;
  /** How many calls and rounds of loops there are in a slice. */
  readonly fuel: number;
}

/** The room takes about 300 KB, and a browser's worker has more than 500. */
export const LIMITS: Limits = { room: 1500, fuel: 200_000 };

export type Start = (room: number) => Outcome;

export class Execution {
  isFinished = false;
  private readonly root = new Delimiter(
    new Handler(TOP_LEVEL, () => null),
    null,
    newSearch(),
    null,
    undefined,
  );
  private current = this.root;
  private frames: Frame | null;
  private fuel = 0;
  private isHalted = false;
  /** The depth when it was last measured, and about how much it may have grown since. */
  private measured = 0;
  private growth = 0;

  /** `onResult` may `halt`, and so may `world`. */
  constructor(
    start: Start,
    private readonly world: World,
    onResult: (value: Value) => void,
    private readonly limits = LIMITS,
  ) {
    this.frames = new Frame(start, null, null, null, null);
    const report = (_room: number, value: Value): Outcome => {
      onResult(value);
      return this.isHalted ? save(fail) : fail();
    };
    this.frames.next = new Frame(report, null, null, null, null);
  }

  /** Ends the slice. The next one's `answer` is what the caller of this gets. */
  halt(): undefined {
    this.isHalted = true;
    return interrupt();
  }

  /** Runs until it halts, finishes or has used up its fuel. */
  advance(answer: Value = null): void {
    // JavaScript that answers an operation may start another run.
    const { top, world, fuel } = state;
    if (this.fuel <= 0) this.growth += this.fuel = this.limits.fuel;
    state.world = this.world;
    state.fuel = this.fuel;
    this.isHalted = false;
    try {
      do {
        state.top = this.current;
        this.isFinished = drive(this.limits.room, this.root, this.current, this.frames, answer) !== undefined;
        this.frames = state.unwinding.next;
        this.current = state.unwinding.innermost ?? this.root;
      } while (!this.isFinished && !this.isHalted && state.fuel > 0);
    } finally {
      this.fuel = state.fuel;
      state.top = top;
      state.world = world;
      state.fuel = fuel;
    }
  }

  /** The stack is walked only when it may be too deep, and then seldom enough to cost a share of the run. */
  isDeeperThan(limit: number): boolean {
    if (this.measured + this.growth > limit && this.growth > this.measured / 8 && !this.isFinished) {
      this.measured = depthOf(this.frames, this.current);
      this.growth = 0;
    }
    return this.measured > limit;
  }
}
