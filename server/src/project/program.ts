// One version of an Alef or Gimel file, in its project. The next version shares every result that stays true.
import { checkItem, type CheckedItem } from '../check/item';
import type { Tracer } from '../check/trace';
import { RECOVERY } from '../syntax/parse';
import { SourceText } from '../text/source';
import type { ClaimedModule } from '../trusted/modules/claimed-module';
import { ParsedModule } from '../trusted/modules/parsed-module';
import { Segments } from '../trusted/modules/segments';
import { ModuleId, PRELUDE } from '../trusted/names/definition';
import type { DependencyGraph } from '../trusted/names/dependencies';
import { withReadings } from '../trusted/names/readings';
import type { ModuleScope } from '../trusted/names/scope';
import type { Dialect } from '../trusted/syntax/dialect';
import type { Item } from '../trusted/syntax/tree';
import type { Diagnostic } from '../trusted/text/diagnostic';
import type { TextEdit } from '../trusted/text/edit';
import { indexAt, type Span } from '../trusted/text/span';
import type { EffectRules } from '../trusted/types/effect';
import { CheckTable } from './check-table';
import { PRELUDES } from './prelude';
import { Project } from './project';
import type { ItemEnvironment } from './questions';
import type { Unit } from './unit';

/** Parsing takes about this share of the time to open a file. */
const PARSING_SHARE = 0.7;

const standardProjects = new Map<Dialect, Project>();

/** The project of a file that imports nothing but the prelude. */
export function standardProject(dialect: Dialect): Project {
  let project = standardProjects.get(dialect);
  if (!project) {
    project = Project.EMPTY.with(
      Program.of(SourceText.of(PRELUDES[dialect.name]), dialect, Project.EMPTY, PRELUDE),
    );
    standardProjects.set(dialect, project);
  }
  return project;
}

export class Program implements ClaimedModule {
  private table: CheckTable | undefined;

  private constructor(
    readonly id: ModuleId,
    readonly source: SourceText,
    readonly project: Project,
    private readonly segments: Segments,
    private inherited: CheckTable | undefined,
  ) {}

  static of(
    source: SourceText,
    dialect: Dialect,
    project = standardProject(dialect),
    id = new ModuleId(),
  ): Program {
    return new Program(id, source, project, Segments.of(source.text, dialect, RECOVERY), undefined);
  }

  edited(edit: TextEdit): Program {
    const source = this.source.edited(edit);
    const segments = this.segments.edited(edit.span, source.text);
    return new Program(this.id, source, this.project, segments, this.table ?? this.inherited);
  }

  /** The same text after other files have changed. An item is checked again only if they answer it differently. */
  within(project: Project): Program {
    return new Program(this.id, this.source, project, this.segments, this.table ?? this.inherited);
  }

  /** Does what is left to do, an item at a time, and yields how much is done. It may be dropped at any point. */
  *analyze(): Generator<number> {
    const fresh = this.table ? [] : this.segments.since(this.inherited?.parsed.segments).fresh;
    for (const [index, segment] of fresh.entries()) {
      if (segment.isParsed) continue;
      segment.parse();
      yield (PARSING_SHARE * index) / fresh.length;
    }
    const table = (this.table ??= new CheckTable(
      new ParsedModule(this.id, this.segments, this.project.scopes, this.inherited?.parsed),
      this.project,
      this.inherited,
    ));
    this.inherited = undefined;
    while (!table.isSettled)
      if (table.settleNext()) yield PARSING_SHARE + (1 - PARSING_SHARE) * table.progress;
  }

  get dialect(): Dialect {
    return this.segments.dialect;
  }

  get parsed(): ParsedModule {
    return this.finished.parsed;
  }

  /** Every item with the result of its check. */
  get units(): readonly Unit[] {
    return this.finished.units as Unit[];
  }

  get claims(): readonly Unit[] {
    return this.units;
  }

  get imported(): ReadonlyMap<ModuleId, Program> {
    return this.project.modules;
  }

  get names(): ModuleScope {
    return this.parsed.names;
  }

  get graph(): DependencyGraph {
    return this.parsed.graph;
  }

  /** The item of the `main` that runs. */
  get main(): number | undefined {
    return this.parsed.main;
  }

  /** This file, or one that it imports. */
  module(id: ModuleId): Program {
    return this.imported.get(id) ?? this;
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
    return { builtInLabels: this.dialect.builtInLabels };
  }

  /** The offset from which the spans of an item count. */
  startOf(index: number): number {
    return this.parsed.starts[index] ?? this.source.length;
  }

  /** The item that holds an offset, or -1 in an empty file. A cursor at the very end of an unfinished item is in it. */
  indexAt(offset: number): number {
    const { starts, items } = this.parsed;
    const index = Math.min(indexAt(starts, offset), items.length - 1);
    return starts[index] === offset && items[index - 1]?.terminated === false ? index - 1 : index;
  }

  /** The items that a range touches. */
  indicesIn({ start, end }: Span): number[] {
    const first = Math.max(0, this.indexAt(start));
    return Array.from({ length: Math.max(0, this.indexAt(end) - first + 1) }, (_, index) => first + index);
  }

  /** What the item at `index` sees of the others. */
  environmentOf(index: number): ItemEnvironment {
    return this.finished.environmentOf(index);
  }

  /** Checks another text in the place of an item, and leaves all else as it is. */
  checkInPlace(
    index: number,
    written: Item,
    text: string,
    tracer?: Tracer,
  ): CheckedItem & { readonly syntax: Item } {
    const syntax = withReadings(written, this.names, index);
    return { ...checkItem(syntax, text, this.dialect, this.environmentOf(index), tracer), syntax };
  }

  private get finished(): CheckTable {
    if (!this.table?.isSettled) {
      const work = this.analyze();
      while (!work.next().done);
    }
    return this.table as CheckTable;
  }
}
