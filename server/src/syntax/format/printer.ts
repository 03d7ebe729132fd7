// What the layouts of terms share: the way back to any term, and the placing of a body.
import type { Term } from '../../trusted/syntax/tree';
import type { Cursor } from './cursor';
import { group, indent, type Doc } from './doc';

export class Printer {
  private constructor(
    readonly cursor: Cursor,
    private readonly layOutTerm: (printer: Printer, term: Term) => Doc,
    /** Brackets show where the term ends, so a short chain may stay on one line. */
    readonly isEnclosed: boolean,
  ) {}

  static of(cursor: Cursor, layOutTerm: (printer: Printer, term: Term) => Doc): Printer {
    return new Printer(cursor, layOutTerm, false);
  }

  get enclosed(): Printer {
    return this.isEnclosed ? this : new Printer(this.cursor, this.layOutTerm, true);
  }

  /** For a part whose end no bracket shows. On one line, `else a; b` would hide that `b` is in the branch. */
  get exposed(): Printer {
    return this.isEnclosed ? new Printer(this.cursor, this.layOutTerm, false) : this;
  }

  /** A term that breaks only if it does not fit. */
  term(term: Term): Doc {
    return group(this.layOut(term));
  }

  /** A term that breaks with the group around it. */
  layOut(term: Term): Doc {
    return this.layOutTerm(this, term);
  }

  /** A term after `=`, `->` or a keyword. If the group around it breaks, it is indented on the next line. */
  body(term: Term): Doc {
    const { cursor } = this;
    return hangs(term) && !cursor.mustBreak ? [cursor.space(), this.layOut(term)] : this.indented(term);
  }

  indented(term: Term): Doc {
    return indent([this.cursor.line(), isStep(term) ? this.layOut(term) : this.term(term)]);
  }
}

export type Step = Extract<Term, { kind: 'let' | 'letRec' | 'unpack' | 'sequence' }>;

export const isStep = (term: Term): term is Step =>
  term.kind === 'let' || term.kind === 'letRec' || term.kind === 'unpack' || term.kind === 'sequence';

export const isWord = (term: Term): boolean =>
  ['variable', 'number', 'boolean', 'unit', 'hole', 'string', 'interpolation'].includes(term.kind) ||
  (term.kind === 'construct' && !term.argument) ||
  (term.kind === 'list' && term.items.length === 0) ||
  (term.kind === 'negation' && term.operand.kind === 'number');

/** Whether a term has a short head that stays on the current line, and indents the rest by itself. */
export function hangs(term: Term): boolean {
  if (term.kind === 'group') return hangs(term.inner);
  return term.kind === 'function' || term.kind === 'handler' || endsInBrace(term);
}

/** Whether the last line of a term, when it is broken, begins with a closing brace. */
export function endsInBrace(term: Term): boolean {
  switch (term.kind) {
    case 'record':
      return term.fields.length > 0;
    case 'package':
      return endsInBrace(term.content);
    case 'variant':
      return endsInBrace(term.payload);
    case 'function':
      return endsInBrace(term.body);
    case 'group':
      return endsInBrace(term.inner);
    case 'ascription':
      return term.style === 'as' && endsInBrace(term.inner);
    case 'variable':
    case 'number':
    case 'boolean':
    case 'unit':
    case 'hole':
    case 'fail':
    case 'val':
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
    case 'tuple':
    case 'projection':
    case 'string':
    case 'interpolation':
    case 'construct':
    case 'list':
    case 'pipe':
    case 'negation':
    case 'inlineHandler':
      return false;
  }
}
