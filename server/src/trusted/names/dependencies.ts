// Which items of a file use which, their recursive groups, and an order in which each follows what it uses.
import type { ParsedItem } from '../syntax/parse';
import { stronglyConnected } from './components';
import { globalsIn } from './mentions';
import type { ModuleScope, Resolution } from './scope';

/** Items that use each other, however indirectly, in the order of the text. Most are alone in theirs. */
export type Group = readonly number[];

export interface Order {
  readonly groups: readonly Group[];
  /** For each item, the place of its group among `groups`. */
  readonly ranks: Int32Array;
}

interface Uses {
  /** Items of this file. */
  readonly own: readonly number[];
  readonly imported: readonly Resolution[];
}

export class DependencyGraph {
  private constructor(
    private readonly names: ModuleScope,
    private readonly uses: readonly Uses[],
    /** The same object for as long as edits leave it true. */
    readonly order: Order = orderOf(uses),
  ) {}

  static of(items: readonly ParsedItem[], names: ModuleScope): DependencyGraph {
    return new DependencyGraph(
      names,
      items.map((item, index) => usesOf(item, index, names)),
    );
  }

  /** The graph after an edit of some items that leaves the names as they are. */
  after(items: readonly ParsedItem[], changed: readonly number[]): DependencyGraph {
    const uses = this.uses.slice();
    for (const index of changed) uses[index] = usesOf(items[index] as ParsedItem, index, this.names);
    const keepsPlace = (index: number): boolean =>
      this.groupOf(index).length === 1 &&
      (uses[index] as Uses).own.every((used) => this.rankOf(used) <= this.rankOf(index));
    return new DependencyGraph(this.names, uses, changed.every(keepsPlace) ? this.order : undefined);
  }

  /** The items of this file whose names an item mentions. */
  usedBy(index: number): readonly number[] {
    return this.uses[index]?.own ?? [];
  }

  /** The definitions of other files that an item mentions. */
  importedBy(index: number): readonly Resolution[] {
    return this.uses[index]?.imported ?? [];
  }

  rankOf(index: number): number {
    return this.order.ranks[index] ?? Infinity;
  }

  groupOf(index: number): Group {
    return this.order.groups[this.rankOf(index)] ?? [];
  }

  /** Some items, and then those that use one of them, however indirectly. */
  withUsers(used: readonly number[]): Set<number> {
    const found = new Set(used);
    const { groups } = this.order;
    const first = used.reduce((least, index) => Math.min(least, this.rankOf(index)), groups.length);
    for (let rank = first; rank < groups.length; rank++) {
      const group = groups[rank] as Group;
      if (group.some((member) => this.usedBy(member).some((other) => found.has(other))))
        for (const member of group) found.add(member);
    }
    return found;
  }

  /** An item and all that it uses, however indirectly, each after what it uses. The search ends where `isKnown`. */
  withUsed(index: number, isKnown: (index: number) => boolean = () => false): number[] {
    const needed = new Set([index]);
    for (const user of needed) for (const used of this.usedBy(user)) if (!isKnown(used)) needed.add(used);
    return [...needed].sort((a, b) => this.rankOf(a) - this.rankOf(b) || a - b);
  }
}

function usesOf({ syntax }: ParsedItem, index: number, names: ModuleScope): Uses {
  const own: number[] = [];
  const imported: Resolution[] = [];
  for (const { namespace, name } of globalsIn(syntax)) {
    const found = names.resolve(namespace, name.text, index);
    if (found?.module === names.module) own.push(found.index);
    else if (found) imported.push(found);
  }
  // A second declaration of a name may be the definition that a stray `;;` has parted from its signature.
  if (syntax.kind === 'value' && !syntax.signature && syntax.name.text !== '_') {
    const earlier = names.above('value', syntax.name.text, index);
    if (earlier) own.push(earlier.index);
  }
  return { own, imported };
}

function orderOf(uses: readonly Uses[]): Order {
  const groups = stronglyConnected(uses.length, (index) => (uses[index] as Uses).own);
  const ranks = new Int32Array(uses.length);
  groups.forEach((group, rank) => group.forEach((member) => (ranks[member] = rank)));
  return { groups, ranks };
}
