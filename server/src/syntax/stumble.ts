import type { Dialect } from '../trusted/syntax/dialect';
import type { Token, TokenKind } from '../trusted/syntax/token';

/** The place at which a parse has failed. */
export interface Stumble {
  /** The kinds of token that would have fitted. */
  readonly wanted: ReadonlySet<TokenKind | 'end'>;
  readonly tokens: readonly Token[];
  readonly at: number;
  /** The token that does not fit is the first on its line. */
  readonly onNewLine: boolean;
  readonly dialect: Dialect;
}

/** The kind of the token so many places after the one that does not fit. */
export const kindsAround =
  ({ tokens, at }: Stumble) =>
  (offset: number): TokenKind | undefined =>
    tokens[at + offset]?.kind;
