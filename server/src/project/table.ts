// The items of one version of a program, and as much of their checking as is done.
import type { Entries, Namespace } from '../check/environment';
import { PREDECLARED } from '../check/item';
import type { Dialect } from '../trusted/syntax/dialect';
import type { ParsedItem } from '../syntax/parse';
import type { Diagnostic } from '../trusted/text/diagnostic';
import { indexAt } from '../trusted/text/span';
import { layoutProblems, sameLayout } from './layout';
import { NameIndex } from './names';
import type { Segments } from './segments';
import { NO_STARTS, replaced, replacedStarts } from './splice';
import { Unit, type Surroundings } from './unit';

const BUILT_IN = new Map(PREDECLARED.map((entry) => [`${entry.namespace} ${entry.name}`, entry]));

export class Table {
  readonly starts: Int32Array;
  readonly names: NameIndex;
  readonly layoutProblems: ReadonlyMap<number, Diagnostic>;
  /** From `settled` on these come from an earlier version, and may be stale. */
  readonly units: (Unit | undefined)[];
  /** The units that have a diagnostic or a proposal, so that reporting need not visit the others. */
  readonly noteworthy: Set<number>;
  /** The items that are not yet those of their units. */
  private readonly unchecked: Map<number, ParsedItem>;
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
    const oldStarts = old?.starts ?? NO_STARTS;
    const [first, firstKept] = [countBelow(oldStarts, start), countBelow(oldStarts, oldEnd)];
    const added = fresh.flatMap((segment) => segment.items(dialect));
    let offset = start;
    const addedStarts = added.map(({ text }) => (offset += text.length) - text.length);
    this.starts = replacedStarts(oldStarts, first, firstKept, addedStarts, growth);
    this.unchangedFrom = this.starts.length;

    const removed = old?.itemsIn(first, firstKept) ?? [];
    const pairwise = (same: (a: ParsedItem, b: ParsedItem) => boolean): boolean =>
      removed.length === added.length &&
      removed.every((item, index) => item === added[index] || same(item, added[index] as ParsedItem));
    const keepsNames = old !== undefined && pairwise((a, b) => NameIndex.sameFor(a.syntax, b.syntax));
    if (keepsNames) {
      this.names = old.names;
      this.units = old.units.slice();
      this.unchecked = new Map([
        ...old.unchecked,
        ...added.map((item, index) => [first + index, item] as const),
      ]);
      this.noteworthy = new Set(old.noteworthy);
      this.settled = Math.min(first, old.settled);
      if (old.isSettled) this.unchangedFrom = firstKept;
    } else {
      const items = replaced(old?.itemsIn(0, oldStarts.length) ?? [], first, firstKept, added);
      const kept = new Map(old?.units.map((unit) => [unit?.item, unit]));
      this.names = new NameIndex(items.map(({ syntax }) => syntax));
      this.units = items.map((item, index) => kept.get(item) ?? old?.units[index]);
      this.unchecked = new Map(items.flatMap((item, index) => (kept.has(item) ? [] : [[index, item]])));
      this.noteworthy = new Set();
    }
    const keepsLayout = keepsNames && old.layoutProblems.size === 0 && pairwise(sameLayout);
    this.layoutProblems = keepsLayout
      ? old.layoutProblems
      : layoutProblems(this.itemsIn(0, this.units.length), dialect);
  }

  private itemAt(index: number): ParsedItem {
    return this.unchecked.get(index) ?? (this.units[index] as Unit).item;
  }

  private itemsIn(start: number, end: number): ParsedItem[] {
    return Array.from({ length: end - start }, (_, index) => this.itemAt(start + index));
  }

  get isSettled(): boolean {
    return this.settled === this.units.length;
  }

  /** Brings the next unit up to date, and says whether it had to be checked. */
  settleNext(): boolean {
    const index = this.settled;
    if (index >= this.unchangedFrom) {
      this.settled = this.units.length;
      return false;
    }
    const [item, old, surroundings] = [this.itemAt(index), this.units[index], this.surroundings(index)];
    const unit =
      old?.item === item && old.holdsIn(surroundings) ? old : new Unit(item, this.dialect, surroundings, old);
    if (!unit.declaresSameAs(old)) this.unchangedFrom = this.units.length;
    if (unit.diagnostics.length > 0 || unit.proposals.length > 0) this.noteworthy.add(index);
    else this.noteworthy.delete(index);
    this.unchecked.delete(index);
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

const countBelow = (starts: Int32Array, offset: number): number =>
  offset > 0 ? indexAt(starts, offset - 1) + 1 : 0;
