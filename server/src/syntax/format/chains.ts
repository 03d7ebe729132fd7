// A run of `let … in` and `… ;`. It is walked in a loop, so its length costs no stack.
import type { Term } from '../../trusted/syntax/tree';
import type { Cursor } from './cursor';
import { breakParent, group, indent, type Doc } from './doc';
import { printParameters, splitEquation } from './functions';
import { closedBy, PARAGRAPH, separator } from './lists';
import { printBinder } from './patterns';
import { endsInBrace, isStep, type Printer, type Step } from './printer';
import { attachType } from './types';

type Binding = Exclude<Step, { kind: 'sequence' }>;

export function layOutChain(printer: Printer, first: Step): Doc {
  const { cursor } = printer;
  const nextLine = (): Doc => cursor.line(PARAGRAPH);
  const steps: Doc[] = [];
  let hasBinding = false;
  let rest: Term = first;
  for (; isStep(rest); rest = rest.body) {
    if (rest.kind === 'sequence') {
      steps.push([printer.term(rest.bound), separator(cursor, ';', nextLine)]);
    } else {
      steps.push([printBinding(printer.exposed, rest), nextLine()]);
      hasBinding = true;
    }
  }
  const mayShareLine = printer.isEnclosed && (steps.length === 1 || !hasBinding);
  return [steps, printer.term(rest), mayShareLine ? '' : breakParent];
}

function printBinding(printer: Printer, binding: Binding): Doc {
  const { cursor } = printer;
  const left = [cursor.take('let'), cursor.space(), printLeftSide(cursor, binding)];
  const [parameters, bound] = splitEquation(cursor, binding.bound);
  const head = [left, parameters, cursor.spaced('any')];
  const followsBrace = endsInBrace(bound) && !cursor.mustBreak;
  const content = [head, printer.body(bound)];
  return followsBrace && !cursor.mustBreak
    ? group([content, cursor.spaced('in')])
    : closedBy(cursor, content, 'in');
}

function printLeftSide(cursor: Cursor, binding: Binding): Doc {
  switch (binding.kind) {
    case 'let':
      return [
        printBinder(cursor, binding),
        binding.annotation ? [cursor.spaced(':'), attachType(cursor, binding.annotation)] : '',
      ];
    case 'letRec':
      return [
        cursor.take('rec', 'any'),
        cursor.space(),
        printParameters(cursor, binding.parameters),
        cursor.spaced(':'),
        indent(attachType(cursor, binding.result)),
      ];
    case 'unpack':
      return [cursor.take('{'), cursor.take('$Name'), cursor.take(',', 'any'), cursor.take('}')];
  }
}
