// From a printed layout to edits, which replace nothing but the spaces between tokens and comments.
import type { Lexed } from '../../trusted/syntax/lexer';
import type { TextEdit } from '../../trusted/text/edit';
import { textAt, type Span } from '../../trusted/text/span';
import { WIDTH } from './doc';
import { standIn } from './gap';

const SPACES = /[ \n]*/y;
const BYTE_ORDER_MARK = '\ufeff';
/** Indentation stops at the margin, or deep nesting would make the file grow quadratically. */
const PAST_MARGIN = new RegExp(` {${WIDTH + 1},}`);

export interface FileLayout {
  readonly startsFile: boolean;
  readonly lineEnd: string;
}

export const inOrder = ({ tokens, comments }: Lexed): Span[] =>
  [...tokens, ...comments].sort((a, b) => a.start - b.start);

export function editsTowards(
  printed: string,
  text: string,
  lexed: Lexed,
  { startsFile, lineEnd }: FileLayout,
): TextEdit[] {
  const edits: TextEdit[] = [];
  let start = startsFile && text.startsWith(BYTE_ORDER_MARK) ? 1 : 0;
  let offset = 0;
  for (const kept of [...inOrder(lexed), { start: text.length, end: text.length }]) {
    SPACES.lastIndex = offset;
    const spaces = SPACES.exec(printed)?.[0] ?? '';
    const wanted = startsFile && offset === 0 ? '' : spaces.replace(PAST_MARGIN, ' '.repeat(WIDTH));
    const span = { start, end: kept.start };
    if (textAt(text, span).replace(/\r\n?/g, '\n') !== wanted) {
      edits.push({ span, text: wanted.replaceAll('\n', lineEnd) });
    }
    offset += spaces.length + standIn(textAt(text, kept)).length;
    start = kept.end;
  }
  return edits;
}
