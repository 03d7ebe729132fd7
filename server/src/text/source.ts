import type { TextEdit } from './edit';
import { indexAt } from './span';

/** Both count from zero, and `character` counts UTF-16 code units. */
export interface Position {
  readonly line: number;
  readonly character: number;
}

const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;

/** One version of a file's text, with its lines. A line ends at LF, CRLF or CR. */
export class SourceText {
  private constructor(
    readonly text: string,
    private readonly lineStarts: Int32Array,
  ) {}

  static of(text: string): SourceText {
    return new SourceText(text, Int32Array.from([0, ...lineStartsIn(text, 1, text.length)]));
  }

  get lineCount(): number {
    return this.lineStarts.length;
  }

  /** The line end that the file uses, which new lines should use too. */
  get lineEnd(): string {
    return /\r\n?|\n/.exec(this.text)?.[0] ?? '\n';
  }

  positionAt(offset: number): Position {
    const clamped = Math.max(0, Math.min(offset, this.text.length));
    const line = indexAt(this.lineStarts, clamped);
    return { line, character: clamped - this.startOf(line) };
  }

  /** A position past the end of its line or of the text means that end. */
  offsetAt({ line, character }: Position): number {
    if (line < 0) return 0;
    return Math.min(this.startOf(line) + Math.max(0, character), this.endOf(line));
  }

  /** The text of a line without its line end. */
  lineText(line: number): string {
    return this.text.slice(this.startOf(line), this.endOf(line));
  }

  /** The next version. Only the edited stretch is scanned for line ends. */
  edited({ span, text: inserted }: TextEdit): SourceText {
    const text = this.text.slice(0, span.start) + inserted + this.text.slice(span.end);
    const growth = text.length - this.text.length;
    const keptBefore = indexAt(this.lineStarts, span.start - 1) + 1;
    const rescanned = lineStartsIn(text, Math.max(1, span.start), span.end + growth);
    const keptAfter = this.lineStarts.subarray(indexAt(this.lineStarts, span.end) + 1);
    const starts = new Int32Array(keptBefore + rescanned.length + keptAfter.length);
    starts.set(this.lineStarts.subarray(0, keptBefore));
    starts.set(rescanned, keptBefore);
    const base = keptBefore + rescanned.length;
    for (let line = 0; line < keptAfter.length; line++) starts[base + line] = (keptAfter[line] ?? 0) + growth;
    return new SourceText(text, starts);
  }

  private startOf(line: number): number {
    return this.lineStarts[line] ?? this.text.length;
  }

  private endOf(line: number): number {
    const next = this.lineStarts[line + 1];
    if (next === undefined) return this.text.length;
    return next >= 2 && this.text.startsWith('\r\n', next - 2) ? next - 2 : next - 1;
  }
}

/** The offsets from `first` to `last`, inclusive, that follow a line end. */
function lineStartsIn(text: string, first: number, last: number): number[] {
  const starts: number[] = [];
  for (let offset = first; offset <= last; offset++) {
    const before = text.charCodeAt(offset - 1);
    if (before === LINE_FEED || (before === CARRIAGE_RETURN && text.charCodeAt(offset) !== LINE_FEED)) {
      starts.push(offset);
    }
  }
  return starts;
}
