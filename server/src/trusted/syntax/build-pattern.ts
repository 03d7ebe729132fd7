// From Ohm's parse tree to the syntax tree: patterns and binders.
import { spanOf } from '../text/span';
import { buildField, buildType, nameOf, nameOfToken } from './build-type';
import type { Cst } from './cst';
import { textOfPiece } from './strings';
import type { Token } from './token';
import type { Binder, Literal, Pattern } from './tree';

export function buildLiteral(token: Token): Literal | undefined {
  if (token.kind === '$number') return { kind: 'number', value: BigInt(token.text) };
  if (token.kind === '$string') return { kind: 'string', value: textOfPiece(token) };
  return token.kind === 'true' || token.kind === 'false'
    ? { kind: 'boolean', value: token.kind === 'true' }
    : undefined;
}

export function buildPattern(node: Cst): Pattern {
  const span = spanOf(node);
  const part = (index: number): Pattern => buildPattern(node.part(index));
  switch (node.rule) {
    case 'pattern':
      return node.parts
        .map(buildPattern)
        .reduceRight((right, left) => ({ kind: 'cons', left, right, start: left.start, end: right.end }));
    case 'appliedPattern':
    case 'patternAtom':
      return part(0);
    case 'name':
      return { kind: 'name', name: nameOf(node), ...span };
    case 'literalPattern':
      return {
        ...(buildLiteral(node.token(0)) ?? { kind: 'construct', name: nameOf(node), argument: undefined }),
        ...span,
      };
    case 'negativePattern':
      return { kind: 'number', value: -BigInt(node.token(1).text), ...span };
    case 'constructorPattern':
      return { kind: 'construct', name: nameOf(node), argument: part(0), ...span };
    case 'successorPattern':
      return { kind: 'succ', inner: part(0), ...span };
    case 'annotatedPattern':
      return node.parts[1]
        ? { kind: 'annotated', inner: part(0), annotation: buildType(node.part(1)), ...span }
        : part(0);
    case 'groupPattern':
      if (node.parts.length > 1) return { kind: 'tuple', items: node.parts.map(buildPattern), ...span };
      return node.parts[0] ? { kind: 'group', inner: part(0), ...span } : { kind: 'unit', ...span };
    case 'recordPattern':
      return { kind: 'record', fields: node.parts.map((field) => buildField(field, buildPattern)), ...span };
    case 'variantPattern': {
      const { label, content } = buildField(node.part(0), buildPattern);
      return { kind: 'variant', label, payload: content, ...span };
    }
    case 'listPattern':
      return { kind: 'list', items: node.parts.map(buildPattern), ...span };
    default:
      throw new Error(`no pattern is built from the rule ${node.rule}`);
  }
}

export function binderOf(pattern: Pattern): Binder {
  if (pattern.kind === 'name') return { name: pattern.name };
  return {
    name: nameOfToken({ kind: '$name', text: '_', start: pattern.start, end: pattern.start }),
    pattern,
  };
}
