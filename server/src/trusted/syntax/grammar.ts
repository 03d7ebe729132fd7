import { ParseTree } from '../ohm/parse-tree';
import * as ohm from '../ohm/token-grammar';
import alefRecipe from './alef.ohm';
import type { Cst } from './cst';
import type { Dialect } from './dialect';
import gimelRecipe from './gimel.ohm';
import { TERMINALS, terminalsOf, type Terminal } from './terminals';
import type { Token, TokenKind } from './token';

export type Mismatch = ohm.Mismatch<TokenKind>;
export type Expectation = ohm.Expectation<TokenKind>;

const GRAMMARS = {
  alef: new ohm.TokenGrammar<Terminal>(alefRecipe, TERMINALS),
  gimel: new ohm.TokenGrammar<Terminal>(gimelRecipe, TERMINALS),
};

export function match(tokens: readonly Token[], rule: string, dialect: Dialect): Cst | Mismatch {
  const terminals = dialect.libraryTypes ? terminalsOf(tokens) : tokens.map(({ kind }) => kind);
  const matched = GRAMMARS[dialect.name].match(tokens, (_, index) => terminals[index] as Terminal, rule);
  if (matched instanceof ParseTree) return matched;
  const expected = (): Expectation[] =>
    matched
      .expected()
      .flatMap(({ kind, optional }) =>
        kind === '$typeWord' || kind === '|succ' ? [] : [{ kind, optional }],
      );
  return { at: matched.at, expected };
}
