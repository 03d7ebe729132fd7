// One version of an Alef or Gimel file. The next version shares every result that its edit leaves true.
import type { Dialect } from '../trusted/syntax/dialect';
import type { Diagnostic } from '../trusted/text/diagnostic';
import type { TextEdit } from '../trusted/text/edit';
import type { SourceText } from '../text/source';
import { indexAt, type Span } from '../trusted/text/span';
import type { EffectRules } from '../trusted/types/effect';
import type { NameIndex } from './names';
import { Segments } from './segments';
import { Table } from './table';
import type { Surroundings, Unit } from './unit';

/** Parsing takes about this share of the time to open a file. */
const PARSING_SHARE = 0.7;

export class Program {
  private table: Table | undefined;

  private constructor(
    readonly source: SourceText,
    readonly dialect: Dialect,
    private readonly segments: Segments,
    private inherited: Table | undefined,
  ) {}

  static of(source: SourceText, dialect: Dialect): Program {
    return new Program(source, dialect, Segments.of(source), undefined);
  }

  edited(edit: TextEdit): Program {
    const source = this.source.edited(edit);
    return new Program(
      source,
      this.dialect,
      this.segments.edited(edit, source),
      this.table ?? this.inherited,
    );
  }

  /** Does what is left to do, an item at a time, and yields how much is done. It may be dropped at any point. */
  *analyze(): Generator<number> {
    const fresh = this.table ? [] : this.segments.since(this.inherited?.segments).fresh;
    for (const [index, segment] of fresh.entries()) {
      if (segment.isParsed) continue;
      segment.items(this.dialect);
      yield (PARSING_SHARE * index) / fresh.length;
    }
    const table = (this.table ??= new Table(this.segments, this.dialect, this.inherited));
    this.inherited = undefined;
    while (!table.isSettled) {
      if (table.settleNext())
        yield PARSING_SHARE + ((1 - PARSING_SHARE) * table.settled) / table.units.length;
    }
  }

  /** Every item with the result of its check. */
  get units(): readonly Unit[] {
    return this.finished.units as Unit[];
  }

  get names(): NameIndex {
    return this.finished.names;
  }

  /** The item of the `main` that runs. */
  get main(): number | undefined {
    return this.names.declarationsOf('value', 'main').at(-1);
  }

  /** The syntax errors between items, by item. */
  get layoutProblems(): ReadonlyMap<number, Diagnostic> {
    return this.finished.layoutProblems;
  }

  /** The items that have a diagnostic or a proposal, in order. */
  get noteworthy(): number[] {
    const { noteworthy, layoutProblems } = this.finished;
    return [...new Set([...noteworthy, ...layoutProblems.keys()])].sort((a, b) => a - b);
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
    return this.finished.starts[index] ?? this.source.length;
  }

  /** The item that holds an offset, or -1 in an empty file. A cursor at the very end of an unfinished item is in it. */
  indexAt(offset: number): number {
    const { starts, units } = this.finished;
    const index = Math.min(indexAt(starts, offset), units.length - 1);
    return starts[index] === offset && units[index - 1]?.item.terminated === false ? index - 1 : index;
  }

  /** The items that a range touches. */
  indicesIn({ start, end }: Span): number[] {
    const first = Math.max(0, this.indexAt(start));
    return Array.from({ length: Math.max(0, this.indexAt(end) - first + 1) }, (_, index) => first + index);
  }

  /** What the item at `index` sees of those above it. */
  surroundings(index: number): Surroundings {
    return this.finished.surroundings(index);
  }

  private get finished(): Table {
    if (!this.table?.isSettled) {
      const work = this.analyze();
      while (!work.next().done);
    }
    return this.table as Table;
  }
}
