import type { Span } from '../trusted/text/span';

export interface RunOptions {
  /** How many reduction steps to report. Without it, none is. */
  readonly traceLimit?: number;
  /** Runs on the abstract machine, and does not compile. A trace implies it. */
  readonly onMachine?: boolean;
}

export type RunEvent =
  /** A line of standard output: a printed number or string, or `=> result`. */
  | { readonly kind: 'output'; readonly line: string; readonly isResult?: boolean }
  /** The program reads a number, or with `isText` any line. Pass the line to `next`, or `undefined` if the input has ended. */
  | { readonly kind: 'input'; readonly isText?: boolean }
  | { readonly kind: 'step'; readonly rule: string; readonly text: string; readonly span?: Span }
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
