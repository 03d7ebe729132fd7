import type { Pattern } from '../../trusted/syntax/tree';
import type { Cursor } from './cursor';
import type { Doc } from './doc';

export function printPattern(cursor: Cursor, pattern: Pattern): Doc {
  switch (pattern.kind) {
    case 'name':
      return cursor.take('any');
    case 'variant':
      return [
        cursor.take('<'),
        cursor.take('any', '='),
        cursor.space(),
        printPattern(cursor, pattern.payload),
        cursor.take('any'),
      ];
  }
}
