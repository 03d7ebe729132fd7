import { eastAsianWidth } from 'get-east-asian-width';
import type { SourceText } from '../text/source';
import type { Span } from '../trusted/text/span';

/** How much of a long line is shown, in UTF-16 units: before the span, and in all. */
const CONTEXT = 40;
const LONGEST_LINE = 120;
const TAB = '    ';

/** A line as a terminal should get it, and the columns that a span covers in it. */
export interface Excerpt {
  readonly text: string;
  readonly indent: number;
  readonly width: number;
}

/** The first line of a span. */
export function excerptOf(source: SourceText, span: Span): Excerpt {
  const { line, character: start } = source.positionAt(span.start);
  const text = source.lineText(line);
  const from = text.length > LONGEST_LINE ? boundaryAt(text, Math.max(0, start - CONTEXT)) : 0;
  const to = boundaryAt(text, Math.min(text.length, from + LONGEST_LINE));
  const end = Math.min(start + span.end - span.start, to);
  const before = (from > 0 ? '…' : '') + printable(text.slice(from, start));
  const inside = printable(text.slice(start, end));
  const after = printable(text.slice(Math.max(start, end), to)) + (to < text.length ? '…' : '');
  return { text: before + inside + after, indent: widthOf(before), width: Math.max(1, widthOf(inside)) };
}

/** Text that cannot steer a terminal: control characters and bidirectional overrides become visible. */
export const printable = (text: string): string =>
  text.replaceAll('\t', TAB).replace(/[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu, (character) => {
    const code = character.charCodeAt(0);
    return code < 0x20 ? String.fromCharCode(0x2400 + code) : '\ufffd';
  });

const boundaryAt = (text: string, index: number): number =>
  /[\udc00-\udfff]/.test(text.charAt(index)) && index > 0 ? index - 1 : index;

function widthOf(text: string): number {
  let width = 0;
  for (const character of text) {
    if (!/[\p{Mn}\p{Me}\p{Cf}]/u.test(character)) width += eastAsianWidth(character.codePointAt(0) ?? 0);
  }
  return width;
}
