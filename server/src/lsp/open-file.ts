import type * as lsp from 'vscode-languageserver';
import type { LanguageDocument, LanguageId } from '../service/document';
import { faultDiagnostic, FILE_TOO_LARGE, MAX_FILE_LENGTH } from '../service/faults';
import { UncheckedDocument } from '../service/unchecked';
import { difference } from '../text/edit';
import type { SourceText } from '../text/source';
import type { Span } from '../text/span';
import { toRange, toSpan, type Locate } from './convert';
import type { Host } from './host';
import type { Links } from './links';

/** A buffer of the editor. Whatever goes wrong in its document, its text stays that of the editor. */
export class OpenFile {
  document: LanguageDocument;
  /** The document only keeps the text, and the next edit tries a real one again. */
  private isSetAside = false;

  constructor(
    private readonly host: Host,
    readonly uri: string,
    public version: number,
    language: LanguageId,
    source: SourceText,
    readonly links: Links,
  ) {
    this.document = this.open(language, source);
  }

  get source(): SourceText {
    return this.document.source;
  }

  apply(change: lsp.TextDocumentContentChangeEvent): void {
    const { language, source } = this.document;
    const edit =
      'range' in change && change.range
        ? { span: toSpan(source, change.range), text: change.text }
        : difference(source.text, change.text);
    const length = source.length + edit.text.length - (edit.span.end - edit.span.start);
    if (!this.isSetAside && length <= MAX_FILE_LENGTH) {
      try {
        this.document.edit(edit);
        return;
      } catch {
        // A fresh document does not share the fault, or reports it when it is checked.
      }
    }
    this.document = this.open(language, source.edited(edit));
  }

  /** Drops a document that has thrown, whose state can no longer be trusted. */
  setAside(thrown: unknown): void {
    this.document = new UncheckedDocument(this.document.language, this.source, faultDiagnostic(thrown));
    this.isSetAside = true;
  }

  offsetAt(position: lsp.Position): number {
    return this.source.offsetAt(position);
  }

  spanOf(range: lsp.Range): Span {
    return toSpan(this.source, range);
  }

  rangeOf(span: Span): lsp.Range {
    return toRange(this.source, span);
  }

  readonly locate: Locate = (span, uri) => {
    const source = uri === undefined ? this.source : this.links.sourceOf(uri);
    return source && { uri: uri ?? this.uri, range: toRange(source, span) };
  };

  private open(language: LanguageId, source: SourceText): LanguageDocument {
    this.isSetAside = true;
    if (source.length > MAX_FILE_LENGTH) return new UncheckedDocument(language, source, FILE_TOO_LARGE);
    try {
      const document = this.host.openDocument(language, source);
      this.isSetAside = false;
      return document;
    } catch (thrown) {
      return new UncheckedDocument(language, source, faultDiagnostic(thrown));
    }
  }
}
