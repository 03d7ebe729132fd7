// What editor features answer, in offsets and plain data. Only `lsp/` turns these into the protocol's.
import type { Diagnostic, Severity } from '../trusted/text/diagnostic';
import type { TextEdit } from '../trusted/text/edit';
import type { Span } from '../trusted/text/span';
import type { Work } from '../trusted/work';

export interface Settings {
  /** How loudly an available optimization is reported. */
  readonly optimizationSeverity: Exclude<Severity, 'error'> | 'off';
  readonly inlayTypes: boolean;
  readonly inlayRows: boolean;
  readonly inlayGrades: boolean;
}

export const DEFAULT_SETTINGS: Settings = {
  optimizationSeverity: 'information',
  inlayTypes: true,
  inlayRows: true,
  inlayGrades: true,
};

/** A request that cannot be met, and why, in words for the user. */
export interface Refusal {
  readonly refused: string;
}

export const isRefusal = (answer: unknown): answer is Refusal =>
  typeof answer === 'object' && answer !== null && 'refused' in answer;

export interface DeclarationSummary {
  readonly name: string;
  readonly type: string;
  readonly grade?: string;
}

export interface Hover {
  readonly span: Span;
  readonly markdown: string;
}

/** Without a `uri` it is in the same file; with one, it is in that linked file. */
export interface Location {
  readonly span: Span;
  readonly uri?: string;
}

/** Without a `uri` it is for the same file; with one, it is for that linked file. */
export interface FileEdit extends TextEdit {
  readonly uri?: string;
}

export interface Occurrence extends Location {
  readonly isDefinition: boolean;
}

/** A name that other files can use, by the place of its declaration. */
export interface SharedName extends Location {
  readonly name: string;
}

export type NameKind =
  | 'variable'
  | 'parameter'
  | 'function'
  | 'handler'
  | 'operation'
  | 'effect'
  | 'constructor'
  | 'type'
  | 'typeParameter'
  | 'field'
  | 'label'
  | 'rule'
  | 'module';

/** A list this long may have been cut, so an editor asks again at the next key. */
export const MANY_COMPLETIONS = 100;

export interface Completion {
  readonly label: string;
  readonly kind: NameKind | 'keyword' | 'snippet';
  readonly detail?: string;
  readonly markdown?: string;
  /** What to insert in place of `label`, in snippet syntax. */
  readonly snippet?: string;
  /** The text that it takes the place of, if that is not the word at the cursor. */
  readonly replaces?: Span;
  /** What else it needs, such as an import. */
  readonly edits?: readonly TextEdit[];
  /** Lower ranks are listed first. */
  readonly rank?: number;
}

export interface SignatureHelp {
  readonly label: string;
  /** Spans of `label`. */
  readonly parameters: readonly Span[];
  readonly activeParameter: number;
  readonly markdown?: string;
}

export interface DocumentSymbol {
  readonly name: string;
  readonly kind: NameKind;
  readonly detail?: string;
  readonly span: Span;
  readonly nameSpan: Span;
  readonly children?: readonly DocumentSymbol[];
}

/** A declaration in a call hierarchy. Without a `uri` it is in the same file. */
export interface Callable extends DocumentSymbol, Location {}

/** The other end of some calls. Their spans are in the file that was asked. */
export interface Calls {
  readonly other: Callable;
  readonly spans: readonly Span[];
}

export interface FoldingRange {
  readonly span: Span;
  readonly isComment: boolean;
}

export interface SemanticToken {
  readonly span: Span;
  readonly kind: NameKind;
  readonly isDefinition?: boolean;
  readonly isEffectful?: boolean;
}

export interface InlayHint {
  readonly offset: number;
  readonly label: string;
  readonly markdown?: string;
  /** The side on which a space parts it from the text. By default, the left. */
  readonly padding?: 'left' | 'none';
  /** If the label is code, what writes it into the file. Two hints that belong together have the same edits. */
  readonly edits?: readonly TextEdit[];
}

export type CodeActionKind =
  'quickfix' | 'refactor.rewrite' | 'refactor.extract' | 'refactor.inline' | 'source.fixAll.gimel';

export interface CodeAction {
  readonly title: string;
  readonly kind: CodeActionKind;
  /** The diagnostic that it answers. */
  readonly fixes?: { readonly code: string; readonly span: Span };
  readonly isPreferred?: boolean;
  readonly optimization?: Optimization;
  /** Called only when the edits are needed. */
  edits(): readonly FileEdit[];
  /** The same in short steps, if that can be long. */
  editing?(): Work<readonly FileEdit[]>;
  /** What the edits do, once they have been found, if the title cannot say. */
  summary?(): string | undefined;
  /** Its optimizations as `gimel verify` and `gimel prove` read them, if the kernel confirms any. */
  certificateFile?(): Work<string | undefined>;
}

export interface Optimization {
  readonly law: string;
  /** In Markdown. */
  certificate(): string;
  /** The same in short steps. */
  certifying?(): Work<string>;
}

/** One step of a typing derivation. Every string is plain text. */
export interface Derivation {
  readonly rule: string;
  /** The last five are those of a specified language. */
  readonly judgement:
    | 'synthesis'
    | 'checking'
    | 'subtyping'
    | 'row'
    | 'grade'
    | 'typing'
    | 'formation'
    | 'equation'
    | 'relation'
    | 'function';
  /** The term, or the left side of a relation. */
  readonly subject: string;
  /** The type with its row and grade, or the right side of a relation. */
  readonly object: string;
  /** What this step adds to the context of its parent, such as `x : nat`. The last step has all local names. */
  readonly assumptions: readonly string[];
  /** Only at a hole: each name of the file and of its imports, with its type. */
  readonly inScope?: readonly string[];
  /** Row instantiations and other side remarks. */
  readonly notes: readonly string[];
  /** The error, if this is the premise that fails. */
  readonly failure?: string;
  readonly span?: Span;
  readonly premises: readonly Derivation[];
}

export interface EffectExplanation {
  readonly title: string;
  /** A chain of calls from the outermost down, or a list of handlers. Each `text` is plain. */
  readonly places: readonly (Location & { readonly text: string })[];
  /** Nothing shows that these places are reached. */
  readonly isGuess?: boolean;
}

/** `leaves` is the operation call, if it may leave the file. Those that import it may then know more handlers. */
export type EffectAnswer = (EffectExplanation | Refusal) & { readonly leaves?: SharedName };

export type GeneratedFormat = 'typescript' | 'latex';

/** For tests that draw random cases. */
export interface TestOptions {
  readonly seed?: number;
  readonly cases?: number;
}

/** A test that a program states. Its failure is a finding with the same span. */
export interface Assertion {
  readonly span: Span;
  readonly label: string;
}

export interface TestReport {
  /** One plain sentence or two. */
  readonly summary: string;
  /** An error for each failure, and milder ones for what else is worth knowing. */
  readonly findings: readonly Diagnostic[];
}
