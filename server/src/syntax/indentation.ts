// Where an item's tokens stand on their lines.
import { commentEnd } from '../trusted/syntax/lexer';
import type { Token } from '../trusted/syntax/token';
import { indexAt } from '../trusted/text/span';

const BREAK_OR_COMMENT = /[\r\n]|--|\(\*/g;

/** A comment counts as one piece: it may begin a line, and a line break inside it begins none. */
export class Indentation {
  private readonly starts: readonly number[];
  /** For each token, the offset at which its line starts. */
  private readonly lines: number[] = [];

  constructor(
    private readonly text: string,
    private readonly tokens: readonly Token[],
    private readonly tabWidth: number,
  ) {
    this.starts = tokens.map(({ start }) => start);
    let [line, end] = [0, 0];
    for (const token of tokens) {
      if (token.start > end) line = lastLineStart(text, end, token.start) ?? line;
      this.lines.push(line);
      end = token.end;
    }
  }

  /** The token before the one at `offset`. */
  before(offset: number): Token {
    return this.tokens[Math.max(0, indexAt(this.starts, offset) - 1)] as Token;
  }

  /** The last token on the line of the one at `offset`. */
  lastOnLine(offset: number): Token {
    return this.tokens[indexAt(this.lines, offset)] as Token;
  }

  beginsLine(offset: number): boolean {
    const index = indexAt(this.starts, offset);
    return this.lines[index] !== this.lines[index - 1];
  }

  shareLine(offset: number, other: number): boolean {
    return this.lineStart(offset) === this.lineStart(other);
  }

  /** How far the line of the token at `offset` is indented. */
  ofLine(offset: number): number {
    const before = this.text.slice(this.lineStart(offset), offset);
    return this.width(before.slice(0, before.length - before.trimStart().length));
  }

  column(offset: number): number {
    const before = this.text.slice(this.lineStart(offset), offset);
    return this.width(before.slice(Math.max(before.lastIndexOf('\n'), before.lastIndexOf('\r')) + 1));
  }

  private lineStart(offset: number): number {
    return this.lines[indexAt(this.starts, offset)] ?? 0;
  }

  private width(text: string): number {
    let width = 0;
    for (const character of text.replace(/\p{M}/gu, ''))
      width += character === '\t' ? this.tabWidth - (width % this.tabWidth) : 1;
    return width;
  }
}

/** Where the last line starts, if any does in a gap between two tokens. */
function lastLineStart(text: string, start: number, end: number): number | undefined {
  const gap = text.slice(start, end);
  let last: number | undefined;
  BREAK_OR_COMMENT.lastIndex = 0;
  for (let found; (found = BREAK_OR_COMMENT.exec(gap));) {
    if (found[0].length === 1) last = start + BREAK_OR_COMMENT.lastIndex;
    else BREAK_OR_COMMENT.lastIndex = commentEnd(gap, found.index) ?? gap.length;
  }
  return last;
}
