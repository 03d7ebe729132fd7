// One version of an Alef or Gimel file. The next version shares every result that its edit leaves true.
import type { Entries, Namespace } from '../check/environment';
import { PREDECLARED } from '../check/item';
import type { Dialect } from '../syntax/dialect';
import type { ParsedItem } from '../syntax/parse';
import type { Diagnostic } from '../text/diagnostic';
import type { TextEdit } from '../text/edit';
import type { SourceText } from '../text/source';
import { indexAt, type Span } from '../text/span';
import type { EffectRules } from '../types/effect';
import { layoutProblems } from './layout';
import { NameIndex } from './names';
import { Segments } from './segments';
import { Unit, type Surroundings } from './unit';

/** The items of a version, and as much of their checking as is done. */
interface Table {
  readonly items: readonly ParsedItem[];
  readonly starts: readonly number[];
  readonly names: NameIndex;
  /** From `settled` on these come from an earlier version, and may be stale. */
  readonly units: (Unit | undefined)[];
  settled: number;
  /** From here on no item's text has changed, so nothing is to do unless an entry above has. */
  unchangedFrom: number;
}

/** Parsing takes about this share of the time to open a file. */
const PARSING_SHARE = 0.7;

export class Program {
  private table: Table | undefined;
  private layout: ReadonlyMap<number, Diagnostic> | undefined;

  private constructor(
    readonly source: SourceText,
    readonly dialect: Dialect,
    private readonly segments: Segments,
    private inherited: Table | undefined,
  ) {}

  static of(source: SourceText, dialect: Dialect): Program {
    return new Program(source, dialect, Segments.of(source.text), undefined);
  }

  edited(edit: TextEdit): Program {
    const source = this.source.edited(edit);
    return new Program(
      source,
      this.dialect,
      this.segments.edited(edit, source.text),
      this.table ?? this.inherited,
    );
  }

  /** Does what is left to do, an item at a time, and yields how much is done. It may be dropped at any point. */
  *analyze(): Generator<number> {
    const { all } = this.segments;
    for (let index = 0; index < all.length && !this.table; index++) {
      if (all[index]?.isParsed) continue;
      all[index]?.items(this.dialect);
      yield (PARSING_SHARE * index) / all.length;
    }
    const table = (this.table ??= this.tabulate());
    this.inherited = undefined;
    while (table.settled < table.items.length) {
      if (this.settleNext(table))
        yield PARSING_SHARE + ((1 - PARSING_SHARE) * table.settled) / table.items.length;
    }
  }

  /** Every item with the result of its check. */
  get units(): readonly Unit[] {
    return this.finished.units as Unit[];
  }

  get names(): NameIndex {
    return this.finished.names;
  }

  /** The syntax errors between items, by item. */
  get layoutProblems(): ReadonlyMap<number, Diagnostic> {
    return (this.layout ??= layoutProblems(this.finished.items, this.dialect));
  }

  /** The rules of grades, for a type from any of the items. */
  get effectRules(): EffectRules {
    const end = this.surroundings(this.units.length);
    const aborts = (label: string): boolean => {
      const entry = end.lookup('operation', label);
      return typeof entry === 'object' && entry.result.kind === 'empty';
    };
    return { aborts, builtInLabels: this.dialect.builtInLabels };
  }

  /** The offset from which the spans of an item count. */
  startOf(index: number): number {
    return this.finished.starts[index] ?? this.source.text.length;
  }

  /** The item that holds an offset, or -1 in an empty file. A cursor at the very end of an unfinished item is in it. */
  indexAt(offset: number): number {
    const { starts, items } = this.finished;
    const index = Math.min(indexAt(starts, offset), items.length - 1);
    return starts[index] === offset && items[index - 1]?.terminated === false ? index - 1 : index;
  }

  /** The items that a range touches. */
  indicesIn({ start, end }: Span): number[] {
    const first = Math.max(0, this.indexAt(start));
    return Array.from({ length: Math.max(0, this.indexAt(end) - first + 1) }, (_, index) => first + index);
  }

  /** What the item at `index` sees of those above it. */
  surroundings(index: number): Surroundings {
    return surroundingsIn(this.finished, index);
  }

  private get finished(): Table {
    if (!this.table || this.table.settled < this.table.items.length) {
      const work = this.analyze();
      while (!work.next().done);
    }
    return this.table as Table;
  }

  private tabulate(): Table {
    const items: ParsedItem[] = [];
    const starts: number[] = [];
    let offset = 0;
    for (const segment of this.segments.all) {
      for (const item of segment.items(this.dialect)) {
        items.push(item);
        starts.push(offset);
        offset += item.text.length;
      }
    }
    const old = this.inherited;
    const changed = old && changedStretch(old.items, items);
    if (old && changed) {
      const wasSettled = old.settled === items.length;
      const unchangedFrom = wasSettled ? changed.end : items.length;
      return {
        items,
        starts,
        names: old.names,
        units: [...old.units],
        settled: Math.min(changed.start, old.settled),
        unchangedFrom,
      };
    }
    const kept = new Map(old?.units.map((unit) => [unit?.item, unit]));
    const units = items.map((item, index) => kept.get(item) ?? old?.units[index]);
    const names = new NameIndex(items.map(({ syntax }) => syntax));
    return { items, starts, names, units, settled: 0, unchangedFrom: items.length };
  }

  /** Says whether it had to check an item. */
  private settleNext(table: Table): boolean {
    const index = table.settled;
    if (index >= table.unchangedFrom) {
      table.settled = table.items.length;
      return false;
    }
    const [item, old] = [table.items[index] as ParsedItem, table.units[index]];
    const surroundings = surroundingsIn(table, index);
    const isStale = old?.item !== item || !old.holdsIn(surroundings);
    if (isStale) {
      const unit = (table.units[index] = new Unit(item, this.dialect, surroundings, old));
      if (!unit.declaresSameAs(old)) table.unchangedFrom = table.items.length;
    }
    table.settled++;
    return isStale;
  }
}

/** The indices at which two lists of items differ, if both declare the same names at the same places. */
function changedStretch(before: readonly ParsedItem[], after: readonly ParsedItem[]): Span | undefined {
  if (before.length !== after.length) return undefined;
  let [start, end] = [after.length, 0];
  for (let index = 0; index < after.length; index++) {
    if (before[index] === after[index]) continue;
    if (!NameIndex.sameFor((before[index] as ParsedItem).syntax, (after[index] as ParsedItem).syntax))
      return undefined;
    [start, end] = [Math.min(start, index), index + 1];
  }
  return { start, end };
}

const BUILT_IN = new Map(PREDECLARED.map((entry) => [`${entry.namespace} ${entry.name}`, entry]));

function surroundingsIn({ names, units }: Table, index: number): Surroundings {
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
