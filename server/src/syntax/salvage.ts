// What an item with a syntax error still declares, so that the error causes no others.
import { isStackOverflow } from '../language-api/faults';
import { ParseTree } from '../trusted/ohm/parse-tree';
import { buildOperation, buildSignature } from '../trusted/syntax/build-item';
import { Malformed, nameOfToken } from '../trusted/syntax/build-type';
import type { Cst } from '../trusted/syntax/cst';
import type { Dialect } from '../trusted/syntax/dialect';
import { match } from '../trusted/syntax/grammar';
import { NESTING_LIMIT } from '../trusted/syntax/limits';
import type { Token } from '../trusted/syntax/token';
import type { Item, OperationSyntax, Signature } from '../trusted/syntax/tree';
import type { Span } from '../trusted/text/span';

export const isNameToken = (token: Token | undefined): boolean =>
  token?.kind === '$name' || token?.kind === '$Name' || token?.kind === 'main';

export function salvage(tokens: readonly Token[], span: Span, dialect: Dialect): Item {
  // Stray text before a declaration does not hide it.
  const begin = tokens.findIndex((token, index) => startsItem(token, tokens[index + 1]));
  const rest = tokens.slice(Math.max(0, begin));
  const [first, second] = rest;
  if (first?.kind === 'signature')
    return { kind: 'operations', operations: salvageOperations(rest, dialect), ...span };
  if (first?.kind === 'type' && second && isNameToken(second)) {
    return {
      kind: 'type',
      name: nameOfToken(second),
      parameters: [],
      definition: undefined,
      isBroken: true,
      ...span,
    };
  }
  if (!first || !isNameToken(first)) return { kind: 'nothing', ...span };
  const equals = rest.findIndex(({ kind }) => kind === '=');
  const defined = rest[equals - 1];
  if (second?.kind !== ':')
    return { kind: 'value', name: nameOfToken(first), signature: undefined, body: undefined, ...span };
  const hasDefinition = defined !== undefined && isNameToken(defined);
  const signature = salvageSignature(hasDefinition ? rest.slice(0, equals - 1) : rest, first, dialect);
  return {
    kind: 'value',
    name: nameOfToken(hasDefinition ? defined : first),
    signature,
    body: undefined,
    ...span,
  };
}

const startsItem = (token: Token, next: Token | undefined): boolean =>
  token.kind === 'signature' || token.kind === 'type' || isNameToken(token) || next === undefined;

function salvageSignature(tokens: readonly Token[], name: Token, dialect: Dialect): Signature {
  const rule = name.kind === 'main' ? 'mainSignature' : 'signature';
  const unread = { name: nameOfToken(name), annotation: undefined, start: name.start, end: name.end };
  return attempt(tokens, rule, dialect, buildSignature) ?? unread;
}

function salvageOperations(tokens: readonly Token[], dialect: Dialect): OperationSyntax[] {
  const starts = tokens.flatMap((token, index) => {
    const afterSeparator = index <= 2 || tokens[index - 1]?.kind === ',';
    return token.kind === '$Name' && (tokens[index + 1]?.kind === ':' || afterSeparator) ? [index] : [];
  });
  return starts.map((start, index) => {
    const own = tokens.slice(start, starts[index + 1]);
    const name = nameOfToken(own[0] as Token);
    const read = attempt(own.slice(0, -1), 'operation', dialect, buildOperation);
    const separated = [',', '}'].includes(own.at(-1)?.kind ?? '');
    return (separated && read) || { name, type: undefined, start: name.start, end: name.end };
  });
}

function attempt<Tree>(
  tokens: readonly Token[],
  rule: string,
  dialect: Dialect,
  build: (node: Cst) => Tree,
): Tree | undefined {
  if (tokens.length > NESTING_LIMIT) return undefined;
  try {
    const matched = match(tokens, rule, dialect);
    return matched instanceof ParseTree ? build(matched) : undefined;
  } catch (thrown) {
    if (thrown instanceof Malformed || isStackOverflow(thrown)) return undefined;
    throw thrown;
  }
}
