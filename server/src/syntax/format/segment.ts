// Formats the text from one `;;` to the next. Its layout depends on nothing outside it.
import type { Dialect } from '../../trusted/syntax/dialect';
import { lex, type Lexed } from '../../trusted/syntax/lexer';
import type { ParsedItem } from '../../trusted/syntax/parse';
import { applyEdits, type TextEdit } from '../../trusted/text/edit';
import { textAt, type Span } from '../../trusted/text/span';
import { Cursor } from './cursor';
import { render } from './doc';
import { editsTowards, inOrder, type FileLayout } from './edits';
import { printItems } from './items';

/** Where a `;;` is missing, the parser tells the items apart by their layout, which must then stay. */
const isWellFormed = (items: readonly ParsedItem[]): boolean =>
  items.every(
    ({ problem, syntax }, index) => !problem && (syntax.kind === 'operations' || !items[index + 1]),
  );

/** The edits count from the start of the first item. A segment with a syntax error gets none. */
export function formatSegment(items: readonly ParsedItem[], dialect: Dialect, file: FileLayout): TextEdit[] {
  if (!isWellFormed(items)) return [];
  const text = items.map((item) => item.text).join('');
  const lexed = lex(text, dialect);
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
  lexed: Lexed = lex(before, dialect),
): boolean {
  const [old, fresh] = [inOrder(lexed), inOrder(lex(after, dialect))];
  return (
    old.length === fresh.length &&
    old.every((span, index) => textAt(before, span) === textAt(after, fresh[index] as Span))
  );
}
