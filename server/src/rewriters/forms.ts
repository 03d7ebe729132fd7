// What the form of a term says about it, and about the text that may stand in its place.
import { childrenOf, erased } from '../syntax/walk';
import { anatomyOf } from '../trusted/syntax/forms';
import type { Term, TermOf } from '../trusted/syntax/tree';

export function isValue(written: Term): boolean {
  const term = erased(written);
  switch (term.kind) {
    case 'function':
    case 'handler':
      return true;
    case 'variable':
    case 'number':
    case 'boolean':
    case 'unit':
    case 'succ':
    case 'tuple':
    case 'record':
    case 'variant':
    case 'package':
    case 'string':
    case 'list':
    case 'construct':
      return childrenOf(term).every(isValue);
    case 'negation':
      return term.operand.kind === 'number';
    case 'binary':
      return term.operator === '::' && childrenOf(term).every(isValue);
    case 'hole':
    case 'fail':
    case 'group':
    case 'val':
    case 'ascription':
    case 'application':
    case 'typeApplication':
    case 'perform':
    case 'handle':
    case 'let':
    case 'letRec':
    case 'unpack':
    case 'sequence':
    case 'if':
    case 'match':
    case 'case':
    case 'try':
    case 'choose':
    case 'prec':
    case 'ref':
    case 'fix':
    case 'read':
    case 'write':
    case 'pipe':
    case 'interpolation':
    case 'inlineHandler':
    case 'projection':
      return false;
  }
}

/** It needs no parentheses anywhere. */
export function isAtomic(term: Term): boolean {
  switch (term.kind) {
    case 'variable':
    case 'number':
    case 'boolean':
    case 'unit':
    case 'group':
    case 'tuple':
    case 'record':
    case 'variant':
    case 'package':
    case 'string':
    case 'interpolation':
    case 'list':
      return true;
    case 'construct':
      return !term.argument;
    case 'ascription':
      return term.style === ':';
    case 'hole':
    case 'fail':
    case 'val':
    case 'function':
    case 'application':
    case 'typeApplication':
    case 'perform':
    case 'handler':
    case 'handle':
    case 'let':
    case 'letRec':
    case 'unpack':
    case 'sequence':
    case 'if':
    case 'match':
    case 'case':
    case 'try':
    case 'choose':
    case 'prec':
    case 'succ':
    case 'ref':
    case 'fix':
    case 'read':
    case 'write':
    case 'binary':
    case 'projection':
    case 'pipe':
    case 'negation':
    case 'inlineHandler':
      return false;
  }
}

export const isEquation = (term: Term): term is TermOf<'function'> & { style: 'equation' } =>
  term.kind === 'function' && term.style === 'equation';

/** The parts that run exactly once when a term does, first and in its own scope. */
export function operandsOf(term: Term): Term[] {
  if (term.kind === 'sequence') return [term.bound];
  if (term.kind === 'binary' && (term.operator === '&&' || term.operator === '||')) return [term.left];
  if (term.kind === 'handle') return [term.handler];
  if (term.kind === 'try' || term.kind === 'choose' || term.kind === 'inlineHandler') return [];
  if ('head' in term) return term.kind === 'letRec' ? [] : [term.bound];
  return anatomyOf(term).parts.flatMap((part) => (part.runs || part.binds.length > 0 ? [] : [part.term]));
}

export const isOperand = (part: Term, parent: Term): boolean => operandsOf(parent).includes(part);

/** Whether a chain of `let`s can take the place of a part, and read well without parentheses. */
export function takesChain(part: Term, parent: Term | undefined): boolean {
  if (!parent || ['group', 'tuple', 'record', 'list', 'interpolation'].includes(parent.kind)) return true;
  if (parent.kind === 'ascription') return parent.style === ':';
  return parent.kind !== 'choose' && parent.kind !== 'binary' && !isOperand(part, parent);
}
