import type { LimitExceeded } from '../limits';

/** Bounds the nodes that a task visits or builds. */
export class Budget {
  constructor(
    private left: number,
    private readonly exceeded: () => LimitExceeded,
  ) {}

  spend(): void {
    if (--this.left < 0) throw this.exceeded();
  }
}
