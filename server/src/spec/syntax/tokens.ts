// A cheap scan that never fails. It finds the items of a file, and serves features that work on broken text.
import { shift, type Span } from '../../text/span';
import type { Name } from './tree';

export interface Token extends Span {
  readonly kind: 'name' | 'string' | 'punctuation';
  /** Names are in normal form C, and operators in their ASCII spelling. */
  readonly text: string;
  readonly startsLine: boolean;
}

// Keep these in step with `grammars.ohm`.
const NAME_CHARACTER = String.raw`(?:\w|[^\x00-\x7f\s\u200b⊢→⇒≡×∀])`;
export const NAME_PATTERN = `${NAME_CHARACTER}(?:${NAME_CHARACTER}|'|-+(?=${NAME_CHARACTER})|-(?![->]))*`;
const WHOLE_NAME = new RegExp(`^${NAME_PATTERN}$`);
const LEXEME = new RegExp(
  String.raw`([\s\u200b]+)|(--[^\r\n]*)|(${NAME_PATTERN})|("[^"\r\n]*"?)|\|-+|:=|=>|->|[^]`,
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

export function tokenize(text: string): Token[] {
  const tokens: Token[] = [];
  const isAscii = !/[\u0080-\uffff]/.test(text);
  let startsLine = true;
  for (let match = LEXEME.exec(text); match; match = LEXEME.exec(text)) {
    const { 0: lexeme, 1: space, 2: comment, 3: name, 4: string, index: start } = match;
    if (space) startsLine ||= /[\r\n]/.test(space);
    if (space || comment) continue;
    const kind = name ? 'name' : string ? 'string' : 'punctuation';
    const spelled =
      (isAscii ? name : name?.normalize()) ??
      (lexeme.startsWith('|--') ? '|---' : ASCII_SPELLING.get(lexeme));
    tokens.push({ kind, text: spelled ?? lexeme, start, end: start + lexeme.length, startsLine });
    startsLine = false;
  }
  return tokens;
}

/** How a token changes the depth of brackets. */
export const nesting = ({ text }: Token): number =>
  text === '(' || text === '[' ? 1 : text === ')' || text === ']' ? -1 : 0;

/** Whether a cursor at the end of this start of a line is in a comment or a string. */
export function endsInProse(line: string): boolean {
  const last = Array.from(line.matchAll(LEXEME)).at(-1);
  return last?.[2] !== undefined || (last?.[4] !== undefined && !/^".*"$/.test(last[4]));
}

/** The tokens of one item, which is parsed on its own. */
export interface Chunk extends Span {
  readonly tokens: readonly Token[];
}

export const nameIn = (chunk: Chunk, { text, start, end }: Token): Name => ({
  text,
  span: shift({ start, end }, -chunk.start),
});

/** Cuts the tokens before each of the ascending indices. */
export function cutAt(tokens: readonly Token[], starts: readonly number[]): Chunk[] {
  return [0, ...starts].flatMap((start, index) => {
    const part = tokens.slice(start, starts[index]);
    const [first, last] = [part[0], part.at(-1)];
    return first && last ? [{ tokens: part, start: first.start, end: last.end }] : [];
  });
}
