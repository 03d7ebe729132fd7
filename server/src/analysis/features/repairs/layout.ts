// New text follows the layout of the text around it.
import { insertAt, type TextEdit } from '../../../text/edit';
import type { Span } from '../../../text/span';
import type { Program } from '../../program';

/** What stands before an offset on its line. */
export function lineBefore({ source }: Program, offset: number): string {
  return source.slice({ start: offset - source.positionAt(offset).character, end: offset });
}

/** A line end, and then spaces up to the column of `offset`. */
export const breakTo = (program: Program, offset: number): string =>
  program.source.lineEnd + lineBefore(program, offset).replace(/\S/gu, ' ');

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
