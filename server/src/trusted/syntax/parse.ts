import { faultInDeclaration, isStackOverflow } from '../faults';
import { ParseTree } from '../ohm/parse-tree';
import { error, type Diagnostic } from '../text/diagnostic';
import { spanOf, type Span } from '../text/span';
import { buildItem } from './build-item';
import type { Dialect } from './dialect';
import { match, type Mismatch } from './grammar';
import { lex } from './lexer';
import { NESTING_LIMIT, TOKEN_LIMIT, TOO_DEEP_FOR_HOST } from './limits';
import { Malformed } from './malformed';
import { tooDeep, tooDeepAtAGlance } from './nesting';
import type { Token } from './token';
import type { Item } from './tree';

/** One item of a file. It depends on nothing but its own text, from which its spans count. */
export interface ParsedItem {
  /** From the end of the item before it, so with the comments above it, through its `;;`. */
  readonly text: string;
  /** With a `problem`, what could be salvaged. */
  readonly syntax: Item;
  readonly problem: Diagnostic | undefined;
  /** About its layout. An item with a `problem` has none. */
  readonly warnings: readonly Diagnostic[];
  /** It ends in `;;`. */
  readonly terminated: boolean;
}

/** What is made of text with a mistake in it. It has no say in the tree of a text that parses. */
export interface Recovery {
  describe(mismatch: Mismatch, tokens: readonly Token[], text: string, dialect: Dialect): Diagnostic;
  /** What an item that does not parse still declares. */
  salvage(tokens: readonly Token[], span: Span, dialect: Dialect): Item;
  /** The offsets at which further items seem to start, in a segment that does not parse. */
  cuts(tokens: readonly Token[], problem: Diagnostic, text: string, dialect: Dialect): number[];
  warnings(item: Item, text: string, tokens: readonly Token[]): Diagnostic[];
}

interface ItemTokens {
  readonly tokens: Token[];
  readonly terminated: boolean;
  /** The word `private`, if more follows it. */
  readonly privacy: Token | undefined;
}

/** The tokens of an item's text, without its `private` and its `;;`. */
export function tokensOfItem(text: string, dialect: Dialect): ItemTokens {
  const { tokens } = lex(text, dialect);
  const terminated = tokens.at(-1)?.kind === ';;';
  if (terminated) tokens.pop();
  const privacy = tokens[0]?.kind === 'private' && tokens.length > 1 ? tokens.shift() : undefined;
  return { tokens, terminated, privacy };
}

export function parseItem(text: string, dialect: Dialect, recovery: Recovery): ParsedItem {
  const lexed = tokensOfItem(text, dialect);
  const [item, { privacy }] = [parsePublic(text, lexed, dialect, recovery), lexed];
  if (!privacy) return item;
  const syntax = { ...item.syntax, isPrivate: true as const, start: privacy.start };
  if (item.problem || (syntax.kind !== 'import' && syntax.kind !== 'pragma')) return { ...item, syntax };
  const message = 'Only a declaration can be `private`.\nNo file passes on its imports or its pragma.';
  return { ...item, syntax, problem: error('syntax', spanOf(privacy), message) };
}

function parsePublic(
  text: string,
  { tokens, terminated }: ItemTokens,
  dialect: Dialect,
  recovery: Recovery,
): ParsedItem {
  const [first, last] = [tokens[0], tokens.at(-1)];
  if (!first || !last)
    return {
      text,
      syntax: { kind: 'nothing', start: 0, end: 0 },
      problem: undefined,
      warnings: [],
      terminated,
    };
  const parsed = parseTokens(tokens, first, dialect, (mismatch) =>
    recovery.describe(mismatch, tokens, text, dialect),
  );
  if ('kind' in parsed)
    return {
      text,
      syntax: parsed,
      problem: undefined,
      warnings: recovery.warnings(parsed, text, tokens),
      terminated,
    };
  const syntax = recovery.salvage(tokens, { start: first.start, end: last.end }, dialect);
  return { text, syntax, problem: parsed, warnings: [], terminated };
}

function parseTokens(
  tokens: readonly Token[],
  first: Token,
  dialect: Dialect,
  describe: (mismatch: Mismatch) => Diagnostic,
): Item | Diagnostic {
  const limit = (at: Span, message: string): Diagnostic => error('limit', spanOf(at), message);
  const nested = `This is nested more than ${NESTING_LIMIT} deep.\nName some of its parts with \`let\`.`;
  if (tokens.length > TOKEN_LIMIT) {
    return limit(first, `This declaration has more than ${TOKEN_LIMIT} tokens.\nSplit it into smaller ones.`);
  }
  const surelyDeep = tokens.length > NESTING_LIMIT && tooDeepAtAGlance(tokens);
  if (surelyDeep) return limit(surelyDeep, nested);
  try {
    const matched = match(tokens, 'item', dialect);
    if (!(matched instanceof ParseTree)) return describe(matched);
    const deep = tokens.length > NESTING_LIMIT ? tooDeep(matched) : undefined;
    return deep ? limit(deep, nested) : buildItem(matched);
  } catch (thrown) {
    if (thrown instanceof Malformed) {
      return error('syntax', spanOf(thrown.span), thrown.message);
    }
    if (isStackOverflow(thrown)) return limit(first, TOO_DEEP_FOR_HOST);
    return error('internal', spanOf(first), faultInDeclaration(thrown));
  }
}
