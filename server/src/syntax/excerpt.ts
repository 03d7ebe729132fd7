import { excerpt, quote } from '../text/wording';
import { commentEnd } from '../trusted/syntax/lexer';
import { scanString } from '../trusted/syntax/strings';
import type { Span } from '../trusted/text/span';

/** A part of a program, on one line. Its comments are left out, since there a `--` would swallow the rest. */
export function excerptAt(source: string, { start, end }: Span, limit = 40): string {
  let text = '';
  for (let offset = start; offset < end && text.length < limit * 20;) {
    const isComment = source.startsWith('--', offset) || source.startsWith('(*', offset);
    const next = source[offset] === '"' ? Math.min(end, scanString(source, offset).end) : offset + 1;
    text += isComment ? ' ' : source.slice(offset, next);
    offset = isComment ? (commentEnd(source, offset) ?? end) : next;
  }
  return excerpt(text, limit);
}

/** A part of a program, inside a message. */
export const quoteAt = (source: string, span: Span): string =>
  quote(excerptAt(source, span).replaceAll('`', "'"));
