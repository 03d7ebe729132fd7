// Moves through a recording until there is a reason to stop, and lets other messages in on the way.
import type { RunOutcome } from '../language-api/run';
import type { Recording } from './recording';
import { Breakpoints, stepBack, stepIn, type Goal, type StopReason } from './stepping';

const STEPS_BETWEEN_PAUSES = 20_000;

export type Halt = StopReason | 'pause' | 'entry' | 'needs input' | RunOutcome;

export class Driver {
  readonly breakpoints = new Breakpoints();
  isInterrupted = false;
  /** The times at which it has stopped on its way here, so that a step back undoes a step. */
  private trail: number[] = [];

  constructor(
    readonly recording: Recording,
    private readonly pause: () => Promise<void>,
  ) {}

  /** Without a goal it runs to a breakpoint. */
  async forward(goal?: Goal): Promise<Halt> {
    const { recording } = this;
    if (goal) this.trail.push(recording.time);
    else this.trail = [];
    return this.move(() => recording.forward(), goal);
  }

  stepBack(): Promise<Halt> {
    const time = this.trail.pop();
    return this.backward(time === undefined ? stepBack(this.recording) : () => this.recording.time <= time);
  }

  async backward(goal?: Goal): Promise<Halt> {
    const { recording } = this;
    if (!goal) this.trail = [];
    const started = recording.time;
    const halt = await this.move(() => (recording.back() ? 'moved' : 'entry'), goal);
    // The oldest moment need not be at a statement.
    const isAtStatement = stepIn(recording);
    if (halt === 'entry') while (recording.time < started && !isAtStatement()) recording.forward();
    return halt;
  }

  private isAtCode(): boolean {
    const { now, sites } = this.recording;
    return now.code !== undefined && sites.of(now.code) !== undefined;
  }

  private async move(step: () => Halt | 'moved', goal: Goal | undefined): Promise<Halt> {
    this.isInterrupted = false;
    for (let steps = 1; ; steps++) {
      const moved = step();
      if (moved !== 'moved') return moved;
      const reason = this.breakpoints.reasonAt(this.recording) ?? (goal?.() ? 'step' : undefined);
      if (reason) return reason;
      if (steps % STEPS_BETWEEN_PAUSES === 0) await this.pause();
      if (this.isInterrupted && this.isAtCode()) return 'pause';
    }
  }
}
