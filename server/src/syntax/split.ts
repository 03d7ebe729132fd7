// A file is cut into segments at each `;;`. A segment is one item, unless a `;;` is missing in it.
import type { Dialect } from '../trusted/syntax/dialect';
import { commentEnd } from '../trusted/syntax/lexer';
import { parseItem, tokensOfItem, type ParsedItem } from './parse';
import { isNameToken } from './salvage';
import type { Token } from '../trusted/syntax/token';

const SEPARATOR_OR_COMMENT = /;;|--|\(\*/g;

/** Where the segment that starts at `start` ends: after the next `;;` outside comments, or with the text. */
export function segmentEnd(text: string, start: number): number {
  SEPARATOR_OR_COMMENT.lastIndex = start;
  for (let found; (found = SEPARATOR_OR_COMMENT.exec(text));) {
    if (found[0] === ';;') return SEPARATOR_OR_COMMENT.lastIndex;
    SEPARATOR_OR_COMMENT.lastIndex = commentEnd(text, found.index) ?? text.length;
  }
  return text.length;
}

/** The items of a segment. `parse` may answer from a cache. */
export function parseSegment(
  text: string,
  dialect: Dialect,
  parse = (piece: string): ParsedItem => parseItem(piece, dialect),
): ParsedItem[] {
  const whole = parse(text);
  if (!whole.problem) return [whole];
  const { tokens } = tokensOfItem(text, dialect);
  const wellFormed = afterSignatures(tokens, text, parse);
  if (wellFormed) return wellFormed;
  const failure = whole.problem.code === 'limit' ? 0 : whole.problem.span.start;
  const cuts = itemStarts(tokens, failure, text, dialect).map((index) => (tokens[index - 1] as Token).end);
  if (cuts.length === 0) return [whole];
  return [0, ...cuts].map((start, index) => parse(text.slice(start, cuts[index])));
}

export function parseFile(text: string, dialect: Dialect): ParsedItem[] {
  const items: ParsedItem[] = [];
  for (let start = 0, end; start < text.length; start = end) {
    end = segmentEnd(text, start);
    for (const item of parseSegment(text.slice(start, end), dialect)) items.push(item);
  }
  return items;
}

/** A `signature` needs no `;;`. If the pieces around its end parse, their layout does not matter. */
function afterSignatures(
  tokens: readonly Token[],
  text: string,
  parse: (piece: string) => ParsedItem,
): ParsedItem[] | undefined {
  const cuts = [0];
  for (let rest = tokens; rest[0]?.kind === 'signature';) {
    const next = afterBraces(rest) ?? rest.length;
    if (next < rest.length) cuts.push((rest[next - 1] as Token).end);
    rest = rest.slice(next);
  }
  if (cuts.length === 1) return undefined;
  const items = cuts.map((start, index) => parse(text.slice(start, cuts[index + 1])));
  return items.some(({ problem }) => problem) ? undefined : items;
}

/** After these, `name :` and `name =` are more likely a field or a binding than a declaration. */
const TAKES_A_NAME = new Set(['{', ',', '<', '(', 'let']);

/** The indices of the tokens that start further items. The text before the offset `failure` parsed well. */
function itemStarts(tokens: readonly Token[], failure: number, text: string, dialect: Dialect): number[] {
  const starts: number[] = [];
  const afterOperations = tokens[0]?.kind === 'signature' ? afterBraces(tokens) : undefined;
  const margin = indentation(tokens[0] as Token, text) ?? 0;
  /** The last `name :` that began a line, while its definition is still to come. */
  let signature = tokens[1]?.kind === ':' ? 0 : undefined;
  let inOperations = tokens[0]?.kind === 'signature';

  for (let index = 1; index < tokens.length; index++) {
    const [previous, token, next] = [tokens[index - 1] as Token, tokens[index] as Token, tokens[index + 1]];
    const beginsLine = (indentation(token, text) ?? Infinity) <= margin;
    const plausible = beginsLine && !TAKES_A_NAME.has(previous.kind) && (next ?? token).end > failure;
    const before = starts.length;
    if (index === afterOperations || token.kind === 'signature' || token.kind === 'pragma') {
      starts.push(index);
      signature = next?.kind === ':' ? index : undefined;
    } else if (token.kind === 'type') {
      if (beginsLine) starts.push(index);
    } else if (
      isNameToken(token) &&
      next?.kind === ':' &&
      beginsLine &&
      !(inOperations && token.kind === '$Name')
    ) {
      if (plausible) starts.push(index);
      if (plausible || signature === undefined) signature = index;
    } else if (isNameToken(token) && next?.kind === '=' && (beginsLine || !TAKES_A_NAME.has(previous.kind))) {
      // A parse fails at the name itself when it differs from that of a complete signature.
      const declared =
        signature !== undefined &&
        (tokens[signature]?.text === token.text || dialect.fixedLayout || token.start === failure);
      const start = declared && signature !== undefined ? signature : index;
      if (plausible && start > (starts.at(-1) ?? 0)) starts.push(start);
      signature = undefined;
    }
    if (starts.length > before) inOperations = token.kind === 'signature';
  }
  return starts;
}

/** The index of the token after the first balanced pair of braces. */
function afterBraces(tokens: readonly Token[]): number | undefined {
  let depth = 0;
  const closer = tokens.findIndex(({ kind }) => (kind === '{' ? depth++ < 0 : kind === '}' && --depth === 0));
  return closer < 0 ? undefined : closer + 1;
}

/** A token's column, if only spaces stand before it on its line. */
function indentation(token: Token, text: string): number | undefined {
  let lineStart = token.start;
  while (lineStart > 0 && /[^\S\r\n]/.test(text.charAt(lineStart - 1))) lineStart--;
  return lineStart === 0 || /[\r\n]/.test(text.charAt(lineStart - 1)) ? token.start - lineStart : undefined;
}
