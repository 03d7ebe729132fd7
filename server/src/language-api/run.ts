import type { SourceText } from '../text/source';
import type { LinkedProgram } from '../trusted/modules/link';
import type { Span } from '../trusted/text/span';

export interface RunOptions {
  /** How many reduction steps to report. Without it, none is. */
  readonly traceLimit?: number;
  /** Each step of the trace comes with the whole term. */
  readonly wholeTerms?: boolean;
  /** Runs on the abstract machine, and does not compile. A trace implies it. */
  readonly onMachine?: boolean;
}

/** The program as it stands before a step. `redex` is a span of `text`. */
export interface WholeTerm {
  readonly text: string;
  readonly redex: Span;
}

export type RunEvent =
  /** A line of standard output: a printed number or string, or `=> result`. */
  | { readonly kind: 'output'; readonly line: string; readonly isResult?: boolean }
  /** The program reads a number, or with `isText` any line. Pass the line to `next`, or `undefined` if the input has ended. */
  | { readonly kind: 'input'; readonly isText?: boolean }
  | {
      readonly kind: 'step';
      readonly rule: string;
      readonly text: string;
      readonly span?: Span;
      readonly term?: WholeTerm;
    }
  /** The trace has reached its limit, and the run goes on without it. */
  | { readonly kind: 'trace-limit' }
  /** Comes every few milliseconds, so that the caller can do other work or give up. */
  | { readonly kind: 'pause' };

/** Where a run has stopped. Without `uri`, it is in the file that runs. */
export interface RunPlace {
  readonly span?: Span;
  readonly uri?: string;
}

export type RunOutcome<Place = RunPlace> =
  { readonly ok: true } | ({ readonly ok: false; readonly message: string } & Partial<Place>);

export type Run<Place = RunPlace> = Generator<RunEvent, RunOutcome<Place>, string | undefined>;

/** A program to debug, with the text of each file that it comes from. The file that runs has no URI. */
export interface Debuggee {
  readonly linked: LinkedProgram;
  readonly sources: ReadonlyMap<string | undefined, SourceText>;
}
