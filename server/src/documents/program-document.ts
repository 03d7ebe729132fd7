import { DECLARATION_WIDTH, gradeOfEntry, typeOfEntry } from '../analysis/describe';
import { printerIn } from '../analysis/printing';
import { problemsOf } from '../analysis/problems';
import { unusedImports } from '../analysis/unused-imports';
import { completions } from '../features/completion';
import { pathAt } from '../features/completion/imports';
import { derivation } from '../features/derivation';
import { hover } from '../features/hover';
import { inlayHints } from '../features/inlay-hints';
import { importsAfterMove } from '../features/move-file';
import { definition } from '../features/navigation';
import { optimizationDiagnostics } from '../features/optimizations';
import { sharedName } from '../features/rename';
import { lacksNamesAt } from '../features/repairs/add-import';
import { entryPoint } from '../features/run';
import { selectionRanges } from '../features/selection';
import { signatureHelp } from '../features/signature-help';
import type { LanguageDocument, LanguageId, LinkedFile, Place, Stepwise } from '../language-api/document';
import type * as results from '../language-api/results';
import type { Run, RunOptions } from '../language-api/run';
import { audit, objections } from '../optimizer/objections';
import type { ModuleCache } from '../project/module-cache';
import { Program } from '../project/program';
import type { Unit } from '../project/unit';
import type { Change, SourceText } from '../text/source';
import type { Dialect } from '../trusted/syntax/dialect';
import type { Diagnostic } from '../trusted/text/diagnostic';
import type { TextEdit } from '../trusted/text/edit';
import type { Span } from '../trusted/text/span';
import { finish } from '../trusted/work';
import { ImportedFiles } from './imported-files';
import { stepwiseFeatures } from './stepwise';

/** An Alef or Gimel file. Each feature is a function of the current `Program`, in a file of its own. */
export class ProgramDocument implements LanguageDocument {
  readonly language: LanguageId;
  readonly stepwise: Stepwise = stepwiseFeatures(() => this.program, {
    known: (shared) => ({ ...shared, uri: shared.uri && this.files?.realUriOf(shared.uri) }),
    neighbours: () => this.files?.neighbours ?? [],
  });
  source: SourceText;
  private current: Program;
  private readonly files: ImportedFiles | undefined;
  /** What the kernel refused in the last version that it saw whole. */
  private refused: readonly Unit[] = [];

  /** Without a `home`, it can import only the standard library. */
  constructor(
    source: SourceText,
    dialect: Dialect,
    private readonly home?: { readonly place: Place; readonly cache: ModuleCache },
  ) {
    this.language = dialect.name;
    this.source = source;
    this.files = home && new ImportedFiles(home.place, home.cache);
    this.current = home
      ? home.cache.opened({ uri: home.place.realUri, source })
      : Program.of(source, dialect);
  }

  get program(): Program {
    return (this.current = this.files?.link(this.current) ?? this.current);
  }

  set program(version: Program) {
    [this.current, this.source] = [version, version.source];
    this.home?.cache.share(version);
  }

  edit(change: Change): void {
    this.program = this.current.edited(change);
  }

  linkedPaths(): readonly string[] {
    return this.files?.pathsFor(this.current) ?? [];
  }

  link(path: string, file: LinkedFile): void {
    this.files?.supply(path, file);
  }

  wantsNeighbours(range: Span, request: 'completion' | 'actions'): boolean {
    return request === 'completion'
      ? pathAt(this.program, range.start) !== undefined
      : lacksNamesAt(this.program, range);
  }

  meetNeighbours(files: readonly LinkedFile[]): void {
    this.files?.meet(files);
  }

  afterMove(moved: (uri: string) => string): TextEdit[] {
    return this.home ? importsAfterMove(this.current, this.home.place.realUri, moved) : [];
  }

  analyze(): Iterable<number> {
    return this.program.analyze();
  }

  /** Takes each declaration through the kernel, so that a code action need not, and so that a refusal shows. */
  *prepare(): Generator<void> {
    this.refused = yield* audit(this.program);
  }

  diagnostics(settings: results.Settings): Diagnostic[] {
    const { program } = this;
    return problemsOf(program).concat(
      objections(program, this.refused),
      unusedImports(program).map(({ diagnostic }) => diagnostic),
      optimizationDiagnostics(program, settings),
    );
  }

  declarations(): results.DeclarationSummary[] {
    const rules = this.program.effectRules;
    return this.program.units.flatMap(({ entries: [entry] }) =>
      entry?.namespace === 'value'
        ? [
            {
              name: entry.name,
              type: typeOfEntry(entry, printerIn(this.program, { width: DECLARATION_WIDTH })),
              grade: gradeOfEntry(entry, rules),
            },
          ]
        : [],
    );
  }

  hover(offset: number): results.Hover | undefined {
    return hover(this.program, offset);
  }

  definition(offset: number): results.Location | undefined {
    return definition(this.program, offset);
  }

  occurrences(offset: number): results.Occurrence[] {
    return finish(this.stepwise.occurrences(offset));
  }

  prepareRename(offset: number): Span | results.Refusal {
    return finish(this.stepwise.prepareRename(offset));
  }

  rename(offset: number, newName: string): TextEdit[] | results.Refusal {
    return finish(this.stepwise.rename(offset, newName));
  }

  sharedName(offset: number): results.SharedName | undefined {
    return sharedName(this.program, offset);
  }

  occurrencesOf(shared: results.SharedName): results.Occurrence[] {
    return finish(this.stepwise.occurrencesOf(shared));
  }

  renameOf(shared: results.SharedName, newName: string): TextEdit[] | results.Refusal {
    return finish(this.stepwise.renameOf(shared, newName));
  }

  format(): TextEdit[] | results.Refusal {
    return finish(this.stepwise.format());
  }

  codeActions(
    range: Span,
    settings: results.Settings,
    wanted?: (kind: results.CodeActionKind) => boolean,
  ): results.CodeAction[] {
    return finish(this.stepwise.codeActions(range, settings, wanted));
  }

  completions(offset: number): results.Completion[] {
    return completions(this.program, offset, this.files?.neighbours);
  }

  signatureHelp(offset: number): results.SignatureHelp | undefined {
    return signatureHelp(this.program, offset);
  }

  symbols(): results.DocumentSymbol[] {
    return finish(this.stepwise.symbols());
  }

  foldingRanges(): results.FoldingRange[] {
    return finish(this.stepwise.foldingRanges());
  }

  selectionRanges(offset: number): Span[] {
    return selectionRanges(this.program, offset);
  }

  semanticTokens(range?: Span): results.SemanticToken[] {
    return finish(this.stepwise.semanticTokens(range));
  }

  inlayHints(range: Span, settings: results.Settings): results.InlayHint[] {
    return inlayHints(this.program, range, settings);
  }

  handlersOf(call: results.SharedName): results.EffectExplanation['places'] {
    return finish(this.stepwise.handlersOf(call));
  }

  explainEffect(offset: number): results.EffectAnswer {
    return finish(this.stepwise.explainEffect(offset));
  }

  entryPoint(): Span | undefined {
    return entryPoint(this.program);
  }

  run(options: RunOptions): Run | results.Refusal {
    return finish(this.stepwise.run(options));
  }

  derivation(range: Span): results.Derivation | results.Refusal {
    return derivation(this.program, range);
  }
}
