// A file is cut into segments at each `;;`. A segment is one item, unless it starts with an import, a `signature` or an `effect`.
import type { Dialect } from './dialect';
import { commentEnd, lex } from './lexer';
import { tokensOfItem, type ParsedItem, type Recovery } from './parse';
import { scanString } from './strings';
import { afterImport, startsBlock, type Token } from './token';

const SEPARATOR_OR_OPENER = /;;|--|\(\*|"/g;

/** Where the segment that starts at `start` ends: after the next `;;` outside comments and strings, or with the text. */
export function segmentEnd(text: string, start: number, dialect: Dialect): number {
  SEPARATOR_OR_OPENER.lastIndex = start;
  for (let found; (found = SEPARATOR_OR_OPENER.exec(text));) {
    if (found[0] === ';;') return SEPARATOR_OR_OPENER.lastIndex;
    if (found[0] !== '"') SEPARATOR_OR_OPENER.lastIndex = commentEnd(text, found.index) ?? text.length;
    else if (dialect.libraryTypes) SEPARATOR_OR_OPENER.lastIndex = scanString(text, found.index).end;
  }
  return text.length;
}

/** The items of a segment. `parse` may answer from a cache. */
export function parseSegment(
  text: string,
  dialect: Dialect,
  recovery: Recovery,
  parse: (piece: string) => ParsedItem,
): ParsedItem[] {
  const cuts = [0];
  const tokens = mayImport(text) ? lex(text, dialect).tokens : [];
  for (
    let next: number | undefined = 0;
    (next = afterImport(tokens, next)) && tokens[next] && tokens[next]?.kind !== ';;';
  )
    cuts.push((tokens[next - 1] as Token).end);
  const imports = cuts.slice(1).map((end, index) => parse(text.slice(cuts[index], end)));
  return [...imports, ...parseAfterImports(text.slice(cuts.at(-1)), dialect, recovery, parse)];
}

export const mayImport = (text: string): boolean => /\bimport\b/.test(text);

function parseAfterImports(
  text: string,
  dialect: Dialect,
  recovery: Recovery,
  parse: (piece: string) => ParsedItem,
): ParsedItem[] {
  const whole = parse(text);
  if (!whole.problem) return [whole];
  const { tokens } = tokensOfItem(text, dialect);
  const wellFormed = afterSignatures(tokens, text, parse);
  if (wellFormed) return wellFormed;
  const cuts = recovery.cuts(tokens, whole.problem, text, dialect);
  if (cuts.length === 0) return [whole];
  return [0, ...cuts].map((start, index) => parse(text.slice(start, cuts[index])));
}

/** A block needs no `;;`. If the pieces around its end parse, their layout does not matter. */
function afterSignatures(
  tokens: readonly Token[],
  text: string,
  parse: (piece: string) => ParsedItem,
): ParsedItem[] | undefined {
  const cuts = [0];
  for (let rest = tokens; startsBlock(rest[rest[0]?.kind === 'private' ? 1 : 0]);) {
    const next = afterBraces(rest) ?? rest.length;
    if (next < rest.length) cuts.push((rest[next - 1] as Token).end);
    rest = rest.slice(next);
  }
  if (cuts.length === 1) return undefined;
  const items = cuts.map((start, index) => parse(text.slice(start, cuts[index + 1])));
  return items.some(({ problem }) => problem) ? undefined : items;
}

/** The index of the token after the first balanced pair of braces. */
export function afterBraces(tokens: readonly Token[]): number | undefined {
  let depth = 0;
  const closer = tokens.findIndex(({ kind }) => (kind === '{' ? depth++ < 0 : kind === '}' && --depth === 0));
  return closer < 0 ? undefined : closer + 1;
}
