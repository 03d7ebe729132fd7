import { shift, type Span } from './span';

export type Severity = 'error' | 'warning' | 'information' | 'hint';

/** Another place that explains a diagnostic. Without a `uri` it is in the same file. */
export interface Related {
  readonly span: Span;
  readonly message: string;
  readonly uri?: string;
}

export interface Diagnostic {
  /** Stable once released. */
  readonly code: string;
  readonly severity: Severity;
  readonly span: Span;
  /** Plain text, with code in backticks. The first line stands alone; later lines add detail and advice. */
  readonly message: string;
  readonly related?: readonly Related[];
  /** The code in `span` can go, so editors fade it. */
  readonly unnecessary?: boolean;
}

/** Code inside a message. */
export const quote = (code: string): string => `\`${code}\``;

export const error = (code: string, span: Span, message: string, related?: readonly Related[]): Diagnostic =>
  related?.length
    ? { code, severity: 'error', span, message, related }
    : { code, severity: 'error', span, message };

export const isError = (diagnostic: Diagnostic): boolean => diagnostic.severity === 'error';

export function shiftDiagnostic(diagnostic: Diagnostic, by: number): Diagnostic {
  const moved = { ...diagnostic, span: shift(diagnostic.span, by) };
  if (!diagnostic.related) return moved;
  const related = diagnostic.related.map((note) =>
    note.uri ? note : { ...note, span: shift(note.span, by) },
  );
  return { ...moved, related };
}
