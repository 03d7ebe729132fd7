// Applications, and the keywords and operations that take arguments in the same way.
import type { Term, TermOf } from '../../trusted/syntax/tree';
import { group, indent, indentIfBreak, type Doc } from './doc';
import { CLOSING } from './lists';
import { hangs, isWord, type Printer } from './printer';
import { printTypeArgument } from './types';

interface Argument {
  readonly shape: 'word' | 'hanging' | 'other';
  print(): Doc;
}

export function layOutApplication(printer: Printer, term: TermOf<'application' | 'typeApplication'>): Doc {
  const reversed: Argument[] = [];
  let callee: Term = term;
  for (; callee.kind === 'application' || callee.kind === 'typeApplication'; callee = callee.callee) {
    if (callee.kind === 'application') {
      reversed.push(termArgument(printer, callee.argument));
    } else {
      const type = callee.argument;
      const shape = type.kind === 'base' || (type.kind === 'named' && !type.arguments[0]) ? 'word' : 'other';
      reversed.push({ shape, print: () => printTypeArgument(printer.cursor, type) });
    }
  }
  return layOutCall(printer, printer.term(callee), reversed.reverse());
}

/** One token, its operands, and then perhaps `(x y. body)` with that many names. */
export function layOutKeywordCall(
  printer: Printer,
  operands: readonly Term[],
  scope?: { readonly names: 1 | 2; readonly body: Term },
): Doc {
  const { cursor } = printer;
  const all = operands.map((operand) => termArgument(printer, operand));
  if (scope) {
    const print = (): Doc =>
      group([
        cursor.take('('),
        cursor.take('any'),
        scope.names === 2 ? cursor.spaced('any') : '',
        cursor.take('.'),
        printer.enclosed.body(scope.body),
        cursor.touch(CLOSING),
        cursor.take(')'),
      ]);
    all.push({ shape: 'hanging', print });
  }
  return layOutCall(printer, cursor.take('any'), all);
}

const termArgument = (printer: Printer, term: Term): Argument => ({
  shape: isWord(term) ? 'word' : hangs(term) ? 'hanging' : 'other',
  print: () => printer.term(term),
});

/** Words fill their lines, a function or record at the end hangs from the call, and others get a line each. */
function layOutCall({ cursor }: Printer, head: Doc, all: readonly Argument[]): Doc {
  const last = all.at(-1) as Argument;
  if (all.every(({ shape }) => shape === 'word')) {
    if (all.length === 1) return [head, cursor.space(), last.print()];
    return [head, indent(all.map((word) => [cursor.wrap(), word.print()]))];
  }
  const onLines = (some: readonly Argument[]): Doc => some.map((one) => [cursor.line(), one.print()]);
  if (all.find(({ shape }) => shape === 'hanging') !== last) return [head, indent(onLines(all))];
  const groupId = Symbol('arguments');
  return [
    group([head, indent([onLines(all.slice(0, -1)), cursor.line()])], { id: groupId }),
    indentIfBreak(last.print(), { groupId }),
  ];
}
