// One version of a file, parsed and with its names resolved. It shares what it can with an earlier version.
import type { ModuleId } from '../names/definition';
import { DependencyGraph } from '../names/dependencies';
import { withReadings } from '../names/readings';
import { declaresSame, ModuleScope, type ImportedScopes } from '../names/scope';
import type { Dialect } from '../syntax/dialect';
import type { ParsedItem } from '../syntax/parse';
import type { Item } from '../syntax/tree';
import { countBelow } from '../text/span';
import type { Segments } from './segments';
import { NO_STARTS, replaced, replacedStarts } from './splice';

/** An item keeps its identity for as long as its tree does. */
const reread = new WeakMap<Item, ParsedItem>();

export class ParsedModule {
  /** With the readings that their names give them. */
  readonly items: readonly ParsedItem[];
  private readonly written: readonly ParsedItem[];
  /** The offset from which the spans of each item count. */
  readonly starts: Int32Array;
  /** The same object for as long as no name comes, goes or moves, here or in an import. */
  readonly names: ModuleScope;
  readonly graph: DependencyGraph;
  /** If `names` is that of the earlier version, the items that are not. */
  readonly changed: readonly number[] | undefined;

  constructor(
    readonly id: ModuleId,
    readonly segments: Segments,
    imports: ImportedScopes,
    earlier: ParsedModule | undefined,
  ) {
    const { fresh, start, oldEnd, growth } = segments.since(earlier?.segments);
    const [oldItems, oldStarts] = [earlier?.written ?? [], earlier?.starts ?? NO_STARTS];
    const [first, firstKept] = [countBelow(oldStarts, start), countBelow(oldStarts, oldEnd)];
    const added = fresh.flatMap((segment) => segment.parse());
    let offset = start;
    const addedStarts = added.map(({ text }) => (offset += text.length) - text.length);
    this.written = replaced(oldItems, first, firstKept, added);
    this.starts = replacedStarts(oldStarts, first, firstKept, addedStarts, growth);

    const keepsNames =
      earlier?.id === id &&
      earlier.names.hasImports(imports) &&
      added.length === firstKept - first &&
      added.every(({ syntax }, index) =>
        declaresSame(syntax, (oldItems[first + index] as ParsedItem).syntax),
      );
    if (keepsNames) {
      this.names = earlier.names;
      const read = added.map((item, index) => this.read(item, first + index));
      this.items = replaced(earlier.items, first, firstKept, read);
      this.changed = read
        .map((_, index) => first + index)
        .filter((index) => this.items[index] !== earlier.items[index]);
      this.graph = earlier.graph.after(this.items, this.changed);
    } else {
      this.names = new ModuleScope(id, this.written, this.dialect, imports);
      this.items = this.written.map((item, index) => this.read(item, index));
      this.graph = DependencyGraph.of(this.items, this.names);
    }
  }

  private read(item: ParsedItem, index: number): ParsedItem {
    const syntax = withReadings(item.syntax, this.names, index);
    if (syntax === item.syntax) return item;
    if (!reread.has(syntax)) reread.set(syntax, { ...item, syntax });
    return reread.get(syntax) as ParsedItem;
  }

  get dialect(): Dialect {
    return this.segments.dialect;
  }

  /** The item of the `main` that runs. */
  get main(): number | undefined {
    return this.names.declarationsOf('value', 'main').at(-1);
  }
}
