// Formats the text from one `;;` to the next. Its layout depends on nothing outside it.
import type { Dialect } from '../../trusted/syntax/dialect';
import { lex, type Lexed } from '../../trusted/syntax/lexer';
import type { ParsedItem } from '../../trusted/syntax/parse';
import type { Token } from '../../trusted/syntax/token';
import { applyEdits, type TextEdit } from '../../trusted/text/edit';
import { textAt, type Span } from '../../trusted/text/span';
import { endsByItself } from '../between-items';
import { Cursor } from './cursor';
import { render } from './doc';
import { editsTowards, inOrder, type FileLayout } from './edits';
import { printItems } from './items';

/** Where a `;;` is missing, the parser tells the items apart by their layout, which must then stay. */
const isWellFormed = (items: readonly ParsedItem[]): boolean =>
  items.every(({ problem, syntax }, index) => !problem && (endsByItself(syntax) || !items[index + 1]));

/** The edits count from the start of the first item. A segment with a syntax error gets none. */
export function formatSegment(items: readonly ParsedItem[], dialect: Dialect, file: FileLayout): TextEdit[] {
  if (!isWellFormed(items)) return [];
  const text = items.map((item) => item.text).join('');
  const lexed = lexWithWholeStrings(text, dialect);
  const cursor = new Cursor(text, lexed, file.startsFile);
  const trees = items.map(({ syntax }) => syntax);
  const edits = editsTowards(render(printItems(cursor, trees)), text, lexed, file);
  if (edits.length > 0 && !readsTheSame(text, applyEdits(text, edits), dialect, lexed)) {
    throw new Error('the new layout would change a token or a comment');
  }
  return edits;
}

/** Whether two texts have the same tokens and comments in the same order, and so the same syntax tree. */
export function readsTheSame(
  before: string,
  after: string,
  dialect: Dialect,
  lexed: Lexed = lexWithWholeStrings(before, dialect),
): boolean {
  const [old, fresh] = [inOrder(lexed), inOrder(lexWithWholeStrings(after, dialect))];
  return (
    old.length === fresh.length &&
    old.every((span, index) => textAt(before, span) === textAt(after, fresh[index] as Span))
  );
}

/** A string stays as it is, with the code in it, so here it is one token. */
function lexWithWholeStrings(text: string, dialect: Dialect): Lexed {
  const { tokens, comments } = lex(text, dialect);
  const [joined, starts]: [Token[], number[]] = [[], []];
  for (const token of tokens) {
    if (token.kind === '$stringStart') starts.push(token.start);
    const span = {
      start: token.kind === '$stringEnd' ? (starts.pop() as number) : token.start,
      end: token.end,
    };
    if (starts.length === 0)
      joined.push(
        span.start === token.start ? token : { kind: '$string', text: textAt(text, span), ...span },
      );
  }
  return { tokens: joined, comments };
}
