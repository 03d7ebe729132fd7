/** A small seeded source of choices (mulberry32), so that one number stands for a whole program. */
export class Random {
  private names = 0;

  constructor(private state: number) {}

  below(bound: number): number {
    this.state = (this.state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(this.state ^ (this.state >>> 15), this.state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return Math.floor((((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32) * bound);
  }

  chance(probability: number): boolean {
    return this.below(1000) < probability * 1000;
  }

  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)];
  }

  some<T>(items: readonly T[], probability = 0.5): T[] {
    return items.filter(() => this.chance(probability));
  }

  shuffled<T>(items: readonly T[]): T[] {
    const rest = [...items];
    return items.map(() => rest.splice(this.below(rest.length), 1)[0]);
  }

  /** Tries weighted options until one applies. */
  first<T>(options: readonly Option<T>[]): T | undefined {
    const rest = options.filter(([weight]) => weight > 0);
    while (rest.length > 0) {
      let ticket = this.below(rest.reduce((sum, [weight]) => sum + weight, 0));
      const index = rest.findIndex(([weight]) => (ticket -= weight) < 0);
      const made = rest.splice(index, 1)[0][1]();
      if (made) return made;
    }
    return undefined;
  }

  /** A name that nothing else in the program has. */
  unique(stem: string): string {
    return `${stem}${++this.names}`;
  }
}

/** A whole-number weight, and a way to make something, which may decline. */
export type Option<T> = readonly [number, () => T | undefined | false];
