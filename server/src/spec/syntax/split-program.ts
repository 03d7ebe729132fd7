import { cutAt, nesting, tokenize, type Chunk, type Token } from './tokens';

export const ITEM_KEYWORDS = ['language', 'assume', 'let', 'check', 'eval'];
const BEFORE_A_TERM = new Set(['(', ',', '.', ':', '=', ':=']);

/**
 * Finds the items of a program. The keywords are not reserved, as a language may well have a symbol `let`,
 * so one starts an item only where it cannot be part of a term.
 */
export function splitProgram(text: string): Chunk[] {
  const tokens = tokenize(text);
  const starts: number[] = [];
  let depth = 0;
  for (const [index, token] of tokens.entries()) {
    const previous = tokens[index - 1];
    if (previous && token.kind === 'name') {
      const followsKeyword = index - 1 === (starts.at(-1) ?? 0) && ITEM_KEYWORDS.includes(previous.text);
      if (startsItem(token, tokens[index + 1], followsKeyword || BEFORE_A_TERM.has(previous.text), depth)) {
        starts.push(index);
        depth = 0;
      }
    }
    depth += nesting(token);
  }
  return cutAt(tokens, starts);
}

function startsItem(word: Token, next: Token | undefined, isTermExpected: boolean, depth: number): boolean {
  const leadsPhrase = next !== undefined && next.kind !== 'punctuation' && !next.startsLine;
  // A misspelt keyword must not take the item before it down too.
  if (!ITEM_KEYWORDS.includes(word.text)) return word.startsLine && !isTermExpected && depth <= 0;
  return word.startsLine ? !isTermExpected || leadsPhrase : !isTermExpected && leadsPhrase && depth <= 0;
}
