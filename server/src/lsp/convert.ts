// From offsets and plain data to the protocol's positions and records. Only types come from the protocol's
// package, so that `gimel check --json` does not load it.
import type * as lsp from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { Diagnostic, Severity } from '../trusted/text/diagnostic';
import type { TextEdit } from '../trusted/text/edit';
import type { Span } from '../trusted/text/span';
import { baseNameOf } from './uris';

/** An open buffer, or one version of a text. */
export type Lines = Pick<TextDocument, 'positionAt' | 'offsetAt'>;

/** The location of a span: in the linked file at `uri`, or without one in the document itself. */
export type Locate = (span: Span, uri?: string) => lsp.Location | undefined;

const SEVERITIES: Record<Severity, lsp.DiagnosticSeverity> = {
  error: 1,
  warning: 2,
  information: 3,
  hint: 4,
};
const UNNECESSARY: lsp.DiagnosticTag = 1;

export const toRange = (lines: Lines, span: Span): lsp.Range => ({
  start: lines.positionAt(span.start),
  end: lines.positionAt(span.end),
});

export function toSpan(lines: Lines, range: lsp.Range): Span {
  const [first, second] = [lines.offsetAt(range.start), lines.offsetAt(range.end)];
  return { start: Math.min(first, second), end: Math.max(first, second) };
}

export const toTextEdits = (lines: Lines, edits: readonly TextEdit[]): lsp.TextEdit[] =>
  edits.map(({ span, text }) => ({ range: toRange(lines, span), newText: text }));

/** For a client that cannot show related places, they become further lines of the message. */
export function toDiagnostic(
  lines: Lines,
  diagnostic: Diagnostic,
  locate: Locate,
  support: { readonly relatedInformation?: boolean } = { relatedInformation: true },
): lsp.Diagnostic {
  const converted: lsp.Diagnostic = {
    range: toRange(lines, diagnostic.span),
    severity: SEVERITIES[diagnostic.severity],
    code: diagnostic.code,
    source: 'gimel',
    message: diagnostic.message,
  };
  if (diagnostic.unnecessary) converted.tags = [UNNECESSARY];
  if (!diagnostic.related) return converted;
  const related = diagnostic.related.flatMap(({ span, uri, message }) => {
    const location = locate(span, uri);
    return location ? [{ location, message, isElsewhere: uri !== undefined }] : [];
  });
  if (support.relatedInformation) {
    converted.relatedInformation = related.map(({ location, message }) => ({ location, message }));
  } else {
    const notes = related.map(({ location, message, isElsewhere }) => {
      const file = isElsewhere ? ` of ${baseNameOf(location.uri)}` : '';
      return `Line ${location.range.start.line + 1}${file}: ${message}`;
    });
    converted.message = [diagnostic.message, ...notes].join('\n');
  }
  return converted;
}
