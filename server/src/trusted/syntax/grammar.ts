import * as ohm from '../ohm/token-grammar';
import alefSource from './alef.ohm';
import type { Cst } from './cst';
import type { Dialect } from './dialect';
import gimelSource from './gimel.ohm';
import { TOKEN_KINDS, type Token, type TokenKind } from './token';

export type Mismatch = ohm.Mismatch<TokenKind>;
export type Expectation = ohm.Expectation<TokenKind>;

const ALEF = new ohm.TokenGrammar<TokenKind>(alefSource, TOKEN_KINDS);
const GRAMMARS = { alef: ALEF, gimel: new ohm.TokenGrammar(gimelSource, TOKEN_KINDS, ALEF) };

export const match = (tokens: readonly Token[], rule: string, dialect: Dialect): Cst | Mismatch =>
  GRAMMARS[dialect.name].match(tokens, ({ kind }) => kind, rule);
