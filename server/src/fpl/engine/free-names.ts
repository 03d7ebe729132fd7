import { present } from '../faults';
import type { Heap } from './heap';
import type { Term } from './term';

/** The names of the free variables in one text. No two get the same, and none that of a constant seen so far. */
export class FreeNames {
  private readonly names = new Map<Term, string>();
  private readonly taken = new Set<string>();

  constructor(
    private readonly heap: Heap,
    readonly constants = new Set<string>(),
  ) {}

  nameOf(variable: Term): string {
    let name = this.names.get(variable);
    if (name !== undefined) return name;
    for (name = this.writtenName(variable); !this.isVacant(name);) name += "'";
    this.names.set(variable, name);
    this.taken.add(name);
    return name;
  }

  writtenName(variable: Term): string {
    return present(this.heap.variable(variable)).name;
  }

  /** The variables that are not shown as they are written. */
  get renamed(): Term[] {
    return [...this.names].flatMap(([variable, name]) =>
      name === this.writtenName(variable) ? [] : [variable],
    );
  }

  /**
   * For writing the same text again, now that all its names are known.
   * A constant keeps its name, and so does the outermost of the variables that share one.
   */
  settled(depthOf: (variable: Term) => number): FreeNames {
    const settled = new FreeNames(this.heap, this.constants);
    const variables = [...this.names.keys()].sort((a, b) => depthOf(a) - depthOf(b));
    for (const variable of variables)
      if (settled.isVacant(this.writtenName(variable))) settled.nameOf(variable);
    for (const variable of variables) settled.nameOf(variable);
    return settled;
  }

  private isVacant(name: string): boolean {
    return !this.taken.has(name) && !this.constants.has(name);
  }
}
