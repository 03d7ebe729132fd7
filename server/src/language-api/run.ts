import type { Span } from '../trusted/text/span';

export interface RunOptions {
  /** How many reduction steps to report. Without it, none is. */
  readonly traceLimit?: number;
}

export type RunEvent =
  /** A line of standard output: a printed number or string, or `=> result`. */
  | { readonly kind: 'output'; readonly line: string }
  /** The program reads a number, or with `isText` any line. Pass the line to `next`, or `undefined` if the input has ended. */
  | { readonly kind: 'input'; readonly isText?: boolean }
  | { readonly kind: 'step'; readonly rule: string; readonly text: string; readonly span?: Span }
  /** The trace has reached its limit, and the run goes on without it. */
  | { readonly kind: 'trace-limit' }
  /** Comes every few milliseconds, so that the caller can do other work or give up. */
  | { readonly kind: 'pause' };

export type RunOutcome =
  { readonly ok: true } | { readonly ok: false; readonly message: string; readonly span?: Span };

export type Run = Generator<RunEvent, RunOutcome, string | undefined>;
