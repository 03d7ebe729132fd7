// Tells the items of a segment apart by their layout, where a `;;` is missing or the text does not parse.
import type { Dialect } from '../trusted/syntax/dialect';
import { afterBraces } from '../trusted/syntax/split';
import { startsBlock, type Token, type TokenKind } from '../trusted/syntax/token';
import { isColon, isNameToken } from './salvage';

/** After these, `name :` and `name =` are more likely a field or a binding than a declaration. */
const TAKES_A_NAME = new Set(['{', ',', '<', '(', 'let', 'rec']);

/** The indices of the tokens that start further items. The text before the offset `failure` parsed well. */
export function itemStarts(
  tokens: readonly Token[],
  failure: number,
  text: string,
  dialect: Dialect,
): number[] {
  const starts: number[] = [];
  const afterOperations = startsBlock(tokens[0]) ? afterBraces(tokens) : undefined;
  const margin = indentation(tokens[0] as Token, text) ?? 0;
  /** The last `name :` that began a line, while its definition is still to come. */
  let signature = isColon(tokens[1]) ? 0 : undefined;
  let inOperations = startsBlock(tokens[0]);

  for (let index = 1; index < tokens.length; index++) {
    const [previous, token, next] = [tokens[index - 1] as Token, tokens[index] as Token, tokens[index + 1]];
    const beginsLine = (indentation(token, text) ?? Infinity) <= margin;
    const equals =
      beginsLine && token.kind === '$name' ? equalsAfterParameters(tokens, index, text) : undefined;
    const plausible =
      beginsLine && !TAKES_A_NAME.has(previous.kind) && (equals ?? next ?? token).end > failure;
    const before = starts.length;
    const first = tokens[starts.at(-1) ?? 0] as Token;
    const followsImport =
      beginsLine && token.kind !== '}' && isImport(first, tokens[(starts.at(-1) ?? 0) + 1]);
    if (previous === first && isPrivate(previous, token)) {
      signature = isColon(next) ? index : undefined;
      inOperations = token.kind === 'signature' || token.text === 'effect';
    } else if (
      index === afterOperations ||
      token.kind === 'signature' ||
      token.kind === 'pragma' ||
      (dialect.modules &&
        (followsImport ||
          (beginsLine && isImport(token, next)) ||
          (beginsLine && isPrivate(token, next) && tokens[signature ?? -1]?.text !== next?.text)))
    ) {
      starts.push(index);
      signature = next?.kind === ':' ? index : undefined;
    } else if (token.kind === 'type' || (dialect.dataTypes && declaresType(token, next))) {
      if (beginsLine) starts.push(index);
    } else if (
      isNameToken(token) &&
      next?.kind === ':' &&
      beginsLine &&
      !(inOperations && token.kind === '$Name')
    ) {
      if (plausible) starts.push(index);
      if (plausible || signature === undefined) signature = index;
    } else if (
      isNameToken(token) &&
      (equals || next?.kind === '=') &&
      (beginsLine || !TAKES_A_NAME.has(previous.kind))
    ) {
      // A parse fails at the name itself when it differs from that of a complete signature.
      const declared =
        signature !== undefined &&
        (tokens[signature]?.text === token.text || dialect.fixedLayout || token.start === failure);
      const named = declared && signature !== undefined ? signature : index;
      const start = isPrivate(tokens[named - 1], tokens[named]) ? named - 1 : named;
      if (plausible && start > (starts.at(-1) ?? 0)) starts.push(start);
      signature = undefined;
    }
    if (starts.length > before) inOperations = token.kind === 'signature' || token.text === 'effect';
  }
  return starts;
}

const isImport = ({ kind, text }: Token, next: Token | undefined): boolean =>
  kind === 'import' || (text === 'import' && next?.kind === '$string');

const isPrivate = (token: Token | undefined, next: Token | undefined): boolean =>
  token?.text === 'private' &&
  (isNameToken(next) || ['data', 'effect', 'type', 'signature'].includes(next?.text ?? ''));

const declaresType = ({ text }: Token, next: Token | undefined): boolean =>
  (text === 'data' || text === 'effect') && next?.kind === '$Name';

const DEPTHS: Partial<Record<TokenKind, number>> = { '(': 1, '[': 1, '{': 1, ')': -1, ']': -1, '}': -1 };
const PARAMETERS = new Set<TokenKind>(['$name', '$Name', '$number', '$string', 'true', 'false']);

/** The `=` of `f x (a, b) =`, if that stands on the line of the name at `index`. */
function equalsAfterParameters(tokens: readonly Token[], index: number, text: string): Token | undefined {
  let depth = 0;
  for (let at = index + 1, token; (token = tokens[at]) && indentation(token, text) === undefined; at++) {
    if (depth === 0 && token.kind === '=') return token;
    if (depth === 0 && DEPTHS[token.kind] !== 1 && !PARAMETERS.has(token.kind)) return undefined;
    depth += DEPTHS[token.kind] ?? 0;
  }
  return undefined;
}

/** A token's column, if only spaces stand before it on its line. */
function indentation(token: Token, text: string): number | undefined {
  let lineStart = token.start;
  while (lineStart > 0 && /[^\S\r\n]/.test(text.charAt(lineStart - 1))) lineStart--;
  return lineStart === 0 || /[\r\n]/.test(text.charAt(lineStart - 1)) ? token.start - lineStart : undefined;
}
