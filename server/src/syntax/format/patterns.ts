import type { Binder, Pattern } from '../../trusted/syntax/tree';
import type { Cursor } from './cursor';
import { group, indent, type Doc } from './doc';
import { block, bracketed, CLOSING, commaSeparated } from './lists';
import { attachType } from './types';

export const printBinder = (cursor: Cursor, { pattern }: Binder): Doc =>
  pattern ? printPattern(cursor, pattern) : cursor.take('any');

export function printPattern(cursor: Cursor, pattern: Pattern): Doc {
  const part = (inner: Pattern): Doc => printPattern(cursor, inner);
  const field = (content: Pattern): Doc => [cursor.take('any', '='), cursor.space(), part(content)];
  switch (pattern.kind) {
    case 'name':
    case 'boolean':
    case 'string':
      return cursor.take('any');
    case 'number':
      return [cursor.next === '-' ? cursor.take('-') : '', cursor.take('$number')];
    case 'unit':
      return [cursor.take('('), cursor.touch(CLOSING), cursor.take(')')];
    case 'group':
      return bracketed(cursor, () => part(pattern.inner));
    case 'annotated':
      return [part(pattern.inner), cursor.spaced(':'), attachType(cursor, pattern.annotation)];
    case 'succ':
      return [cursor.take('succ'), cursor.space(), part(pattern.inner)];
    case 'construct':
      return [cursor.take('$Name'), pattern.argument ? [cursor.space(), part(pattern.argument)] : ''];
    case 'tuple':
    case 'list':
      return group(bracketed(cursor, () => commaSeparated(cursor, pattern.items, part, () => cursor.wrap())));
    case 'cons':
      return [
        part(pattern.left),
        indent(cursor.wrap()),
        cursor.take('::'),
        cursor.space(),
        part(pattern.right),
      ];
    case 'record':
      return group(block(cursor, pattern.fields, ({ content }) => field(content)));
    case 'variant':
      return [cursor.take('<'), field(pattern.payload), cursor.take('any')];
  }
}
