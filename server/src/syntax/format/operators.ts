import { PRECEDENCE } from '../../trusted/syntax/precedence';
import type { Term, TermOf } from '../../trusted/syntax/tree';
import { align, indent, type Doc } from './doc';
import { parenthesized } from './lists';
import { endsInBrace, isWord, type Printer } from './printer';
import { printComputation } from './types';

/** A run of operators of one precedence, which break before the operator. A run of words fills its lines. */
export function layOutBinary(printer: Printer, term: TermOf<'binary'>): Doc {
  const { cursor } = printer;
  const links: TermOf<'binary'>[] = [];
  let first: Term = term;
  while (first.kind === 'binary' && PRECEDENCE[first.operator] === PRECEDENCE[term.operator]) {
    links.push(first);
    first = first.left;
  }
  const fills = isWord(first) && links.every(({ right }) => isWord(right));
  const printLink = ({ operator, right }: TermOf<'binary'>): Doc => [
    fills ? cursor.wrap() : cursor.line(),
    operator === '>=' ? [cursor.take('>'), cursor.take('=')] : cursor.take('any'),
    cursor.space(),
    align(operator.length + 1, printer.term(right)),
  ];
  return [printer.term(first), indent(links.reverse().map(printLink))];
}

export function layOutAscription(printer: Printer, { inner, annotation, style }: TermOf<'ascription'>): Doc {
  const { cursor } = printer;
  const type = (): Doc => [cursor.take(style), cursor.space(), printComputation(cursor, annotation)];
  if (style === ':') {
    return parenthesized(cursor, () => [printer.enclosed.term(inner), cursor.line(), align(2, type())]);
  }
  return endsInBrace(inner)
    ? [printer.layOut(inner), cursor.space(), type()]
    : [printer.term(inner), indent([cursor.line(), align(3, type())])];
}
