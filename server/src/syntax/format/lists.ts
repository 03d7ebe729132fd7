// The shapes that types and terms share. They are not groups, so the caller says what breaks together.
import type { TokenKind } from '../../trusted/syntax/token';
import type { Cursor } from './cursor';
import { align, group, indent, type Doc } from './doc';

export const PARAGRAPH = { keepsBlank: true } as const;
export const CLOSING = { closes: true } as const;

/** A `,` or `;` and the gap after it. One that a comment has cut off from its line begins the next. */
export function separator(cursor: Cursor, kind: ',' | ';', gap: () => Doc): Doc {
  return cursor.mustBreak
    ? [cursor.touch(PARAGRAPH), cursor.take(kind), cursor.space()]
    : [cursor.take(kind), gap()];
}

export function commaSeparated<Item>(
  cursor: Cursor,
  items: readonly Item[],
  print: (item: Item) => Doc,
  gap = (): Doc => cursor.line(PARAGRAPH),
): Doc {
  return items.map((item, index) => [index > 0 ? separator(cursor, ',', gap) : '', print(item)]);
}

/** Brackets that, when broken, end their first line and begin their last. */
export function block<Item>(
  cursor: Cursor,
  items: readonly Item[],
  print: (item: Item) => Doc,
  padding: 'line' | 'softline' = 'softline',
): Doc {
  const open = cursor.take('any');
  if (items.length === 0) return [open, cursor.touch(CLOSING), cursor.take('any')];
  return [
    open,
    indent([cursor[padding](), commaSeparated(cursor, items, print)]),
    cursor[padding](CLOSING),
    cursor.take('any'),
  ];
}

/** Parentheses or square brackets, whose content lines up after the first. */
export function bracketed(cursor: Cursor, content: () => Doc): Doc {
  const open = cursor.take('any');
  const isEmpty = cursor.next === ']';
  return [
    open,
    isEmpty ? '' : align(1, [cursor.touch(), content()]),
    cursor.touch(CLOSING),
    cursor.take('any'),
  ];
}

/** The keyword gets a line of its own if `content` breaks. A comment before it does not break `content`. */
export const closedBy = (cursor: Cursor, content: Doc, keyword: TokenKind): Doc =>
  group([cursor.mustBreak ? group(content) : content, cursor.line(CLOSING), cursor.take(keyword)]);

/** What comes before an arm or a constructor. A first one that has no bar is indented to where the others begin. */
export const alternative = (cursor: Cursor): Doc =>
  cursor.next === '|' ? [cursor.line(PARAGRAPH), cursor.take('|'), cursor.space()] : indent(cursor.line());
