import type {
  Applied,
  ComputationSyntax,
  FieldSyntax,
  RowSyntax,
  TypeParameter,
  TypeSyntax,
} from '../../trusted/syntax/tree';
import type { Cursor } from './cursor';
import { align, group, indent, type Doc } from './doc';
import { block, commaSeparated, bracketed } from './lists';

export const printType = (cursor: Cursor, type: TypeSyntax): Doc => group(layOut(cursor, type));

export const printComputation = (cursor: Cursor, computation: ComputationSyntax): Doc =>
  group(layOutComputation(cursor, computation));

/** A type after its `:` or `=`. If it is too long it moves to the next line, but a record opens on this one. */
export function attachType(cursor: Cursor, annotation: TypeSyntax | ComputationSyntax): Doc {
  const type = 'kind' in annotation ? annotation : annotation.type;
  const print = (): Doc =>
    'kind' in annotation ? printType(cursor, annotation) : printComputation(cursor, annotation);
  return opensBlock(type) && !cursor.mustBreak
    ? [cursor.space(), print()]
    : group(indent([cursor.line(), print()]));
}

export const printTypeParameter = (cursor: Cursor, { bound }: TypeParameter): Doc => [
  cursor.take('$Name'),
  bound ? [cursor.spaced('<:'), cursor.space(), printType(cursor, bound)] : '',
];

export const printTypeArgument = (cursor: Cursor, type: TypeSyntax): Doc => [
  cursor.take('['),
  printType(cursor, type),
  cursor.take(']'),
];

const opensBlock = (type: TypeSyntax): boolean =>
  type.kind === 'record' || type.kind === 'variant' || (type.kind === 'exists' && opensBlock(type.body));

/** The arrows of a curried type are not grouped one by one, so that they all break or none does. */
function layOut(cursor: Cursor, type: TypeSyntax): Doc {
  switch (type.kind) {
    case 'base':
      return cursor.take('any');
    case 'named':
      return printApplied(cursor, type);
    case 'ref':
      return [cursor.take('Ref'), attachType(cursor, type.content)];
    case 'group':
      return group(bracketed(cursor, () => printType(cursor, type.inner)));
    case 'tuple':
      return group(
        bracketed(cursor, () => commaSeparated(cursor, type.items, (item) => printType(cursor, item))),
      );
    case 'record':
    case 'variant':
      return group(block(cursor, type.fields, (field) => printField(cursor, field)));
    case 'function':
      return [
        printType(cursor, type.parameter),
        cursor.spaced('->'),
        cursor.line(),
        layOutComputation(cursor, type.result),
      ];
    case 'handler':
      return [
        printComputation(cursor, type.input),
        cursor.spaced('->>'),
        cursor.line(),
        layOutComputation(cursor, type.output),
      ];
    case 'forall':
      return [
        printQuantifier(cursor, type.parameter),
        cursor.take('.'),
        type.body.kind === 'forall'
          ? [cursor.wrap(), layOut(cursor, type.body)]
          : [cursor.line(), printType(cursor, type.body)],
      ];
    case 'exists':
      return [
        cursor.take('{'),
        printQuantifier(cursor, type.parameter),
        cursor.take(','),
        attachType(cursor, type.body),
        cursor.take('}'),
      ];
  }
}

const printApplied = (cursor: Cursor, { arguments: given }: Applied): Doc =>
  group([
    cursor.take('any'),
    indent(
      given.map((argument) => [
        cursor.line(),
        'labels' in argument ? printRow(cursor, argument) : printType(cursor, argument),
      ]),
    ),
  ]);

const endsInRow = (type: TypeSyntax): boolean =>
  type.kind === 'named' && type.arguments.slice(-1).some((last) => 'labels' in last);

const printField = (cursor: Cursor, { content }: FieldSyntax<TypeSyntax>): Doc => [
  cursor.take('any', ':'),
  attachType(cursor, content),
];

export function printQuantifier(cursor: Cursor, parameter: TypeParameter): Doc {
  const isSymbol = cursor.nextText.length === 1;
  return [cursor.take('any'), isSymbol ? '' : cursor.space(), printTypeParameter(cursor, parameter)];
}

const layOutComputation = (cursor: Cursor, { type, row, grade }: ComputationSyntax): Doc => [
  layOut(cursor, type),
  row ? [endsInRow(type) ? cursor.space() : '', printRow(cursor, row)] : '',
  grade
    ? [cursor.spaced('@', 'any'), cursor.next === '..' ? [cursor.take('..'), cursor.take('any')] : '']
    : '',
];

function printRow(cursor: Cursor, { labels, variable }: RowSyntax): Doc {
  const open = cursor.take('any');
  const content = labels.map((label, index) => [
    index > 0 ? [cursor.take(','), cursor.wrap()] : '',
    printApplied(cursor, label),
  ]);
  // The tree does not tell `<| e>` from `<e>`.
  const rest =
    cursor.next === '|'
      ? [labels.length > 0 ? cursor.space() : '', cursor.take('|', 'any')]
      : variable
        ? cursor.take('any')
        : '';
  return [open, align(2, [content, rest]), cursor.take('any')];
}
