// New text follows the layout of the text around it.
import type { ItemView } from '../../analysis/view';
import type { Program } from '../../project/program';
import { lex } from '../../trusted/syntax/lexer';
import { insertAt, type TextEdit } from '../../trusted/text/edit';
import { indexAt, textAt, type Span } from '../../trusted/text/span';

/** What stands before an offset on its line. */
export function lineBefore({ source }: Program, offset: number): string {
  return source.slice({ start: offset - source.positionAt(offset).character, end: offset });
}

/** White space that is as wide as `text`. */
export const blanked = (text: string): string => text.replace(/\p{M}/gu, '').replace(/\S/gu, ' ');

/** The white space that begins the line of an offset. */
export const indentationAt = (program: Program, offset: number): string =>
  /^\s*/.exec(lineBefore(program, offset))?.[0] ?? '';

/** What to add to an indentation, for one level more. */
export const indentStep = (indentation: string): string => (indentation.endsWith('\t') ? '\t' : '  ');

/** The indentation of each line that starts in a span of an item, unless it is blank or inside a comment. */
export function indentationsIn({ dialect }: Program, { text }: ItemView, span: Span): Span[] {
  const { comments } = lex(text, dialect);
  const starts = comments.map(({ start }) => start);
  const isInComment = (offset: number): boolean => {
    const comment = comments[indexAt(starts, offset)];
    return comment !== undefined && comment.start < offset && offset < comment.end;
  };
  return [...textAt(text, span).matchAll(/[\r\n][^\S\r\n]*(?=\S)/g)]
    .map(({ index, 0: found }) => ({ start: span.start + index + 1, end: span.start + index + found.length }))
    .filter(({ start }) => !isInComment(start));
}

/** The white space that ends at an offset of an item. */
export const spaceBefore = ({ text }: ItemView, offset: number): Span => ({
  start: text.slice(0, offset).trimEnd().length,
  end: offset,
});

/** A line end, and then spaces up to the column of `offset`. */
export const breakTo = (program: Program, offset: number): string =>
  program.source.lineEnd + blanked(lineBefore(program, offset));

/** The end of the line at `offset` if only a comment follows there, so that the comment stays with its code. */
export function afterComment({ source }: Program, offset: number): number {
  const { line, character } = source.positionAt(offset);
  const rest = source.lineText(line).slice(character);
  return /^\s*--/.test(rest) ? offset + rest.length : offset;
}

/** Adds items to a list in braces, whose `}` is at `closer`. All offsets are into the file. */
export function appendInBraces(
  program: Program,
  last: Span | undefined,
  closer: number,
  items: readonly string[],
): TextEdit[] {
  if (!last) {
    const padding = /\s/.test(program.source.text.charAt(closer - 1)) ? '' : ' ';
    return [insertAt(closer, `${padding}${items.join(', ')} `)];
  }
  const before = lineBefore(program, last.start);
  if (!/^\s*[{,]?\s*$/.test(before)) return [insertAt(last.end, items.map((item) => `, ${item}`).join(''))];
  const end = afterComment(program, last.end);
  if (before.includes(','))
    return [insertAt(end, items.map((item) => program.source.lineEnd + before + item).join(''))];
  const lines = items.map((item) => breakTo(program, last.start) + item).join(',');
  return end === last.end ? [insertAt(end, `,${lines}`)] : [insertAt(last.end, ','), insertAt(end, lines)];
}
