import type { TextEdit } from './edit';
import { indexAt, type Span } from './span';

/** Both count from zero, and `character` counts UTF-16 code units. */
export interface Position {
  readonly line: number;
  readonly character: number;
}

/** Whole lines. Only the last block of a text ends without a line end. */
interface Block {
  readonly text: string;
  readonly lineStarts: readonly number[];
}

/** A block is cut at the first line end past this length. */
const BLOCK_LENGTH = 4096;

/**
 * One version of a file's text, with its lines. A line ends at LF, CRLF or CR.
 * It is kept in blocks, so that an edit copies one of them and not the file.
 */
export class SourceText {
  readonly length: number;
  readonly lineCount: number;
  private readonly offsets: number[] = [];
  private readonly firstLines: number[] = [];

  private constructor(
    private readonly blocks: readonly Block[],
    private whole?: string,
  ) {
    let [offset, line] = [0, 0];
    for (const { text, lineStarts } of blocks) {
      this.offsets.push(offset);
      this.firstLines.push(line);
      offset += text.length;
      line += lineStarts.length;
    }
    this.length = offset;
    this.lineCount = line;
  }

  static of(text: string): SourceText {
    return new SourceText(blocksOf(text, true), text);
  }

  /** It costs a copy of the file, once for each version. Prefer `slice` on the path of an edit. */
  get text(): string {
    return (this.whole ??= this.blocks.map(({ text }) => text).join(''));
  }

  /** The line end that the file uses, which new lines should use too. */
  get lineEnd(): string {
    return /\r\n?|\n/.exec(this.blockAt(0).text)?.[0] ?? '\n';
  }

  slice({ start, end }: Span): string {
    let text = '';
    for (let index = indexAt(this.offsets, start); (this.offsets[index] ?? end) < end; index++) {
      const offset = this.offsets[index] ?? 0;
      text += this.blockAt(index).text.slice(Math.max(0, start - offset), end - offset);
    }
    return text;
  }

  positionAt(offset: number): Position {
    const clamped = Math.max(0, Math.min(offset, this.length));
    const index = indexAt(this.offsets, clamped);
    const [{ lineStarts }, inBlock] = [this.blockAt(index), clamped - (this.offsets[index] ?? 0)];
    const line = indexAt(lineStarts, inBlock);
    return { line: (this.firstLines[index] ?? 0) + line, character: inBlock - (lineStarts[line] ?? 0) };
  }

  /** A position past the end of its line or of the text means that end. */
  offsetAt({ line, character }: Position): number {
    if (line < 0) return 0;
    const { start, end } = this.lineSpan(line);
    return Math.min(start + Math.max(0, character), end);
  }

  /** The text of a line without its line end. */
  lineText(line: number): string {
    return this.slice(this.lineSpan(line));
  }

  edited({ span, text: inserted }: TextEdit): SourceText {
    // The character before the edit may be the CR of a CRLF that the edit completes.
    const [first, last] = [indexAt(this.offsets, span.start - 1), indexAt(this.offsets, span.end)];
    const before = this.slice({ start: this.offsets[first] ?? 0, end: span.start });
    const after = this.slice({ start: span.end, end: this.offsets[last + 1] ?? this.length });
    const fresh = blocksOf(before + inserted + after, last === this.blocks.length - 1);
    return new SourceText(this.blocks.slice(0, first).concat(fresh, this.blocks.slice(last + 1)));
  }

  private blockAt(index: number): Block {
    return this.blocks[index] as Block;
  }

  private lineSpan(line: number): Span {
    if (!(line >= 0 && line < this.lineCount)) return { start: this.length, end: this.length };
    const index = indexAt(this.firstLines, line);
    const [{ text, lineStarts }, offset = 0] = [this.blockAt(index), this.offsets[index]];
    const inBlock = line - (this.firstLines[index] ?? 0);
    const [start = 0, next = text.length] = [lineStarts[inBlock], lineStarts[inBlock + 1]];
    const lineEnd =
      line === this.lineCount - 1 ? 0 : next - 2 >= start && text.startsWith('\r\n', next - 2) ? 2 : 1;
    return { start: offset + start, end: offset + next - lineEnd };
  }
}

/** Unless `isLast`, the text ends in a line end, and the line after that belongs to the next block. */
function blocksOf(text: string, isLast: boolean): Block[] {
  const blocks: Block[] = [];
  let start = 0;
  let lineStarts = [0];
  for (const { index, 0: lineEnd } of text.matchAll(/\r\n?|\n/g)) {
    const next = index + lineEnd.length;
    const isFull = next - start >= BLOCK_LENGTH && text.length - next >= BLOCK_LENGTH / 2;
    if (isFull || (next === text.length && !isLast)) {
      blocks.push({ text: text.slice(start, next), lineStarts });
      [start, lineStarts] = [next, [0]];
    } else lineStarts.push(next - start);
  }
  if (isLast) blocks.push({ text: text.slice(start), lineStarts });
  return blocks;
}
