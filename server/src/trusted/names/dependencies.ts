// Which items of a file use which, their recursive groups, and an order in which each follows what it uses.
import type { ParsedItem } from '../syntax/parse';
import { stronglyConnected } from './components';
import { PRIMITIVES } from './definition';
import { globalsIn } from './mentions';
import type { Resolution } from './resolution';
import type { ModuleScope } from './scope';

/** Items that use each other, however indirectly, in the order of the text. Most are alone in theirs. */
export type Group = readonly number[];

export interface Order {
  readonly groups: readonly Group[];
  /** For each item, the place of its group among `groups`. */
  readonly ranks: Int32Array;
  /** For each item, the last in the text that it uses, however indirectly, or itself. The groups go by this first. */
  readonly reaches: Int32Array;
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
    const { reaches } = this.order;
    const keepsPlace = (index: number): boolean => {
      const used = (uses[index] as Uses).own.filter((other) => other !== index);
      return (
        this.groupOf(index).length === 1 &&
        used.every((other) => this.rankOf(other) < this.rankOf(index)) &&
        reachOf([index], used, reaches) === reaches[index]
      );
    };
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

  isRecursive(index: number): boolean {
    return this.groupOf(index).length > 1 || this.usedBy(index).includes(index);
  }

  /** Whether one item comes before another in every order that this graph may have, and so is checked first. */
  precedes(first: number, second: number): boolean {
    const { reaches } = this.order;
    if ((reaches[first] as number) < (reaches[second] ?? Infinity)) return true;
    return this.rankOf(first) < this.rankOf(second) && this.usedBy(second).includes(first);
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
    else if (found && found.module !== PRIMITIVES) imported.push(found);
  }
  // A second declaration of a name may be the definition that a stray `;;` has parted from its signature.
  if (syntax.kind === 'value' && !syntax.signature && syntax.name.text !== '_') {
    const earlier = names.above('value', syntax.name.text, index);
    if (earlier) own.push(earlier.index);
  }
  return { own, imported };
}

const reachOf = (group: Group, used: readonly number[], reaches: Int32Array): number =>
  used.reduce((last, other) => Math.max(last, reaches[other] as number), group.at(-1) as number);

function orderOf(uses: readonly Uses[]): Order {
  const usedBy = (index: number): readonly number[] => (uses[index] as Uses).own;
  const [ranks, reaches] = [new Int32Array(uses.length), new Int32Array(uses.length)];
  const groups = stronglyConnected(uses.length, usedBy);
  for (const group of groups) {
    const reach = reachOf(group, group.flatMap(usedBy), reaches);
    for (const member of group) reaches[member] = reach;
  }
  groups.sort((a, b) => (reaches[a[0] as number] as number) - (reaches[b[0] as number] as number));
  groups.forEach((group, rank) => group.forEach((member) => (ranks[member] = rank)));
  return { groups, ranks, reaches };
}
