import { ParseTree } from '../trusted/ohm/parse-tree';
import { faultInDeclaration, isStackOverflow } from '../language-api/faults';
import { error, type Diagnostic } from '../trusted/text/diagnostic';
import { spanOf, type Span } from '../trusted/text/span';
import { buildItem } from '../trusted/syntax/build-item';
import { Malformed } from '../trusted/syntax/build-type';
import type { Dialect } from '../trusted/syntax/dialect';
import { match } from '../trusted/syntax/grammar';
import { layoutWarning } from './layout-warning';
import { lex } from '../trusted/syntax/lexer';
import { NESTING_LIMIT, TOKEN_LIMIT, TOO_DEEP_FOR_HOST } from '../trusted/syntax/limits';
import { misleadingLines } from './misleading-layout';
import { describeMismatch } from './mismatch';
import { tooDeep, tooDeepAtAGlance } from '../trusted/syntax/nesting';
import { salvage } from './salvage';
import type { Token } from '../trusted/syntax/token';
import type { Item } from '../trusted/syntax/tree';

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

/** The tokens of an item's text, without its `;;`. */
export function tokensOfItem(text: string, dialect: Dialect): { tokens: Token[]; terminated: boolean } {
  const { tokens } = lex(text, dialect);
  const terminated = tokens.at(-1)?.kind === ';;';
  if (terminated) tokens.pop();
  return { tokens, terminated };
}

export function parseItem(text: string, dialect: Dialect): ParsedItem {
  const { tokens, terminated } = tokensOfItem(text, dialect);
  const [first, last] = [tokens[0], tokens.at(-1)];
  if (!first || !last)
    return {
      text,
      syntax: { kind: 'nothing', start: 0, end: 0 },
      problem: undefined,
      warnings: [],
      terminated,
    };
  const parsed = parseTokens(tokens, first, text, dialect);
  if ('kind' in parsed) {
    const lines = parsed.kind === 'value' && parsed.body ? misleadingLines(parsed.body, text, tokens) : [];
    return { text, syntax: parsed, problem: undefined, warnings: lines.map(layoutWarning), terminated };
  }
  return {
    text,
    syntax: salvage(tokens, { start: first.start, end: last.end }, dialect),
    problem: parsed,
    warnings: [],
    terminated,
  };
}

function parseTokens(
  tokens: readonly Token[],
  first: Token,
  text: string,
  dialect: Dialect,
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
    if (!(matched instanceof ParseTree)) return describeMismatch(matched, tokens, text, dialect);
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
