// Terms and types, set as mathematics. Whatever is not known here stays text.
import { latexCode, latexSymbol } from '../../../server/src/text/latex';
import { KEYWORDS } from './keywords';

const PIECE =
  /"(?:\\.|[^"\\])*"?|[\p{L}\p{M}\p{N}_?]+|->>|->|:=|::|<:|<=|>=|==|!=|\|>|\|\||&&|\+\+|\.\.|\s+|./gsu;

// prettier-ignore
const OPERATORS: Readonly<Record<string, string>> = {
  '->': '\\to', '->>': '\\twoheadrightarrow', '<:': '\\mathrel{<:}', '<=': '\\leq', '>=': '\\geq', '!=': '\\neq',
  '==': '\\mathrel{==}', ':=': '\\mathrel{:=}', '::': '\\mathbin{::}', '|>': '\\triangleright', '&&': '\\wedge', '||': '\\vee',
  '++': '\\mathbin{+\\!\\!+}', '*': '\\ast', '|': '\\mid', '@': '\\mathrel{@}', '%': '\\bmod', '↦': '\\mapsto',
  '+': '+', '-': '-', '/': '/', '=': '=', ':': ':', ',': ',', ';': ';', '<': '<', '>': '>',
};

// prettier-ignore
const OTHERS: Readonly<Record<string, string>> = {
  '(': '(', ')': ')', '[': '{[}', ']': '{]}', '{': '\\{', '}': '\\}', '.': '.', '..': '{..}', '!': '{!}', '…': '\\ldots', _: '\\_',
  forall: '\\forall', exists: '\\exists', Top: '\\top',
};

const IN_TYPES: Readonly<Record<string, string>> = {
  '<': '\\langle',
  '>': '\\rangle',
  '!': '\\mathrel{!}',
  '*': '\\infty',
};
const BASE_TYPES = /^(nat|int|bool|string|unit|empty|ok|err|errok|div|alloc|read|write|fail|choose)$/;

const lookUp = (table: Readonly<Record<string, string>>, key: string): string | undefined =>
  Object.hasOwn(table, key) ? table[key] : undefined;

function wordOf(word: string, isType: boolean): string | undefined {
  const [, stem = '', index] = /^([a-z]+)(\d*)$/i.exec(word) ?? [];
  if (/^\d+$/.test(word)) return word;
  if (!stem) return /^[a-z]\w*$/i.test(word) ? `\\mathit{${word.replaceAll('_', '\\_')}}` : undefined;
  if (stem.length === 1) return index ? `${stem}_{${index}}` : stem;
  const font =
    /^[A-Z]|^(true|false)$/.test(word) || (isType && BASE_TYPES.test(word))
      ? 'mathsf'
      : KEYWORDS.has(word)
        ? 'mathbf'
        : 'mathit';
  return `\\${font}{${word}}`;
}

export function mathematics(text: string, sort: 'term' | 'type'): string {
  const pieces: readonly string[] = text.normalize().trim().match(PIECE) ?? [];
  const isType = sort === 'type';
  const isOperator = (piece = ''): boolean =>
    lookUp(OPERATORS, piece) !== undefined && !(isType && /^[<>*]$/.test(piece));
  return pieces
    .map((piece, at) => {
      // An operator brings its own space.
      if (/^\s/.test(piece))
        return [pieces[at - 1], pieces[at + 1]].some(
          (beside) => isOperator(beside) || (isType && beside === '!'),
        )
          ? ''
          : '\\;';
      const known =
        (isType ? lookUp(IN_TYPES, piece) : undefined) ?? lookUp(OPERATORS, piece) ?? lookUp(OTHERS, piece);
      return known ?? latexSymbol(piece) ?? wordOf(piece, isType) ?? latexCode(piece);
    })
    .filter((piece) => piece !== '')
    .join(' ');
}
