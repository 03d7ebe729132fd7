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
import type { ParsedItem } from '../trusted/syntax/parse';
import type { Item } from '../trusted/syntax/tree';
import type { Diagnostic } from '../trusted/text/diagnostic';
import type { TextEdit } from '../trusted/text/edit';
import { indexAt, type Span } from '../trusted/text/span';
import type { EffectRules } from '../trusted/types/effect';
import { CheckTable } from './check-table';
import { importProblems } from './import-problems';
import { Imports, type Imported } from './imports';
import { LIBRARY, PRELUDES } from './library';
import { ModuleCache } from './module-cache';
import { Project, withLibrary, type Finder } from './project';
import type { ItemEnvironment } from './questions';
import type { Unit } from './unit';

/** Parsing takes about this share of the time to open a file. */
const PARSING_SHARE = 0.7;

const standardProjects = new Map<Dialect, Project>();

/** The project of a file that has only the standard library to import. Its cache is the one of that library. */
function standardProject(dialect: Dialect): Project {
  let project = standardProjects.get(dialect);
  if (!project)
    standardProjects.set(
      dialect,
      (project = projectWithPrelude(PRELUDES[dialect.name], dialect, withLibrary(NOTHING))),
    );
  return project;
}

const NOTHING: Finder = () => ({ problem: 'this text is in no folder' });

const cacheAround = (prelude: Program | undefined, dialect: Dialect, library?: ModuleCache): ModuleCache => {
  const cache: ModuleCache = new ModuleCache(
    prelude,
    (source, uri) => Program.of(source, dialect, new Project(NOTHING, cache), new ModuleId(uri)),
    library,
  );
  return cache;
};

/** A project that shares no module with any other, not even of the library. */
export function projectWithPrelude(text: string, dialect: Dialect, find: Finder): Project {
  const prelude = Program.of(
    SourceText.of(text),
    dialect,
    new Project(NOTHING, cacheAround(undefined, dialect)),
    PRELUDE,
  );
  return new Project(find, cacheAround(prelude, dialect));
}

/** The modules of the standard library but the prelude. None is parsed, linked or checked until that is asked. */
export const libraryModules = (dialect: Dialect): Program[] =>
  [...LIBRARY.values()]
    .filter(({ uri }) => uri !== PRELUDE.uri)
    .map((file) => standardProject(dialect).cache.versionOf(file));

/** For the files of one workspace, or of one command. */
export function newModuleCache(dialect: Dialect): ModuleCache {
  const library = standardProject(dialect).cache;
  return cacheAround(library.prelude, dialect, library);
}

export class Program implements ClaimedModule {
  private table: CheckTable | undefined;
  private paths: readonly string[] | undefined;
  private problemsOfImports: ReadonlyMap<number, Diagnostic> | undefined;

  private constructor(
    readonly id: ModuleId,
    readonly source: SourceText,
    private readonly project: Project,
    private readonly segments: Segments,
    /** They are those of an earlier version until `imports` has looked at them. */
    private linked: Imports | undefined,
    private inherited: CheckTable | undefined,
  ) {}

  static of(
    source: SourceText,
    dialect: Dialect,
    project = standardProject(dialect),
    id = new ModuleId(),
  ): Program {
    return new Program(
      id,
      source,
      project,
      Segments.of(source.text, dialect, RECOVERY),
      undefined,
      undefined,
    );
  }

  edited(edit: TextEdit): Program {
    const source = this.source.edited(edit);
    const segments = this.segments.edited(edit.span, source.text);
    return new Program(this.id, source, this.project, segments, this.linked, this.table ?? this.inherited);
  }

  /** The same text after other files have changed. An item is checked again only if they answer it differently. */
  within(project: Project): Program {
    return this.importing(project.importsOf(this), project);
  }

  /** The same text with these modules for its paths. */
  importing(byPath: ReadonlyMap<string, Imported>, project = this.project): Program {
    if (this.linked?.areSameAs(byPath)) return this;
    const imports = new Imports(project.cache.prelude, byPath);
    return new Program(this.id, this.source, project, this.segments, imports, this.table ?? this.inherited);
  }

  get importPaths(): readonly string[] {
    return (this.paths ??= this.segments.importPaths());
  }

  /** Its items as they are parsed, which needs no import and no check. */
  get writtenItems(): ParsedItem[] {
    return this.segments.since().fresh.flatMap((segment) => segment.parse());
  }

  get imports(): Imports {
    if (!this.linked?.areFor(this.importPaths))
      this.linked = new Imports(this.project.cache.prelude, this.project.importsOf(this));
    return this.linked;
  }

  /** Does what is left to do, an item at a time, and yields how much is done. It may be dropped at any point. */
  *analyze(): Generator<number> {
    if (this.table?.isSettled) return;
    const pending = [...this.imported.values(), this].filter(({ table }) => !table?.isSettled);
    const total = pending.reduce((sum, { source }) => sum + source.length, 1);
    let done = 0;
    for (const program of pending) {
      for (const share of program.analyzeAlone()) yield (done + share * program.source.length) / total;
      done += program.source.length;
    }
  }

  private *analyzeAlone(): Generator<number> {
    const fresh = this.table ? [] : this.segments.since(this.inherited?.parsed.segments).fresh;
    for (const [index, segment] of fresh.entries()) {
      if (segment.isParsed) continue;
      segment.parse();
      yield (PARSING_SHARE * index) / fresh.length;
    }
    const { imports } = this;
    const table = (this.table ??= new CheckTable(
      new ParsedModule(this.id, this.segments, imports.scopes, this.inherited?.parsed),
      imports.modules,
      imports.direct.map(({ finished }) => finished.interface),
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
    return this.imports.modules;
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

  /** The errors of imports, by item. They are no part of a unit, so a typo in one file has no other checked again. */
  get importProblems(): ReadonlyMap<number, Diagnostic> {
    // In order, since asking down a long chain of imports would overflow a browser's stack.
    if (!this.problemsOfImports)
      for (const other of this.imported.values()) other.problemsOfImports ??= importProblems(other);
    return (this.problemsOfImports ??= importProblems(this));
  }

  /** The items that have a diagnostic or a proposal, in order. */
  get noteworthy(): number[] {
    const { noteworthy, layoutProblems } = this.finished;
    return [...new Set([...noteworthy, ...layoutProblems.keys(), ...this.importProblems.keys()])].sort(
      (a, b) => a - b,
    );
  }

  /** The errors and warnings of one item, with spans that count from its start. */
  problemsAt(index: number): Diagnostic[] {
    const between = this.layoutProblems.get(index) ?? this.importProblems.get(index);
    return [...(this.units[index]?.diagnostics ?? []), ...(between ? [between] : [])];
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
