// What an item with a syntax error still declares, so that the error causes no others.
import { isStackOverflow } from '../language-api/faults';
import { ParseTree } from '../trusted/ohm/parse-tree';
import { buildOperation, buildSignature } from '../trusted/syntax/build-item';
import { nameOfToken } from '../trusted/syntax/build-type';
import type { Cst } from '../trusted/syntax/cst';
import type { Dialect } from '../trusted/syntax/dialect';
import { match } from '../trusted/syntax/grammar';
import { NESTING_LIMIT } from '../trusted/syntax/limits';
import { Malformed } from '../trusted/syntax/malformed';
import type { Token, TokenKind } from '../trusted/syntax/token';
import type {
  ConstructorSyntax,
  ImportSyntax,
  Item,
  Name,
  OperationSyntax,
  Signature,
} from '../trusted/syntax/tree';
import { spanOf, type Span } from '../trusted/text/span';

export const isNameToken = (token: Token | undefined): boolean =>
  token?.kind === '$name' || token?.kind === '$Name' || token?.kind === 'main';

/** `::` is how other languages start a signature. */
export const isColon = (token: Token | undefined): boolean => token?.kind === ':' || token?.kind === '::';

export function salvage(tokens: readonly Token[], span: Span, dialect: Dialect): Item {
  if (tokens[0]?.kind === 'import') return { kind: 'import', ...salvageImport(tokens), ...span };
  // Stray text before a declaration does not hide it.
  const begin = tokens.findIndex((token, index) => startsItem(token, tokens[index + 1]));
  const rest = tokens.slice(Math.max(0, begin));
  const [first, second] = rest;
  if (first?.kind === 'signature')
    return { kind: 'operations', operations: salvageOperations(rest, dialect), ...span };
  if (first && second && DECLARE_TYPES.includes(first.kind) && isNameToken(second)) {
    const head = { name: nameOfToken(second), parameters: [], isBroken: true as const, ...span };
    if (first.kind === 'type') return { kind: 'type', definition: undefined, ...head };
    if (first.kind === 'data') return { kind: 'data', constructors: salvageConstructors(rest), ...head };
    const braces = rest.findIndex(({ kind }) => kind === '{');
    const operations = salvageOperations(rest.slice(Math.max(1, braces - 1)).with(0, first), dialect);
    return { kind: 'effect', operations: operations.map((one) => ({ ...one, type: undefined })), ...head };
  }
  if (!first || !isNameToken(first)) return { kind: 'nothing', ...span };
  if (!isColon(second))
    return { kind: 'value', name: nameOfToken(first), signature: undefined, body: undefined, ...span };

  const definition = startOfDefinition(rest);
  const signature = salvageSignature(rest.slice(0, definition), first, dialect);
  const name = nameOfToken(definition === undefined ? first : (rest[definition] as Token));
  return { kind: 'value', name, signature, body: undefined, ...span };
}

function salvageImport(tokens: readonly Token[]): ImportSyntax {
  const written = tokens[1]?.kind === '$string' ? tokens[1] : undefined;
  const nameAt = (index: number): Name | undefined =>
    isNameToken(tokens[index]) ? nameOfToken(tokens[index] as Token) : undefined;
  const aliasAt = (index: number): Name | undefined =>
    tokens[index]?.kind === 'as' ? nameAt(index + 1) : undefined;
  const listed = tokens.flatMap(({ kind }, index) => {
    const name = kind === '{' || kind === ',' ? nameAt(index + 1) : undefined;
    return name ? [{ name, alias: aliasAt(index + 2), ...spanOf(name) }] : [];
  });
  return {
    path: written && { text: written.text.slice(1, -1), ...spanOf(written) },
    alias: aliasAt(2),
    listed,
  };
}

const DECLARE_TYPES: readonly TokenKind[] = ['type', 'data', 'effect'];

const startsItem = (token: Token, next: Token | undefined): boolean =>
  token.kind === 'signature' ||
  DECLARE_TYPES.includes(token.kind) ||
  isNameToken(token) ||
  next === undefined;

/** After a signature: where its name stands again, or else the name before the first `=`. */
function startOfDefinition(tokens: readonly Token[]): number | undefined {
  const equals = tokens.findIndex(({ kind }) => kind === '=');
  const again = tokens.slice(0, Math.max(0, equals)).findLastIndex(({ text }) => text === tokens[0]?.text);
  return again > 0 ? again : isNameToken(tokens[equals - 1]) ? equals - 1 : undefined;
}

const salvageConstructors = (tokens: readonly Token[]): ConstructorSyntax[] =>
  tokens
    .filter(({ kind }, index) => kind === '$Name' && ['=', '|'].includes(tokens[index - 1]?.kind ?? ''))
    .map((token) => ({ name: nameOfToken(token), content: undefined, ...spanOf(token) }));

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
