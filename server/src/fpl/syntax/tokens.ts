// A cheap scan that never fails. Its tokens serve the splitters, the parser, and features that work on broken text.
import { spanOf, textAt, type Span } from '../../trusted/text/span';
import type { Work } from '../../trusted/work';
import { shouldPause } from '../pace';
import type { Name } from './tree';

export interface Token extends Span {
  readonly kind: 'name' | 'string' | 'hole' | 'punctuation';
  /** Names are in normal form C, and operators in their ASCII spelling. */
  readonly text: string;
  readonly startsLine: boolean;
}

const NAME_CHARACTER = String.raw`(?:\w|[^\x00-\x7f\s\u200b⊢→⇒≡×∀])`;
export const NAME_PATTERN = `${NAME_CHARACTER}(?:${NAME_CHARACTER}|'|-+(?=${NAME_CHARACTER})|-(?![->]))*`;
const WHOLE_NAME = new RegExp(`^${NAME_PATTERN}$`);
/** It ends where a comment, a turnstile or a hole starts. */
export const OPERATOR_PATTERN = String.raw`(?:(?!--|\|-|\?${NAME_CHARACTER})[-!#$%&*+/:<=>?@\\^|~])+`;
const WHOLE_OPERATOR = new RegExp(`^${OPERATOR_PATTERN}$`);
export const RESERVED_SIGNS = [':', '=', ':=', '=>', '?'];
const LEXEME = new RegExp(
  String.raw`([\s\u200b]+)|(--[^\r\n]*)|(${NAME_PATTERN})|("[^"\r\n]*"?)|\|-+|\?${NAME_PATTERN}|${OPERATOR_PATTERN}|[^]`,
  'g',
);

const ASCII_SPELLING = new Map([
  ['⊢', '|-'],
  ['→', '->'],
  ['⇒', '=>'],
  ['≡', '='],
  ['×', '*'],
  ['∀', 'forall'],
]);

export const isName = (text: string): boolean => WHOLE_NAME.test(text);

/** Whether a specification may declare it as an infix operator. */
export const isOperator = (text: string): boolean =>
  !RESERVED_SIGNS.includes(text) && WHOLE_OPERATOR.test(text);

export const isNumeral = (text: string): boolean => /^\d+$/.test(text);

export const namesIn = (text: string): string[] => text.match(new RegExp(NAME_PATTERN, 'g')) ?? [];

/** Reading or copying a token costs several visits to a node. */
export const SCAN_WORK = 3;

export function* tokenize(text: string): Work<Token[]> {
  // A copy, since another scan may run during a pause.
  const lexemes = new RegExp(LEXEME);
  const tokens: Token[] = [];
  const isAscii = !/[\u0080-\uffff]/.test(text);
  let startsLine = true;
  for (let match = lexemes.exec(text); match; match = lexemes.exec(text)) {
    if (shouldPause(SCAN_WORK)) yield;
    const { 0: lexeme, 1: space, 2: comment, 3: name, 4: string, index: start } = match;
    if (space) startsLine ||= /[\r\n]/.test(space);
    if (space || comment) continue;
    const kind = name ? 'name' : string ? 'string' : isHole(lexeme) ? 'hole' : 'punctuation';
    const spelled =
      (isAscii ? name : name?.normalize()) ??
      (lexeme.startsWith('|--') ? '|---' : ASCII_SPELLING.get(lexeme));
    tokens.push({ kind, text: spelled ?? lexeme, start, end: start + lexeme.length, startsLine });
    startsLine = false;
  }
  return tokens;
}

const isHole = (lexeme: string): boolean => lexeme.startsWith('?') && !isOperator(lexeme);

/** How a token changes the depth of brackets. */
export const nesting = ({ text }: Token): number =>
  text === '(' || text === '[' ? 1 : text === ')' || text === ']' ? -1 : 0;

/** Whether a cursor at the end of this start of a line is in a comment or a string. */
export function endsInProse(line: string): boolean {
  const last = Array.from(line.matchAll(LEXEME)).at(-1);
  return last?.[2] !== undefined || (last?.[4] !== undefined && !/^".*"$/.test(last[4]));
}

export const isPath = ({ kind, text }: Token): boolean => kind === 'string' && /^".*"$/s.test(text);

export const nameOf = (token: Token): Name => ({ text: token.text, span: spanOf(token) });

/** One item, which is parsed on its own. */
export interface Chunk extends Span {
  readonly text: string;
  /** Their spans count from the start of the item, so they hold when it moves. */
  readonly tokens: readonly Token[];
}

/** Cuts the tokens of the text before each of the ascending indices. */
export function* cutAt(text: string, tokens: readonly Token[], starts: readonly number[]): Work<Chunk[]> {
  const chunks: Chunk[] = [];
  for (let index = 0; index <= starts.length; index++) {
    const part = tokens.slice(starts[index - 1] ?? 0, starts[index]);
    const [first, last] = [part[0], part.at(-1)];
    if (!first || !last) continue;
    const span = { start: first.start, end: last.end };
    for (const [at, it] of part.entries()) {
      if (shouldPause(SCAN_WORK)) yield;
      part[at] = { ...it, start: it.start - span.start, end: it.end - span.start };
    }
    chunks.push(chunkAt(span.start, { text: textAt(text, span), tokens: part }));
  }
  return chunks;
}

export const chunkAt = (start: number, { text, tokens }: Pick<Chunk, 'text' | 'tokens'>): Chunk => ({
  start,
  end: start + text.length,
  text,
  tokens,
});

/** The first token of an item, in the whole file. */
export const openingOf = ({ start, tokens }: Chunk): Span => ({ start, end: start + (tokens[0]?.end ?? 0) });
