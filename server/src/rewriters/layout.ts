// The lines, spaces and comments of a declaration's text, which an edit must keep.
import type { Dialect } from '../trusted/syntax/dialect';
import { lex } from '../trusted/syntax/lexer';
import type { TextEdit } from '../trusted/text/edit';
import { encloses, textAt, type Span } from '../trusted/text/span';

export class Layout {
  private readonly comments: readonly Span[];

  constructor(
    private readonly text: string,
    private readonly dialect: Dialect,
    private readonly lineEnd: string,
  ) {
    this.comments = lex(text, dialect).comments;
  }

  /** That of another declaration, whose lines are to end as these do. */
  of(text: string): Layout {
    return text === this.text ? this : new Layout(text, this.dialect, this.lineEnd);
  }

  commentsIn(span: Span): Span[] {
    return this.comments.filter((comment) => encloses(span, comment));
  }

  /** Whether `edited` has the same comments, in any order. */
  isKeptIn(edited: string): boolean {
    const written = (text: string, comments: readonly Span[]): string =>
      JSON.stringify(comments.map((comment) => textAt(text, comment).trimEnd()).sort());
    return written(this.text, this.comments) === written(edited, lex(edited, this.dialect).comments);
  }

  /** Whether a `--` comment ends here, so that nothing may follow on its line. */
  closesLine(offset: number): boolean {
    return this.comments.some(({ start, end }) => end === offset && this.text.startsWith('--', start));
  }

  beginsLine(offset: number): boolean {
    return this.beforeOnLine(offset).trim() === '';
  }

  endsLine(offset: number): boolean {
    return this.matchAt(/[ \t]*(?:[\r\n]|$)/y, offset) !== undefined;
  }

  isOnOneLine(span: Span): boolean {
    return !/[\r\n]/.test(textAt(this.text, span));
  }

  /** A comment, with what must follow it if the text goes on as it does at `offset`. */
  followed(comment: Span, offset: number): string {
    return textAt(this.text, comment) + (this.closesLine(comment.end) ? this.newLineAt(offset) : ' ');
  }

  /** What ends a step: the comments after its parts, each on the step's line only if it was, and `separator`. */
  ending(parts: readonly Span[], commentsAfter: (part: Span) => Span[], separator: string): string {
    let [text, lineBreak] = ['', ''];
    for (const part of parts) {
      for (const comment of commentsAfter(part)) {
        const isBeside = separator === ' ' || this.isOnOneLine({ start: part.end, end: comment.start });
        text += (lineBreak || (isBeside ? ' ' : separator)) + textAt(this.text, comment);
        const newLine = separator === ' ' ? this.newLineAt(comment.start) : separator;
        lineBreak = this.closesLine(comment.end) ? newLine : '';
      }
    }
    return text + (lineBreak || separator);
  }

  /** The indentation of the line that an offset is in. */
  marginAt(offset: number): number {
    return this.beforeOnLine(offset).search(/\S|$/);
  }

  /** A step with the comments about it: those on the lines just above, and those that end its line. */
  withNotes(step: Span): Span {
    const between = (start: number, end: number): string => textAt(this.text, { start, end });
    let { start, end } = step;
    for (const comment of this.comments) {
      if (comment.start >= end && /^[ \t]*$/.test(between(end, comment.start))) end = comment.end;
    }
    for (const comment of this.comments.toReversed()) {
      const isJustAbove = comment.end <= start && /^[ \t]*\r?\n?[ \t]*$/.test(between(comment.end, start));
      if (isJustAbove && this.beginsLine(comment.start)) start = comment.start;
    }
    return { start, end: this.endsLine(end) ? end : step.end };
  }

  withSpaceAfter({ start, end }: Span): Span {
    return { start, end: end + (this.matchAt(/\s*/y, end)?.length ?? 0) };
  }

  /** A line end, and enough space that what follows stays inside the declaration. */
  newLineAt(offset: number): string {
    const before = this.beforeOnLine(offset);
    return this.lineEnd + (before.trim() === '' ? before : `${/^\s*/.exec(before)?.[0] ?? ''}  `);
  }

  /** `glue`, with the line breaks that stand at either end of the gap that it fills. */
  brokenLike(gap: Span, glue: string): string {
    if (this.commentsIn(gap).length > 0) return glue;
    const old = textAt(this.text, gap);
    const [, leading = ' '] = /^[ )]*([\r\n]\s*)/.exec(old) ?? [];
    const trailing = old.slice(old.trimEnd().length).replace(/^[ \t]*/, '');
    return glue.replace(/ $/, trailing || ' ').replace(/^(\)?) /, `$1${leading}`);
  }

  /** The edits that line up the rest of a block with its first line, once that line stands at `offset`. */
  reindented(block: Span, offset: number): TextEdit[] {
    if (!this.beginsLine(block.start) || !this.beginsLine(offset)) return [];
    const [old, text] = [this.beforeOnLine(block.start), this.beforeOnLine(offset)];
    return old === text ? [] : this.margins(block, old).map((span) => ({ span, text }));
  }

  /** The edits that move the lines of a block, but its first, to the right. */
  indented(block: Span): TextEdit[] {
    return this.margins(block, '').map((span) => ({ span, text: '  ' }));
  }

  /** Where the later lines of a block start with `margin`, outside comments. */
  private margins(block: Span, margin: string): Span[] {
    const comments = this.commentsIn(block);
    return [...textAt(this.text, block).matchAll(/[\r\n](?=[ \t]*\S)/g)]
      .map(({ index }) => ({ start: block.start + index + 1, end: block.start + index + 1 + margin.length }))
      .filter(
        (span) =>
          textAt(this.text, span) === margin &&
          !comments.some(({ start, end }) => start < span.start && span.start < end),
      );
  }

  private beforeOnLine(offset: number): string {
    const before = this.text.slice(0, offset);
    return before.slice(Math.max(before.lastIndexOf('\n'), before.lastIndexOf('\r')) + 1);
  }

  private matchAt(sticky: RegExp, offset: number): string | undefined {
    sticky.lastIndex = offset;
    return sticky.exec(this.text)?.[0];
  }
}
