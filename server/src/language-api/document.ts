import type { Change, SourceText } from '../text/source';
import type { Diagnostic } from '../trusted/text/diagnostic';
import type { TextEdit } from '../trusted/text/edit';
import type { Span } from '../trusted/text/span';
import type { Work } from '../trusted/work';
import type * as results from './results';
import type { Run, RunOptions } from './run';

export type LanguageId = 'gimel' | 'alef' | 'fpl' | 'fpt';

/** Another file that a document reads: an open buffer, a file on disk, or why there is neither.
 * `realUri` is where symbolic links lead, which tells that two paths name one file. */
export type LinkedFile =
  | { readonly uri: string; readonly source: SourceText; readonly realUri?: string }
  | { readonly uri: string; readonly problem: string };

/** Where a document is. The paths of its linked files count from `uri`, and `realUri` is where links lead. */
export interface Place {
  readonly uri: string;
  readonly realUri: string;
}

/** Opens the documents of one workspace, or of one command. They share the checks of the files that they import. */
export interface Documents {
  open(language: LanguageId, source: SourceText, place?: Place): LanguageDocument;
  /** Forgets the checks of the other files. */
  keepOnly?(realUris: ReadonlySet<string>): void;
}

/**
 * An open file, as both front ends see it, whatever its language. All offsets are into `source`.
 * No method does I/O or throws on user input. A language leaves out the features that it lacks.
 */
export interface LanguageDocument {
  readonly language: LanguageId;
  readonly source: SourceText;

  /** Takes one change. It is cheap: the work is left to `analyze`. */
  edit(change: Change): void;

  /**
   * Does the outstanding work in small steps, and yields the fraction that is done after each, so that the
   * caller can pause or give up. Every query below first finishes whatever is left.
   */
  analyze(): Iterable<number>;

  /** Work for idle time, which later requests need. It may add warnings, and may be dropped at any step. */
  prepare?(): Iterable<void>;

  /** The paths, relative to this file, of the files that it reads. A file that is supplied may bring more. */
  linkedPaths?(): readonly string[];
  /** Supplies one of those files, before `analyze` and again whenever it changes. */
  link?(path: string, file: LinkedFile): void;

  /** Whether completions or code actions at a range would be better for knowing the workspace's other files. */
  wantsNeighbours?(range: Span, request: 'completion' | 'actions'): boolean;
  /** Supplies those. They are only proposed for import, so their changes cause no check. */
  meetNeighbours?(files: readonly LinkedFile[]): void;
  /** The edits that keep its paths right when files move. `moved` gives the new URI of each, its own too. */
  afterMove?(moved: (uri: string) => string): TextEdit[];

  diagnostics(settings: results.Settings): Diagnostic[];
  declarations(): results.DeclarationSummary[];

  hover?(offset: number): results.Hover | undefined;
  /** The hover while `analyze` is under way, if that has passed the offset. It does none of the work that is left. */
  hoverMeanwhile?(offset: number): { readonly hover: results.Hover | undefined } | undefined;
  definition?(offset: number): results.Location | undefined;
  /** Every occurrence of the name at `offset`, in this file and in those that it reads. */
  occurrences?(offset: number): results.Occurrence[];
  prepareRename?(offset: number): Span | results.Refusal;
  rename?(offset: number, newName: string): results.FileEdit[] | results.Refusal;
  /**
   * The name at `offset`, if other files can use it. References and rename then ask the file that declares it,
   * and every file that reads that one, the next two questions. Each answers for its own text only.
   */
  sharedName?(offset: number): results.SharedName | undefined;
  occurrencesOf?(shared: results.SharedName): results.Occurrence[];
  renameOf?(shared: results.SharedName, newName: string): TextEdit[] | results.Refusal;
  completions?(offset: number): results.Completion[];
  signatureHelp?(offset: number): results.SignatureHelp | undefined;
  symbols?(): results.DocumentSymbol[];
  foldingRanges?(): results.FoldingRange[];
  /** The spans around `offset`, innermost first. */
  selectionRanges?(offset: number): Span[];
  /** In order, none overlapping or longer than a line. */
  semanticTokens?(range?: Span): results.SemanticToken[];
  inlayHints?(range: Span, settings: results.Settings): results.InlayHint[];
  /** With `wanted`, only actions of the kinds that it accepts are computed. */
  codeActions?(
    range: Span,
    settings: results.Settings,
    wanted?: (kind: results.CodeActionKind) => boolean,
  ): results.CodeAction[];
  format?(): TextEdit[] | results.Refusal;

  /** Where a Run lens goes. */
  entryPoint?(): Span | undefined;
  /** Starts a run of this version of the text, which later edits do not disturb. */
  run?(options: RunOptions): Run | results.Refusal;
  derivation?(range: Span): results.Derivation | results.Refusal;
  explainEffect?(offset: number): results.EffectAnswer;
  /** What may take an operation call that leaves a file which this one reads. */
  handlersOf?(call: results.SharedName): results.EffectExplanation['places'];
  /** The TypeScript module for a specification, unless another format is asked for. */
  generate?(format?: results.GeneratedFormat): string | results.Refusal;

  /** Where a Test lens goes, and what it says. */
  testPoint?(): { readonly span: Span; readonly title: string } | undefined;
  /** Runs the tests of this version of the text. */
  test?(options: results.TestOptions): Work<results.TestReport | results.Refusal>;

  /** The queries that can be long on a big file, in short steps. Each keeps to the version that it started on. */
  readonly stepwise?: Partial<InSteps>;
}

export type LongQuery =
  | 'occurrences'
  | 'prepareRename'
  | 'rename'
  | 'symbols'
  | 'foldingRanges'
  | 'semanticTokens'
  | 'inlayHints'
  | 'codeActions'
  | 'format'
  | 'run'
  | 'occurrencesOf'
  | 'renameOf'
  | 'derivation'
  | 'explainEffect'
  | 'handlersOf';

export type Query<Name extends LongQuery> = NonNullable<LanguageDocument[Name]>;

export type InSteps = {
  readonly [Name in LongQuery]: (...given: Parameters<Query<Name>>) => Work<ReturnType<Query<Name>>>;
};

/** What a language that answers in steps throughout has. It may still lack these features. */
export type Stepwise = Omit<InSteps, 'derivation'>;
