// Our additions to the protocol, shared with the VS Code client. They are described in docs/editors.md.
import type { Location, Position, Range, TextDocumentIdentifier } from 'vscode-languageserver';
import type { Derivation, GeneratedFormat, Refusal } from '../language-api/results';
import type { WholeTerm } from '../language-api/run';
import type { FileContent } from './host';

export interface InitializationOptions {
  /** The `gimel` section of the settings, so that the first check already follows it. */
  readonly settings?: unknown;
  /** The client answers `gimel/readFile` and `gimel/listFiles`. */
  readonly servesFiles?: boolean;
  /** The client has the commands `gimel.run`, `gimel.showEvaluation` and `gimel.test`, which lenses may name. */
  readonly runsPrograms?: boolean;
}

interface InDocument {
  readonly textDocument: TextDocumentIdentifier;
}

export interface DerivationNode extends Omit<Derivation, 'span' | 'premises'> {
  readonly range?: Range;
  readonly premises: readonly DerivationNode[];
  /** Its premises are left out, because the whole is too large to show. */
  readonly isCut?: boolean;
}

export interface EffectPlace {
  readonly range: Range;
  readonly text: string;
  /** Only if it is in another file. */
  readonly uri?: string;
}

export interface EffectPlaces {
  readonly title: string;
  readonly places: readonly EffectPlace[];
}

export interface Certificate {
  readonly title: string;
  readonly law: string;
  readonly markdown: string;
  /** The JSON that `gimel verify` and `gimel prove` read. */
  readonly file?: string;
}

export type RunEntry =
  | { readonly kind: 'output'; readonly line: string }
  | {
      readonly kind: 'step';
      readonly rule: string;
      readonly text: string;
      readonly range?: Range;
      readonly term?: WholeTerm;
    }
  | { readonly kind: 'trace-limit' };

export type RunEnd =
  | { readonly status: 'finished' | 'stopped' }
  | {
      readonly status: 'failed';
      readonly message: string;
      readonly range?: Range;
      /** Its place, if that is in a file that the program imports. */
      readonly elsewhere?: Location;
    };

export interface TestOutcome {
  readonly hasPassed: boolean;
  readonly summary: string;
}

export interface AssertionOutcome {
  readonly range: Range;
  readonly label: string;
  /** Only if it has been run, and has failed. */
  readonly failure?: string;
}

/** Parameters and result, by method. */
export interface ServerRequests {
  'gimel/derivation': [InDocument & { readonly range: Range }, DerivationNode | Refusal];
  'gimel/explainEffect': [InDocument & { readonly position: Position }, EffectPlaces | Refusal];
  'gimel/certificates': [InDocument & { readonly range: Range }, Certificate[] | Refusal];
  /** That of all the edits of a fix-all. */
  'gimel/certificateOfAll': [InDocument, { readonly title: string; readonly file: string } | Refusal];
  'gimel/generate': [InDocument & { readonly format?: GeneratedFormat }, { readonly text: string } | Refusal];
  /** What it finds is published with the file's diagnostics, until the file is checked again. */
  'gimel/test': [InDocument, TestOutcome | Refusal];
  'gimel/assertions': [InDocument & { readonly run?: boolean }, AssertionOutcome[] | Refusal];
  /** Cancelling the request stops the run. */
  'gimel/run': [
    InDocument & { readonly runId: string; readonly traceLimit?: number; readonly wholeTerms?: boolean },
    RunEnd | Refusal,
  ];
}

export interface ClientRequests {
  /** The run waits for the answer, so a program cannot print faster than the client can show. */
  'gimel/runOutput': [{ readonly runId: string; readonly entries: readonly RunEntry[] }, null];
  /** A line, which holds a number unless `isText`, or `null` for the end of the input. */
  'gimel/runInput': [{ readonly runId: string; readonly isText?: boolean }, string | null];
  'gimel/readFile': [{ readonly uri: string }, FileContent | null];
  'gimel/listFiles': [{ readonly uri: string }, string[] | null];
}

/** A notification that carries one message of the Debug Adapter Protocol, in either direction. */
export const DEBUG_MESSAGE = 'gimel/debug';
