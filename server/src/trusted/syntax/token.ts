import type { Span } from '../text/span';
import type { Dialect } from './dialect';

// prettier-ignore
const SHARED_KEYWORDS = [
  'signature', 'nat', 'bool', 'unit', 'empty', 'true', 'false', 'succ', 'fun', 'handler', 'val', 'with',
  'handle', 'let', 'in', 'if', 'then', 'else', 'match',
] as const;

// prettier-ignore
const GIMEL_KEYWORDS = [
  'pragma', 'type', 'forall', 'exists', 'Ref', 'Top', 'rec', 'try', 'case', 'of', 'as', 'ref', 'fix',
  'choose', 'prec', 'fail',
] as const;

/** Keywords only at the start of an item, and unless `=` or `:` follows. */
export const ITEM_KEYWORDS = ['data', 'effect', 'import', 'private'] as const;

/** Longest first, as the lexer tries them. */
// prettier-ignore
export const PUNCTUATION = [
  '->>', '->', ';;', ':=', '<:', '<=', '==', '!=', '..',
  '(', ')', '{', '}', '[', ']', '<', '>', ',', ';', ':', '=', '|', '.', '+', '-', '*', '!', '@',
] as const;

export const LIBRARY_OPERATORS = ['|>', '||', '&&', '::', '++', '/', '%'] as const;

/**
 * `$name` starts in lower case and `$Name` in upper case. `⟩` is a `>` that cannot be a comparison.
 * `$invalid` is a character, or an unclosed comment or string, that belongs to no token.
 */
const CLASSES = ['$name', '$Name', '$number', '$hole', '⟩', '$invalid'] as const;

/** A whole string, or its pieces around the code in it: `"…${`, `}…${` and `}…"`. */
const STRING_PIECES = ['$string', '$stringStart', '$stringMiddle', '$stringEnd'] as const;

export const TOKEN_KINDS = [
  ...SHARED_KEYWORDS,
  ...GIMEL_KEYWORDS,
  ...ITEM_KEYWORDS,
  'main',
  ...PUNCTUATION,
  ...LIBRARY_OPERATORS,
  ...CLASSES,
  ...STRING_PIECES,
] as const;

export type TokenKind = (typeof TOKEN_KINDS)[number];

export interface Token extends Span {
  readonly kind: TokenKind;
  /** As written. */
  readonly text: string;
}

const KEYWORDS = {
  alef: new Set<string>([...SHARED_KEYWORDS, 'main']),
  gimel: new Set<string>([...SHARED_KEYWORDS, ...GIMEL_KEYWORDS]),
};

export const keywordsOf = (dialect: Dialect): ReadonlySet<string> => KEYWORDS[dialect.name];

/** The one spelling of a name under which it is compared: composed, and with subscripts as plain digits. */
export const canonicalName = (written: string): string =>
  /^\w*$/.test(written)
    ? written
    : written.normalize('NFC').replace(/[₀-₉]/g, (digit) => digit.normalize('NFKC'));

/** It starts an item that ends with its braces, and needs no `;;`. */
export const startsBlock = (token: Token | undefined): boolean =>
  token?.kind === 'signature' || token?.kind === 'effect';

const IN_IMPORT_LIST: readonly (TokenKind | undefined)[] = ['$name', '$Name', 'as', ','];

/** The index after the import that starts at `start`, if one does and is whole. It needs no `;;` either. */
export function afterImport(tokens: readonly Token[], start: number): number | undefined {
  if (tokens[start]?.kind !== 'import' || tokens[start + 1]?.kind !== '$string') return undefined;
  let end = start + 2;
  if (tokens[end]?.kind === 'as') end += 2;
  if (tokens[end]?.kind !== '{') return end <= tokens.length ? end : undefined;
  while (IN_IMPORT_LIST.includes(tokens[++end]?.kind));
  return tokens[end]?.kind === '}' ? end + 1 : undefined;
}
