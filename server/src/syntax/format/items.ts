import type {
  ConstructorSyntax,
  Item,
  ItemOf,
  ListedName,
  OperationSyntax,
  Term,
} from '../../trusted/syntax/tree';
import type { Cursor } from './cursor';
import { align, breakParent, group, indent, type Doc } from './doc';
import { splitEquation } from './functions';
import { alternative, block, CLOSING, PARAGRAPH } from './lists';
import { Printer } from './printer';
import { layOutTerm } from './terms';
import { attachType, printQuantifier, printType } from './types';

/** The items of a segment, each on a new line, and then its `;;` or the end of the file. */
export function printItems(cursor: Cursor, items: readonly Item[]): Doc {
  const printed = items
    .filter(({ kind }) => kind !== 'nothing')
    .map((item) => [
      cursor.hardline(PARAGRAPH),
      item.isPrivate ? [cursor.take('private'), cursor.space()] : '',
      printItem(cursor, item),
    ]);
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
        printDefinition(cursor, whole(item.body)),
      ];
    case 'operations':
    case 'effect':
      return group([
        item.kind === 'effect' ? printHead(cursor, item) : cursor.take('signature'),
        cursor.space(),
        block(cursor, item.operations, (operation) => printOperation(cursor, operation), 'line'),
        item.operations.length > 1 ? breakParent : '',
      ]);
    case 'type':
      return [
        printHead(cursor, item),
        item.definition ? [cursor.spaced('='), attachType(cursor, item.definition)] : '',
      ];
    case 'data':
      return [printHead(cursor, item), cursor.spaced('='), printConstructors(cursor, item.constructors)];
    case 'pragma':
      return cursor.take('pragma', 'any');
    case 'import': {
      const printListed = ({ alias }: ListedName): Doc => [
        cursor.take('any'),
        alias ? cursor.spaced('as', 'any') : '',
      ];
      const head = [cursor.take('import', '$string'), item.alias ? cursor.spaced('as', 'any') : ''];
      return [
        head,
        cursor.next === '{' ? [cursor.space(), group(block(cursor, item.listed, printListed))] : '',
      ];
    }
    case 'nothing':
      return '';
  }
}

function printDefinition(cursor: Cursor, defined: Term): Doc {
  const name = cursor.take('any');
  const [parameters, body] = splitEquation(cursor, defined);
  return group([name, parameters, cursor.spaced('='), Printer.of(cursor, layOutTerm).body(body)]);
}

const printHead = (cursor: Cursor, { parameters }: ItemOf<'type' | 'data' | 'effect'>): Doc => [
  cursor.take('any', '$Name'),
  parameters.map(({ isRow }) =>
    isRow ? [cursor.spaced('['), cursor.take('any'), cursor.take(']')] : cursor.spaced('$Name'),
  ),
];

/** A bar before the first asks for a line each. */
function printConstructors(cursor: Cursor, constructors: readonly ConstructorSyntax[]): Doc {
  const isListed = cursor.next === '|' && constructors.length > 1;
  const printed = constructors.map(({ content }) => [
    alternative(cursor),
    cursor.take('$Name'),
    content ? [cursor.space(), align(2, printType(cursor, content))] : '',
  ]);
  return group([indent(printed), isListed ? breakParent : '']);
}

function printOperation(cursor: Cursor, operation: OperationSyntax): Doc {
  const { parameters, argument, result } = whole(operation.type);
  return [
    cursor.take('$Name', ':'),
    parameters.map((parameter) => [cursor.space(), printQuantifier(cursor, parameter), cursor.take('.')]),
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
