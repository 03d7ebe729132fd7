// From Ohm's parse tree to the syntax tree: names, types, rows and grades.
import { quote } from '../text/diagnostic';
import { spanOf, type Span } from '../text/span';
import { isBuiltInName } from './built-in-labels';
import type { Cst } from './cst';
import { Malformed } from './malformed';
import { canonicalName, type Token } from './token';
import type * as tree from './tree';

export function nameOfToken({ text: written, start, end }: Token): tree.Name {
  return { text: canonicalName(written), written, start, end };
}

export const nameOf = (node: Cst): tree.Name => nameOfToken(node.token(0));

/** A type in a place that has no use for a row or a grade. */
export function buildType(node: Cst): tree.TypeSyntax {
  return valueOnly(buildComputation(node));
}

export function valueOnly({ type, row, grade }: tree.ComputationSyntax): tree.TypeSyntax {
  const extra = row ?? grade;
  if (!extra) return type;
  const advice =
    'It describes a computation: put it after the result of a function, as in `unit -> nat<Print>`.';
  throw new Malformed(extra, `A ${row ? 'row' : 'grade'} has no place on the type of a value.\n${advice}`);
}

export function buildComputation(node: Cst): tree.ComputationSyntax {
  switch (node.rule) {
    case 'type':
      return buildComputation(node.part(0));
    case 'computationType':
      return annotated(node);
    case 'arrowType':
      return buildArrow(node);
    default:
      return plain(buildBare(node));
  }
}

function plain(type: tree.TypeSyntax): tree.ComputationSyntax {
  return { type, row: undefined, grade: undefined, start: type.start, end: type.end };
}

function annotated(node: Cst): tree.ComputationSyntax {
  const type = buildBare(node.part(0));
  const [rowNode, gradeNode] = [node.find('row'), node.find('grade')];
  const row = rowNode && buildRow(rowNode);
  const grade = gradeNode && buildGrade(gradeNode);
  return { type, row, grade, start: type.start, end: (grade ?? row ?? type).end };
}

function buildArrow(node: Cst): tree.ComputationSyntax {
  const left = annotated(node);
  const rightNode = node.find('type');
  if (!rightNode) return left;
  const right = buildComputation(rightNode);
  const { start, end } = node;
  if (rightNode.token(-1).kind === '->>')
    return plain({ kind: 'handler', input: left, output: right, start, end });
  if (left.row) {
    const advice = 'A handler’s type is written with `->>`. A function’s row goes after its result.';
    throw new Malformed(left.row, `A row has no place before \`->\`.\n${advice}`);
  }
  return plain({ kind: 'function', parameter: valueOnly(left), result: right, start, end });
}

export function buildBare(node: Cst): tree.TypeSyntax {
  const { start, end } = node;
  switch (node.rule) {
    case 'baseType':
      return { kind: 'base', name: node.token(0).text as tree.BaseName, start, end };
    case 'typeName':
    case 'namedType':
      return { kind: 'named', ...buildApplied(node) };
    case 'functionType':
      return {
        kind: 'function',
        parameter: buildBare(node.part(0)),
        result: annotated(node.part(1)),
        start,
        end,
      };
    case 'handlerType':
      return { kind: 'handler', input: annotated(node.part(0)), output: annotated(node.part(1)), start, end };
    case 'referenceType':
      return { kind: 'ref', content: buildBare(node.part(0)), start, end };
    case 'typeGroup':
      if (node.parts.length === 1) return { kind: 'group', inner: buildType(node.part(0)), start, end };
      return { kind: 'tuple', items: node.parts.map(buildType), start, end };
    case 'recordType':
    case 'variantType': {
      const fields = node.parts.map((field) => buildField(field, buildType));
      return { kind: node.rule === 'recordType' ? 'record' : 'variant', fields, start, end };
    }
    case 'universalType':
    case 'existentialType': {
      const kind = node.rule === 'universalType' ? 'forall' : 'exists';
      return { kind, parameter: buildTypeParameter(node.part(0)), body: buildType(node.part(1)), start, end };
    }
    case 'typeApplication':
    case 'typeAtom':
      return buildBare(node.part(0));
    default:
      throw new Error(`no type is built from the rule ${node.rule}`);
  }
}

function buildApplied(node: Cst): tree.Applied {
  const given = node.parts.map((part) => (part.rule === 'rowArgument' ? buildRow(part) : buildBare(part)));
  return { name: nameOf(node), arguments: given, ...spanOf(node) };
}

export function buildField<Content>(node: Cst, build: (node: Cst) => Content): tree.FieldSyntax<Content> {
  return { label: nameOf(node), content: build(node.part(1)), start: node.start, end: node.end };
}

export function buildTypeParameter(node: Cst, { start, end }: Span = node): tree.TypeParameter {
  const bound = node.find('type');
  return { kind: 'type', name: nameOf(node), bound: bound && buildType(bound), start, end };
}

function buildRow(node: Cst): tree.RowSyntax {
  const { start, end } = node;
  const [only, ...others] = node.parts;
  const isVariable = (label: Cst): boolean =>
    label.token(0).kind === '$name' && !isBuiltInName(label.token(0).text);
  if (only && others.length === 0 && isVariable(only))
    return { labels: [], variable: nameOf(only), start, end };
  const labels = node.all('rowLabel');
  const stray = labels.find(isVariable);
  if (stray) {
    const advice =
      'An operation starts in upper case, and a row’s one variable goes after a bar: `<Print | e>`.';
    throw new Malformed(nameOf(stray), `${quote(stray.token(0).text)} is not a label.\n${advice}`);
  }
  const variable = node.find('rowVariable');
  return {
    labels: labels.map((label) => buildApplied(label.parts[0] ?? label)),
    variable: variable && nameOf(variable),
    start,
    end,
  };
}

const NAMED_BOUNDS: ReadonlyMap<string, readonly [number, number]> = new Map([
  ['ok', [1, 1]],
  ['err', [0, 0]],
  ['errok', [0, 1]],
]);

function buildGrade(node: Cst): tree.GradeSyntax {
  const span = spanOf(node);
  const [first, last] = [node.token(1), node.token(node.length - 1)];
  if (first.kind === '$name') {
    const [lo, hi] = NAMED_BOUNDS.get(first.text) ?? [];
    if (lo !== undefined && hi !== undefined) return { lo, hi, ...span };
    const grades = 'A grade is `ok`, `err`, `errok`, a number, or a range such as `0..3` or `1..*`.';
    throw new Malformed(first, `${quote(first.text)} is not a grade.\n${grades}`);
  }
  const [lo, hi] = [Number(first.text), last.kind === '*' ? Infinity : Number(last.text)];
  if (lo > hi) throw new Malformed(span, 'This grade is empty: its lower bound is above its upper bound.');
  return { lo, hi, ...span };
}
