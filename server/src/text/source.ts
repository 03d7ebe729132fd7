// eslint-disable-next-line no-restricted-imports -- Despite its name, this package has only text and lines.
import { TextDocument, type Position } from 'vscode-languageserver-textdocument';
import type { TextEdit } from '../trusted/text/edit';
import { textAt, type Span } from '../trusted/text/span';

export interface Change extends TextEdit {
  /** The whole text after the edit, if the caller has it already. That saves a copy of the file. */
  readonly result?: string;
}

/**
 * One version of a file's text, which never changes. A line ends at LF, CRLF or CR.
 * Lines and characters count from zero, and characters in UTF-16 code units.
 */
export class SourceText {
  private measured?: TextDocument;

  private constructor(readonly text: string) {}

  static of(text: string): SourceText {
    return new SourceText(text);
  }

  get length(): number {
    return this.text.length;
  }

  get lineCount(): number {
    return this.lines.lineCount;
  }

  /** The line end that the file uses, which new lines should use too. */
  get lineEnd(): string {
    return /\r\n?|\n/.exec(this.text)?.[0] ?? '\n';
  }

  slice(span: Span): string {
    return textAt(this.text, span);
  }

  positionAt(offset: number): Position {
    return this.lines.positionAt(offset);
  }

  /** A position past the end of its line or of the text means that end. */
  offsetAt(position: Position): number {
    return this.lines.offsetAt(position);
  }

  /** The text of a line without its line end. */
  lineText(line: number): string {
    return this.lines.getText({ start: { line, character: 0 }, end: { line, character: Infinity } });
  }

  edited({ span, text, result }: Change): SourceText {
    return new SourceText(result ?? this.text.slice(0, span.start) + text + this.text.slice(span.end));
  }

  /** Finding them reads the whole text, once for each version, so the path of an edit does not ask. */
  private get lines(): TextDocument {
    return (this.measured ??= TextDocument.create('', '', 0, this.text));
  }
}
