import type { SourceText } from '../../text/source';
import type { TextEdit } from '../../trusted/text/edit';
import type { Work } from '../../trusted/work';
import { shouldPause } from '../pace';
import { chunkAt, cutAt, isOperator, nesting, tokenize, type Chunk, type Token } from './tokens';

export const ITEM_KEYWORDS = ['language', 'import', 'assume', 'let', 'check', 'eval'];
const BEFORE_A_TERM = new Set(['(', ',', '.', ':', '=', ':=']);

/**
 * Finds the items of a program. The keywords are not reserved, as a language may well have a symbol `let`,
 * so one starts an item only where it cannot be part of a term.
 */
export function* splitProgram(text: string): Work<Chunk[]> {
  const tokens = yield* tokenize(text);
  const starts: number[] = [];
  let depth = 0;
  for (const [index, token] of tokens.entries()) {
    if (shouldPause()) yield;
    const previous = tokens[index - 1];
    if (previous && token.kind === 'name') {
      const followsKeyword = index - 1 === (starts.at(-1) ?? 0) && ITEM_KEYWORDS.includes(previous.text);
      const isTermExpected = followsKeyword || BEFORE_A_TERM.has(previous.text) || isOperator(previous.text);
      if (startsItem(token, tokens[index + 1], isTermExpected, depth)) {
        starts.push(index);
        depth = 0;
      }
    }
    depth += nesting(token);
  }
  return yield* cutAt(text, tokens, starts);
}

/** The items of `source`, given those from before the edit that made it. It reads only the text near the edit. */
export function* splitEdited(
  chunks: readonly Chunk[],
  { span, text }: TextEdit,
  source: SourceText,
): Work<Chunk[]> {
  const growth = text.length - (span.end - span.start);
  const touched = chunks.findLastIndex(({ start }) => start <= span.start);
  // Whether a token starts an item depends on the next one, and that may be all of the next item.
  const first = Math.max(0, touched - 2);
  const from = first === 0 ? 0 : (chunks[first]?.start ?? 0);
  const untouched = chunks.findLastIndex(({ start }) => start < span.end) + 1;
  // Once an old item after the edit is found again, the rest are as they were.
  for (let reach = 0; ; reach = 2 * reach + 1) {
    const last = chunks[untouched + reach];
    const nearText = source.slice({ start: from, end: last ? last.end + growth : source.length });
    const near = (yield* splitProgram(nearText)).map((chunk) => chunkAt(chunk.start + from, chunk));
    if (last && near.at(-1)?.start !== last.start + growth) continue;
    const after = chunks.slice(untouched + reach + 1).map((chunk) => chunkAt(chunk.start + growth, chunk));
    return chunks.slice(0, first).concat(near, after);
  }
}

function startsItem(word: Token, next: Token | undefined, isTermExpected: boolean, depth: number): boolean {
  const leadsPhrase = next !== undefined && next.kind !== 'punctuation' && !next.startsLine;
  // A misspelt keyword must not take the item before it down too.
  if (!ITEM_KEYWORDS.includes(word.text)) return word.startsLine && !isTermExpected && depth <= 0;
  return word.startsLine ? !isTermExpected || leadsPhrase : !isTermExpected && leadsPhrase && depth <= 0;
}
