import type { Clause, Parameter, Term, TermOf, ValueClause } from '../../trusted/syntax/tree';
import type { Cursor } from './cursor';
import { align, breakParent, group, indent, type Doc } from './doc';
import type { GapStyle } from './gap';
import { CLOSING, commaSeparated, PARAGRAPH, separator } from './lists';
import { printBinder } from './patterns';
import type { Printer } from './printer';
import { attachType, printTypeParameter } from './types';

export function layOutFunction(printer: Printer, { parameters, body }: TermOf<'function'>): Doc {
  const { cursor } = printer;
  const isLambda = cursor.nextText === 'λ';
  const keyword = cursor.take('fun');
  // Before any other letter, `λ` would begin a name.
  const touches = isLambda && /^[a-zA-Z_([]/.test(cursor.nextText);
  return [
    keyword,
    touches ? '' : cursor.space(),
    printParameters(cursor, parameters),
    cursor.spaced('->'),
    printer.body(body),
  ];
}

/** What follows a defined name up to its `=`, and the term after that. */
export function splitEquation(cursor: Cursor, defined: Term): [parameters: Doc, body: Term] {
  return defined.kind === 'function' && defined.style === 'equation'
    ? [[cursor.space(), printParameters(cursor, defined.parameters)], defined.body]
    : ['', defined];
}

/** Further lines of parameters are indented twice, to stand apart from the body. */
export function printParameters(cursor: Cursor, parameters: readonly Parameter[]): Doc {
  const printed = parameters.map((parameter, index) => [
    index > 0 ? cursor.line() : '',
    printParameter(cursor, parameter),
  ]);
  return parameters.length > 1 ? group(indent(indent(printed))) : printed;
}

function printParameter(cursor: Cursor, parameter: Parameter): Doc {
  if (parameter.kind === 'type') {
    return [cursor.take('['), printTypeParameter(cursor, parameter), cursor.take(']')];
  }
  if (!parameter.annotation) return printBinder(cursor, parameter);
  return [
    cursor.take('('),
    printBinder(cursor, parameter),
    cursor.spaced(':'),
    attachType(cursor, parameter.annotation),
    cursor.take(')'),
  ];
}

/**
 *     handler
 *       val x -> …,
 *       { Get _ k -> …,
 *         Set s k -> … }
 */
export function layOutHandler(printer: Printer, { value, clauses }: TermOf<'handler'>): Doc {
  const { cursor, enclosed } = printer;
  return [
    cursor.take('handler'),
    indent([
      cursor.line(),
      group([printClauseHead(cursor, value), cursor.spaced('->'), enclosed.body(value.body)]),
      separator(cursor, ',', () => cursor.line(PARAGRAPH)),
      printClauses(enclosed, clauses),
    ]),
  ];
}

export const printClauseHead = (cursor: Cursor, clause: Clause | ValueClause): Doc => [
  cursor.take('any'),
  cursor.space(),
  printBinder(cursor, clause),
  'continuation' in clause ? cursor.spaced('any') : '',
];

function printClauses(printer: Printer, clauses: readonly Clause[]): Doc {
  const { cursor } = printer;
  const open = cursor.take('{');
  if (clauses.length === 0) return [open, cursor.touch(CLOSING), cursor.take('}')];
  const printClause = (clause: Clause): Doc =>
    group([printClauseHead(cursor, clause), cursor.spaced('->'), printer.body(clause.body)]);
  const pad = (style?: GapStyle): Doc => (cursor.mustBreak ? cursor.line(style) : cursor.space());
  return [
    open,
    align(2, [pad(), commaSeparated(cursor, clauses, printClause)]),
    pad(CLOSING),
    cursor.take('}'),
    clauses.length > 1 ? breakParent : '',
  ];
}
