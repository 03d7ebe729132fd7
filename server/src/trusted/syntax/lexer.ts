import type { Span } from '../text/span';
import type { Dialect } from './dialect';
import { scanString } from './strings';
import {
  afterImport,
  ITEM_KEYWORDS,
  keywordsOf,
  LIBRARY_OPERATORS,
  PUNCTUATION,
  startsBlock,
  type Token,
  type TokenKind,
} from './token';

export interface Lexed {
  readonly tokens: Token[];
  readonly comments: Span[];
}

const SPACE = /\s+/y;
const WORD = /[\p{L}_][\p{L}\p{M}\p{Nd}_₀-₉]*/uy;
const HOLE = /\?[\p{L}\p{M}\p{Nd}_₀-₉]*/uy;
const NUMBER = /[0-9]+/y;
const LINE_COMMENT = /--[^\r\n]*/y;
const COMMENT_BRACKET = /\(\*|\*\)/g;
const anyOf = (symbols: readonly string[]): RegExp =>
  new RegExp(symbols.map((symbol) => symbol.replace(/[(){}[\]|.+*]/g, '\\$&')).join('|'), 'y');
const SYMBOL = anyOf(PUNCTUATION);
const SYMBOL_OR_OPERATOR = anyOf([...LIBRARY_OPERATORS, ...PUNCTUATION]);
/** `λx` is `fun x`, but `λόγος` and `λ₁` are names. */
const LAMBDA = /λ(?![\p{L}\p{M}\p{Nd}₀-₉])|λ(?=[a-zA-Z])/uy;

const PAPER_SPELLINGS: ReadonlyMap<string, TokenKind> = new Map([
  ['→', '->'],
  ['↦', '->'],
  ['↠', '->>'],
  ['⟨', '<'],
  ['⟩', '⟩'],
  ['∀', 'forall'],
  ['∃', 'exists'],
]);

function matchEnd(pattern: RegExp, text: string, offset: number): number | undefined {
  pattern.lastIndex = offset;
  return pattern.test(text) ? pattern.lastIndex : undefined;
}

/** Where the comment that starts at `offset` ends, or `undefined` if it is never closed. */
export function commentEnd(text: string, offset: number): number | undefined {
  if (text[offset] === '-') return matchEnd(LINE_COMMENT, text, offset);
  COMMENT_BRACKET.lastIndex = offset;
  let depth = 0;
  for (let bracket; (bracket = COMMENT_BRACKET.exec(text));) {
    depth += bracket[0] === '(*' ? 1 : -1;
    if (depth === 0) return COMMENT_BRACKET.lastIndex;
  }
  return undefined;
}

export function lex(text: string, dialect: Dialect): Lexed {
  const tokens: Token[] = [];
  const comments: Span[] = [];
  for (let start = 0; (start = matchEnd(SPACE, text, start) ?? start) < text.length;) {
    if (text.startsWith('--', start) || text.startsWith('(*', start)) {
      const end = commentEnd(text, start);
      if (end === undefined) tokens.push({ kind: '$invalid', text: '(*', start, end: start + 2 });
      comments.push({ start, end: end ?? text.length });
      start = end ?? text.length;
    } else if (text[start] === '"' && dialect.libraryTypes) {
      start = lexString(text, start, dialect, tokens);
    } else {
      const token = tokenAt(text, start, dialect);
      tokens.push(token);
      start = token.end;
    }
  }
  if (dialect.dataTypes) {
    markVariantEnds(tokens);
    markItemKeywords(tokens);
  }
  return { tokens, comments };
}

/** Adds the tokens of a string, and gives its end. The code in it has no comments. */
function lexString(source: string, start: number, dialect: Dialect, tokens: Token[]): number {
  const { end, pieces } = scanString(source, start);
  if (!pieces) tokens.push({ kind: '$invalid', text: source.slice(start, end), start, end });
  let offset = start;
  for (const piece of pieces ?? []) {
    while ((offset = matchEnd(SPACE, source, offset) ?? offset) < piece.start) {
      const token = tokenAt(source, offset, dialect);
      tokens.push(token);
      offset = token.end;
    }
    const text = source.slice(piece.start, piece.end);
    const kinds = text.startsWith('"')
      ? (['$string', '$stringStart'] as const)
      : (['$stringEnd', '$stringMiddle'] as const);
    tokens.push({ kind: kinds[text.endsWith('"') ? 0 : 1], text, ...piece });
    offset = piece.end;
  }
  return end;
}

function tokenAt(source: string, start: number, dialect: Dialect): Token {
  const upTo = (end: number, kind?: TokenKind): Token => {
    const text = source.slice(start, end);
    return { kind: kind ?? kindOfSpelling(text, dialect), text, start, end };
  };
  let end: number | undefined;
  if (source[start] === 'λ' && dialect.lambdaSign && (end = matchEnd(LAMBDA, source, start))) {
    return upTo(end, 'fun');
  }
  if ((end = matchEnd(WORD, source, start))) return upTo(end);
  if ((end = matchEnd(dialect.libraryTypes ? SYMBOL_OR_OPERATOR : SYMBOL, source, start)))
    return upTo(end, source.slice(start, end) as TokenKind);
  if ((end = matchEnd(NUMBER, source, start))) return upTo(end, '$number');
  if ((end = matchEnd(HOLE, source, start))) return upTo(end, '$hole');
  const character = String.fromCodePoint(source.codePointAt(start) ?? 0);
  return upTo(start + character.length, PAPER_SPELLINGS.get(character) ?? '$invalid');
}

function kindOfSpelling(word: string, dialect: Dialect): TokenKind {
  if (keywordsOf(dialect).has(word)) return word as TokenKind;
  return /^[\p{Lu}\p{Lt}]/u.test(word) ? '$Name' : '$name';
}

/** A variant's payload has no bare comparison, so the first free `>` after `< label =` closes it. */
function markVariantEnds(tokens: Token[]): void {
  const open: ('angle' | 'bracket')[] = [];
  tokens.forEach((token, index) => {
    const inAngle = open.at(-1) === 'angle';
    // eslint-disable-next-line @typescript-eslint/switch-exhaustiveness-check -- These are kinds of tokens.
    switch (token.kind) {
      case '(':
      case '{':
      case '[':
      case '$stringStart':
        open.push('bracket');
        break;
      case ')':
      case '}':
      case ']':
      case '$stringEnd':
        while (open.pop() === 'angle');
        break;
      case '<':
        if (inAngle || (/^\$name$/i.test(tokens[index + 1]?.kind ?? '') && tokens[index + 2]?.kind === '=')) {
          open.push('angle');
        }
        break;
      case '>':
      case '⟩':
        if (inAngle) {
          open.pop();
          tokens[index] = { ...token, kind: '⟩' };
        }
        break;
      case ';;':
        open.length = 0;
        break;
      default:
    }
  });
}

/** An item starts after a `;;`, an import, a `private`, and the braces of a `signature` or an `effect`. */
function markItemKeywords(tokens: Token[]): void {
  let [start, depth] = [0, 0];
  tokens.forEach((token, index) => {
    if (index < start) return;
    if (index === start && tokens[index + 1]?.kind !== '=' && tokens[index + 1]?.kind !== ':') {
      const kind = ITEM_KEYWORDS.find((keyword) => keyword === token.text);
      if (kind) tokens[index] = { ...token, kind };
      start = kind === 'private' ? index + 1 : (afterImport(tokens, index) ?? start);
    }
    if (token.kind === '{') depth++;
    const endsBlock = token.kind === '}' && --depth === 0 && startsBlock(tokens[start]);
    if (endsBlock || token.kind === ';;') [start, depth] = [index + 1, 0];
  });
}
