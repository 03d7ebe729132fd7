import type * as lsp from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Documents, LanguageDocument, LanguageId, Place } from '../language-api/document';
import { faultDiagnostic, FILE_TOO_LARGE, MAX_FILE_LENGTH } from '../language-api/faults';
import { UncheckedDocument } from '../language-api/unchecked';
import { SourceText } from '../text/source';
import { difference } from '../trusted/text/edit';
import type { Span } from '../trusted/text/span';
import { toRange, toSpan, type Locate } from './convert';
import type { Links } from './links';

/** A file that is open in the editor. Whatever goes wrong in its document, `buffer` stays the editor's text. */
export class OpenFile {
  readonly buffer: TextDocument;
  document: LanguageDocument;
  /** The document only keeps the text, and the next edit tries a real one again. */
  private isSetAside = false;

  constructor(
    private readonly documents: Documents,
    { uri, version, text }: lsp.TextDocumentItem,
    private readonly language: LanguageId,
    readonly place: Place,
    readonly links: Links,
  ) {
    this.buffer = TextDocument.create(uri, language, version, text);
    this.document = this.open();
  }

  get uri(): string {
    return this.buffer.uri;
  }

  get version(): number {
    return this.buffer.version;
  }

  get source(): SourceText {
    return this.document.source;
  }

  update(changes: readonly lsp.TextDocumentContentChangeEvent[], version: number): void {
    for (const change of changes) this.apply(change);
    TextDocument.update(this.buffer, [], version);
  }

  /** Drops a document that has thrown, whose state can no longer be trusted. */
  setAside(thrown: unknown): void {
    this.document = new UncheckedDocument(this.language, this.source, faultDiagnostic(thrown));
    this.isSetAside = true;
  }

  offsetAt(position: lsp.Position): number {
    return this.buffer.offsetAt(position);
  }

  spanOf(range: lsp.Range): Span {
    return toSpan(this.buffer, range);
  }

  rangeOf(span: Span): lsp.Range {
    return toRange(this.buffer, span);
  }

  readonly locate: Locate = (span, uri) => {
    const lines = uri === undefined ? this.buffer : this.links.sourceOf(uri);
    return (
      lines && { uri: uri === undefined ? this.uri : this.links.shown(uri), range: toRange(lines, span) }
    );
  };

  private apply(change: lsp.TextDocumentContentChangeEvent): void {
    const { buffer } = this;
    const { text } = change;
    const span = 'range' in change && change.range ? this.spanOf(change.range) : undefined;
    const edit = span ? { span, text } : difference(buffer.getText(), text);
    // A range past the last line would put the buffer's table of lines out of order.
    TextDocument.update(buffer, [span ? { range: this.rangeOf(span), text } : { text }], buffer.version);
    const result = buffer.getText();
    if (!this.isSetAside && result.length <= MAX_FILE_LENGTH) {
      try {
        this.document.edit({ ...edit, result });
        return;
      } catch {
        // A fresh document does not share the fault, or reports it when it is checked.
      }
    }
    this.document = this.open();
  }

  private open(): LanguageDocument {
    const [language, source] = [this.language, SourceText.of(this.buffer.getText())];
    this.isSetAside = true;
    if (source.length > MAX_FILE_LENGTH) return new UncheckedDocument(language, source, FILE_TOO_LARGE);
    try {
      const document = this.documents.open(language, source, this.place);
      this.isSetAside = false;
      return document;
    } catch (thrown) {
      return new UncheckedDocument(language, source, faultDiagnostic(thrown));
    }
  }
}
