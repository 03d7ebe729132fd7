import type { Item, OperationSyntax } from '../../trusted/syntax/tree';
import type { Cursor } from './cursor';
import { breakParent, group, type Doc } from './doc';
import { block, CLOSING, PARAGRAPH } from './lists';
import { Printer } from './printer';
import { layOutTerm } from './terms';
import { attachType } from './types';

/** The items of a segment, each on a new line, and then its `;;` or the end of the file. */
export function printItems(cursor: Cursor, items: readonly Item[]): Doc {
  const printed = items
    .filter(({ kind }) => kind !== 'nothing')
    .map((item) => [cursor.hardline(PARAGRAPH), printItem(cursor, item)]);
  if (cursor.next === undefined) return [printed, cursor.hardline(PARAGRAPH)];
  return [
    printed,
    printed.length > 0 ? cursor.touch(CLOSING) : cursor.hardline(PARAGRAPH),
    cursor.take(';;'),
  ];
}

function printItem(cursor: Cursor, item: Item): Doc {
  switch (item.kind) {
    case 'value':
      return [
        item.signature
          ? [cursor.take('any', ':'), attachType(cursor, whole(item.signature.annotation)), cursor.hardline()]
          : '',
        group([cursor.take('any', '='), Printer.of(cursor, layOutTerm).body(whole(item.body))]),
      ];
    case 'operations':
      return group([
        cursor.take('signature'),
        cursor.space(),
        block(cursor, item.operations, (operation) => printOperation(cursor, operation), 'line'),
        item.operations.length > 1 ? breakParent : '',
      ]);
    case 'type':
      return [
        cursor.take('type', '$Name'),
        item.parameters.map(() => cursor.spaced('$Name')),
        item.definition ? [cursor.spaced('='), attachType(cursor, item.definition)] : '',
      ];
    case 'pragma':
      return cursor.take('pragma', 'any');
    case 'nothing':
      return '';
  }
}

function printOperation(cursor: Cursor, operation: OperationSyntax): Doc {
  const { argument, result } = whole(operation.type);
  return [
    cursor.take('$Name', ':'),
    attachType(cursor, argument),
    cursor.spaced('->'),
    attachType(cursor, result),
  ];
}

/** Only an item with a syntax error lacks a part, and those are not formatted. */
function whole<Part>(part: Part | undefined): Part {
  if (part === undefined) throw new Error('the formatter was given an unfinished item');
  return part;
}
