// The items of one version of a program, and as much of their checking as is done.
import type { Entries, Namespace } from '../check/environment';
import { PREDECLARED } from '../check/item';
import type { Dialect } from '../syntax/dialect';
import type { ParsedItem } from '../syntax/parse';
import type { Diagnostic } from '../text/diagnostic';
import { indexAt } from '../text/span';
import { layoutProblems, sameLayout } from './layout';
import { NameIndex } from './names';
import type { Segments } from './segments';
import { Unit, type Surroundings } from './unit';

const BUILT_IN = new Map(PREDECLARED.map((entry) => [`${entry.namespace} ${entry.name}`, entry]));

export class Table {
  readonly items: readonly ParsedItem[];
  readonly starts: readonly number[];
  readonly names: NameIndex;
  readonly layoutProblems: ReadonlyMap<number, Diagnostic>;
  /** From `settled` on these come from an earlier version, and may be stale. */
  readonly units: (Unit | undefined)[];
  /** The units that have a diagnostic or a proposal, so that reporting need not visit the others. */
  readonly noteworthy: Set<number>;
  settled = 0;
  /** From here on no item's text has changed, so nothing is to do unless an entry above has. */
  private unchangedFrom: number;

  /** Takes from `old` all that stands before and after the segments that differ. */
  constructor(
    readonly segments: Segments,
    private readonly dialect: Dialect,
    old: Table | undefined,
  ) {
    const { fresh, start, oldEnd, growth } = segments.since(old?.segments);
    const [oldItems, oldStarts] = [old?.items ?? [], old?.starts ?? []];
    const [first, firstKept] = [countBelow(oldStarts, start), countBelow(oldStarts, oldEnd)];
    const added = fresh.flatMap((segment) => segment.items(dialect));
    let offset = start;
    const addedStarts = added.map(({ text }) => (offset += text.length) - text.length);
    this.items = oldItems.slice(0, first).concat(added, oldItems.slice(firstKept));
    const starts = oldStarts.slice(0, first).concat(addedStarts, oldStarts.slice(firstKept));
    for (let index = first + added.length; index < starts.length; index++)
      (starts[index] as number) += growth;
    this.starts = starts;
    this.unchangedFrom = this.items.length;

    const removed = oldItems.slice(first, firstKept);
    const pairwise = (same: (a: ParsedItem, b: ParsedItem) => boolean): boolean =>
      removed.length === added.length &&
      removed.every((item, index) => item === added[index] || same(item, added[index] as ParsedItem));
    const keepsNames = old !== undefined && pairwise((a, b) => NameIndex.sameFor(a.syntax, b.syntax));
    const keepsLayout = keepsNames && old.layoutProblems.size === 0 && pairwise(sameLayout);
    this.layoutProblems = keepsLayout ? old.layoutProblems : layoutProblems(this.items, dialect);
    if (keepsNames) {
      this.names = old.names;
      this.units = old.units.slice();
      this.noteworthy = new Set(old.noteworthy);
      this.settled = Math.min(first, old.settled);
      if (old.isSettled) this.unchangedFrom = firstKept;
    } else {
      const kept = new Map(old?.units.map((unit) => [unit?.item, unit]));
      this.names = new NameIndex(this.items.map(({ syntax }) => syntax));
      this.units = this.items.map((item, index) => kept.get(item) ?? old?.units[index]);
      this.noteworthy = new Set();
    }
  }

  get isSettled(): boolean {
    return this.settled === this.items.length;
  }

  /** Brings the next unit up to date, and says whether it had to be checked. */
  settleNext(): boolean {
    const index = this.settled;
    if (index >= this.unchangedFrom) {
      this.settled = this.items.length;
      return false;
    }
    const [item, old, surroundings] = [
      this.items[index] as ParsedItem,
      this.units[index],
      this.surroundings(index),
    ];
    const unit =
      old?.item === item && old.holdsIn(surroundings) ? old : new Unit(item, this.dialect, surroundings, old);
    if (!unit.declaresSameAs(old)) this.unchangedFrom = this.items.length;
    if (unit.diagnostics.length > 0 || unit.proposals.length > 0) this.noteworthy.add(index);
    else this.noteworthy.delete(index);
    this.units[this.settled++] = unit;
    return unit !== old;
  }

  /** What the item at `index` sees of those above it. */
  surroundings(index: number): Surroundings {
    const { names, units } = this;
    return {
      names,
      lookup<N extends Namespace>(namespace: N, name: string): Entries[N] | 'later' | undefined {
        const place = names.find(namespace, name, index);
        if (place !== undefined)
          return units[place]?.entries.find((entry) => entry.name === name) as Entries[N] | undefined;
        const builtIn =
          namespace === 'value' || names.isRetyped(name) ? undefined : BUILT_IN.get(`${namespace} ${name}`);
        return (
          (builtIn as Entries[N] | undefined) ??
          (names.declarationsOf(namespace, name).length > 0 ? 'later' : undefined)
        );
      },
      isDeclaredAbove: (namespace, name) => names.find(namespace, name, index) !== undefined,
      nearbyNames: (namespace) => [
        ...names.above(namespace, index),
        ...PREDECLARED.filter((entry) => entry.namespace === namespace).map(({ name }) => name),
      ],
      hasFullSubtyping: () => names.hasFullSubtyping(index),
    };
  }
}

const countBelow = (starts: readonly number[], offset: number): number =>
  offset > 0 ? indexAt(starts, offset - 1) + 1 : 0;
