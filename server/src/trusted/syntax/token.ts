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

/** Longest first, as the lexer tries them. */
// prettier-ignore
export const PUNCTUATION = [
  '->>', '->', ';;', ':=', '<:', '<=', '==', '!=', '..',
  '(', ')', '{', '}', '[', ']', '<', '>', ',', ';', ':', '=', '|', '.', '+', '-', '*', '!', '@',
] as const;

/**
 * `$name` starts in lower case and `$Name` in upper case. `⟩` is a `>` that cannot be a comparison.
 * `$invalid` is a character, or an unclosed comment, that belongs to no token.
 */
const CLASSES = ['$name', '$Name', '$number', '$hole', '⟩', '$invalid'] as const;

export const TOKEN_KINDS = [
  ...SHARED_KEYWORDS,
  ...GIMEL_KEYWORDS,
  'main',
  ...PUNCTUATION,
  ...CLASSES,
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
