import { groupsToTheRight, PRECEDENCE } from '../../trusted/syntax/precedence';
import type { Term, TermOf } from '../../trusted/syntax/tree';
import { align, indent, type Doc } from './doc';
import { bracketed } from './lists';
import { endsInBrace, isWord, type Printer } from './printer';
import { printComputation } from './types';

type Joined = TermOf<'binary' | 'pipe'>;

const operatorOf = (term: Joined): keyof typeof PRECEDENCE => (term.kind === 'pipe' ? '|>' : term.operator);

/** A run of operators of one precedence, which break before the operator. A run of words fills its lines. */
export function layOutBinary(printer: Printer, term: Joined): Doc {
  const { cursor } = printer;
  const [level, isRightwards] = [PRECEDENCE[operatorOf(term)], groupsToTheRight(operatorOf(term))];
  const [operands, operators]: [Term[], string[]] = [[], []];
  let rest: Term = term;
  while ((rest.kind === 'binary' || rest.kind === 'pipe') && PRECEDENCE[operatorOf(rest)] === level) {
    operators.push(operatorOf(rest));
    operands.push(isRightwards ? rest.left : rest.right);
    rest = isRightwards ? rest.right : rest.left;
  }
  operands.push(rest);
  if (!isRightwards) for (const reversed of [operands, operators]) reversed.reverse();

  const fills = operands.every(isWord);
  const printLink = (operator: string, index: number): Doc => [
    fills ? cursor.wrap() : cursor.line(),
    operator === '>=' ? [cursor.take('>'), cursor.take('=')] : cursor.take('any'),
    cursor.space(),
    align(operator.length + 1, printer.term(operands[index + 1] as Term)),
  ];
  return [printer.term(operands[0] as Term), indent(operators.map(printLink))];
}

export function layOutAscription(printer: Printer, { inner, annotation, style }: TermOf<'ascription'>): Doc {
  const { cursor } = printer;
  const type = (): Doc => [cursor.take(style), cursor.space(), printComputation(cursor, annotation)];
  if (style === ':') {
    return bracketed(cursor, () => [printer.enclosed.term(inner), cursor.line(), align(2, type())]);
  }
  return endsInBrace(inner)
    ? [printer.layOut(inner), cursor.space(), type()]
    : [printer.term(inner), indent([cursor.line(), align(3, type())])];
}
