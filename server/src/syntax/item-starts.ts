// Tells the items of a segment apart by their layout, where a `;;` is missing or the text does not parse.
import type { Dialect } from '../trusted/syntax/dialect';
import { afterBraces } from '../trusted/syntax/split';
import type { Token } from '../trusted/syntax/token';
import { isNameToken } from './salvage';

/** After these, `name :` and `name =` are more likely a field or a binding than a declaration. */
const TAKES_A_NAME = new Set(['{', ',', '<', '(', 'let']);

/** The indices of the tokens that start further items. The text before the offset `failure` parsed well. */
export function itemStarts(
  tokens: readonly Token[],
  failure: number,
  text: string,
  dialect: Dialect,
): number[] {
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

/** A token's column, if only spaces stand before it on its line. */
function indentation(token: Token, text: string): number | undefined {
  let lineStart = token.start;
  while (lineStart > 0 && /[^\S\r\n]/.test(text.charAt(lineStart - 1))) lineStart--;
  return lineStart === 0 || /[\r\n]/.test(text.charAt(lineStart - 1)) ? token.start - lineStart : undefined;
}
