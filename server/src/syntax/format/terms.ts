import type { Term } from '../../trusted/syntax/tree';
import {
  layOutCase,
  layOutConditional,
  layOutHandle,
  layOutInlineHandler,
  layOutMatch,
  layOutTry,
} from './branches';
import { layOutApplication, layOutKeywordCall } from './calls';
import { layOutChain } from './chains';
import { group, type Doc } from './doc';
import { layOutFunction, layOutHandler } from './functions';
import { block, CLOSING, commaSeparated, bracketed } from './lists';
import { layOutAscription, layOutBinary } from './operators';
import { hangs, isWord, type Printer } from './printer';
import { printType, printTypeArgument } from './types';

export function layOutTerm(printer: Printer, term: Term): Doc {
  const { cursor, enclosed } = printer;
  switch (term.kind) {
    case 'number':
    case 'boolean':
    case 'hole':
    case 'string':
    case 'interpolation':
      return cursor.take('any');
    case 'variable':
      return term.name.qualified
        ? [cursor.take('any'), cursor.take('.'), cursor.take('any')]
        : cursor.take('any');
    case 'unit':
      return [cursor.take('('), cursor.touch(CLOSING), cursor.take(')')];
    case 'fail':
      return [cursor.take('fail'), term.type ? [cursor.space(), printTypeArgument(cursor, term.type)] : ''];
    case 'group':
      return hangs(term)
        ? [cursor.take('('), enclosed.layOut(term.inner), cursor.touch(CLOSING), cursor.take(')')]
        : bracketed(cursor, () => enclosed.term(term.inner));

    case 'let':
    case 'letRec':
    case 'unpack':
    case 'sequence':
      return layOutChain(printer, term);
    case 'function':
      return layOutFunction(printer, term);
    case 'handler':
      return layOutHandler(printer, term);

    case 'if':
      return layOutConditional(printer, term);
    case 'match':
      return layOutMatch(printer, term);
    case 'case':
      return layOutCase(printer, term);
    case 'inlineHandler':
      return layOutInlineHandler(printer, term);
    case 'try':
      return layOutTry(printer, term);
    case 'handle':
      return layOutHandle(printer, term);

    case 'application':
    case 'typeApplication':
      return layOutApplication(printer, term);
    case 'val':
      return layOutKeywordCall(printer, [term.inner]);
    case 'succ':
    case 'ref':
    case 'fix':
      return layOutKeywordCall(printer, [term.operand]);
    case 'construct':
      return term.argument ? layOutKeywordCall(printer, [term.argument]) : cursor.take('$Name');
    case 'choose':
      return layOutKeywordCall(printer, [term.left, term.right]);
    case 'perform':
      return layOutKeywordCall(
        printer,
        [term.argument],
        term.continuation && { names: 1, body: term.continuation.body },
      );
    case 'prec':
      return layOutKeywordCall(printer, [term.count, term.base], { names: 2, body: term.step });

    case 'binary':
    case 'pipe':
      return layOutBinary(printer, term);
    case 'ascription':
      return layOutAscription(printer, term);
    case 'negation':
      // Two that touched would start a comment.
      return [cursor.take('-'), cursor.next === '-' ? cursor.space() : '', printer.term(term.operand)];
    case 'read':
      return [cursor.take('!'), printer.term(term.operand)];
    case 'write':
      return [printer.term(term.left), cursor.spaced(':='), printer.body(term.right)];
    case 'projection':
      return [printer.term(term.target), cursor.take('.'), cursor.take('any')];

    case 'tuple':
    case 'list': {
      const gap = term.items.every(isWord) ? (): Doc => cursor.wrap() : undefined;
      return bracketed(cursor, () => commaSeparated(cursor, term.items, (item) => enclosed.term(item), gap));
    }
    case 'record':
      return block(cursor, term.fields, ({ content }) => printField(enclosed, content));
    case 'variant':
      return [cursor.take('<'), printField(enclosed, term.payload), cursor.take('⟩')];
    case 'package':
      return [
        cursor.take('{'),
        cursor.take('*'),
        printType(cursor, term.witness),
        cursor.take(','),
        enclosed.body(term.content),
        cursor.take('}'),
      ];
  }
}

const printField = (printer: Printer, content: Term): Doc =>
  group([printer.cursor.take('any', '='), printer.body(content)]);
