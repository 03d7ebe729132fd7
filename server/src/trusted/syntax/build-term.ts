// From Ohm's parse tree to the syntax tree: terms. Each case has the name of its grammar rule.
import { spanOf } from '../text/span';
import {
  buildComputation,
  buildField,
  buildType,
  buildTypeParameter,
  Malformed,
  nameOf,
  nameOfToken,
} from './build-type';
import type { Cst } from './cst';
import { groupOperators } from './precedence';
import type { Token } from './token';
import type { Arm, Branch, Clause, Parameter, Pattern, Term } from './tree';

/** Rules that often have nothing but one other rule in them. */
const WRAPPERS = new Set(['term', 'simple', 'operand', 'application', 'expression', 'atom']);

export function buildTerm(outermost: Cst): Term {
  // Passing through these in a loop, and not by recursion, lets a small stack hold deeper terms.
  let node = outermost;
  while (WRAPPERS.has(node.rule) && node.parts[0]?.length === node.length) node = node.part(0);
  const { start, end } = node;
  const part = (index: number): Term => buildTerm(node.part(index));
  switch (node.rule) {
    case 'term':
    case 'nestedChain':
      return node.parts.slice(0, -1).reduceRight((body, step) => buildStep(step, body), part(-1));
    case 'simple':
      return groupOperators(node.parts, buildTerm);
    case 'application':
      return node.parts.slice(1).reduce(applyTo, part(0));
    case 'leaf':
    case 'hole':
      return buildLeaf(node.token(0));
    case 'atom':
      return buildProjections(node);
    case 'group':
    case 'parenthesized':
      return buildParenthesized(node);
    case 'value':
      return { kind: 'val', inner: part(0), start, end };
    case 'prefixed':
    case 'primitive': {
      const keyword = node.token(0).kind as 'succ' | 'ref' | 'fix' | '!';
      return { kind: keyword === '!' ? 'read' : keyword, operand: part(0), start, end };
    }
    case 'function':
      return {
        kind: 'function',
        parameters: node.all('parameter').map(buildParameter),
        body: part(-1),
        start,
        end,
      };
    case 'handler':
      return {
        kind: 'handler',
        value: buildBranch(node, 0),
        clauses: node.all('clause').map(buildClause),
        start,
        end,
      };
    case 'handle':
      return { kind: 'handle', handler: part(0), body: part(1), start, end };
    case 'perform': {
      const rest = node.find('continuation');
      const continuation = rest && buildBranch(rest, 0);
      return { kind: 'perform', operation: nameOf(node), argument: part(0), continuation, start, end };
    }
    case 'conditional':
      return { kind: 'if', condition: part(0), then: part(1), otherwise: part(2), start, end };
    case 'match': {
      const zero = node.part(1).token(0);
      if (Number(zero.text) !== 0) throw new Malformed(zero, 'The first arm of `match` is for `0`.');
      return {
        kind: 'match',
        scrutinee: part(0),
        zero: part(2),
        successor: buildBranch(node, 3),
        start,
        end,
      };
    }
    case 'case':
      return { kind: 'case', scrutinee: part(0), arms: node.all('arm').map(buildArm), start, end };
    case 'try':
      return { kind: 'try', body: part(0), fallback: part(1), start, end };
    case 'choice':
      return { kind: 'choose', left: part(0), right: part(1), start, end };
    case 'recursor': {
      const [accumulator, index] = [nameOf(node.part(2)), nameOf(node.part(3))];
      return { kind: 'prec', count: part(0), base: part(1), accumulator, index, step: part(4), start, end };
    }
    case 'record':
      return { kind: 'record', fields: node.parts.map((field) => buildField(field, buildTerm)), start, end };
    case 'variant': {
      const { label, content } = buildField(node.part(0), buildTerm);
      return { kind: 'variant', label, payload: content, start, end };
    }
    case 'package':
      return { kind: 'package', witness: buildType(node.part(0)), content: part(1), start, end };
    case 'failure':
      return { kind: 'fail', type: node.parts[0] && buildType(node.part(0).part(0)), start, end };
    default:
      throw new Error(`no term is built from the rule ${node.rule}`);
  }
}

function buildLeaf(token: Token): Term {
  const { start, end } = token;
  // eslint-disable-next-line @typescript-eslint/switch-exhaustiveness-check -- These are kinds of tokens.
  switch (token.kind) {
    case '$number':
      return { kind: 'number', value: BigInt(token.text), start, end };
    case 'true':
    case 'false':
      return { kind: 'boolean', value: token.kind === 'true', start, end };
    case '$hole':
      return { kind: 'hole', name: token.text.slice(1), start, end };
    default:
      return { kind: 'variable', name: nameOfToken(token), start, end };
  }
}

function buildProjections(node: Cst): Term {
  const [head] = node.parts;
  let target = head ? buildTerm(head) : buildLeaf(node.token(0));
  for (let index = (head?.length ?? 1) + 1; index < node.length; index += 2) {
    const label = nameOfToken(node.token(index));
    target = { kind: 'projection', target, label, start: node.start, end: label.end };
  }
  return target;
}

function applyTo(callee: Term, node: Cst): Term {
  const span = { start: callee.start, end: node.end };
  if (node.rule !== 'typeArgument')
    return { kind: 'application', callee, argument: buildTerm(node), ...span };
  return { kind: 'typeApplication', callee, argument: buildType(node.part(0)), ...span };
}

function buildParenthesized(node: Cst): Term {
  const { start, end, parts } = node;
  if (parts.length === 0) return { kind: 'unit', start, end };
  if (parts.length === 1) return { kind: 'group', inner: buildTerm(node.part(0)), start, end };
  const type = node.find('type');
  if (!type) return { kind: 'tuple', items: parts.map(buildTerm), start, end };
  if (parts.length > 2) {
    throw new Malformed(type, 'This annotation needs parentheses of its own, as in `((x : nat), y)`.');
  }
  const inner = buildTerm(node.part(0));
  return { kind: 'ascription', inner, annotation: buildComputation(type), style: ':', start, end };
}

/** Puts a `let … in` or a `… ;` in front of the rest of its chain. */
function buildStep(node: Cst, body: Term): Term {
  const head = spanOf(node);
  const [start, end] = [head.start, body.end];
  const bound = buildTerm(node.part(-1));
  if (node.rule === 'statement') return { kind: 'sequence', bound, body, head, start, end };
  const pattern = node.part(0);
  const name = nameOf(pattern.find('name') ?? pattern);
  const type = pattern.find('type');
  if (pattern.rule === 'packageBinding') {
    return { kind: 'unpack', typeName: nameOf(pattern.part(0)), name, bound, body, head, start, end };
  }
  if (pattern.rule === 'recursiveBinding') {
    const parameters = pattern.all('parameter').map(buildParameter);
    const result = buildComputation(pattern.part(-1));
    return { kind: 'letRec', name, parameters, result, bound, body, head, start, end };
  }
  return { kind: 'let', name, annotation: type && buildType(type), bound, body, head, start, end };
}

function buildParameter(wrapper: Cst): Parameter {
  const node = wrapper.part(0);
  if (node.rule === 'typeParameter') return buildTypeParameter(node.part(0), node);
  const type = node.find('type');
  const name = nameOf(node.find('name') ?? node);
  return { kind: 'value', name, annotation: type && buildType(type), start: node.start, end: node.end };
}

function buildBranch(node: Cst, index: number): Branch {
  return { name: nameOf(node.part(index)), body: buildTerm(node.part(index + 1)) };
}

function buildArm(node: Cst): Arm {
  const { name, body } = buildBranch(node, 1);
  const payload: Pattern = { kind: 'name', name, ...spanOf(name) };
  const span = { start: node.start, end: node.part(1).token(1).end };
  return {
    pattern: { kind: 'variant', label: nameOf(node.part(0)), payload, ...span },
    body,
    ...spanOf(node),
  };
}

function buildClause(node: Cst): Clause {
  const [argument, continuation] = [nameOf(node.part(0)), nameOf(node.part(1))];
  const { start, end } = node;
  return { operation: nameOf(node), argument, continuation, body: buildTerm(node.part(2)), start, end };
}
