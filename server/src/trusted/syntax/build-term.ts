// From Ohm's parse tree to the syntax tree: terms. Each case has the name of its grammar rule.
import { spanOf } from '../text/span';
import { binderOf, buildLiteral, buildPattern } from './build-pattern';
import {
  buildComputation,
  buildField,
  buildType,
  buildTypeParameter,
  nameOf,
  nameOfToken,
} from './build-type';
import type { Cst } from './cst';
import { Malformed } from './malformed';
import { groupOperators } from './precedence';
import { textOfPiece } from './strings';
import type { Token } from './token';
import type { Arm, Binder, Branch, Clause, Parameter, Pattern, Term, TypeSyntax, ValueClause } from './tree';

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
        style: 'fun',
        parameters: node.all('parameter').map(buildParameter),
        body: part(-1),
        start,
        end,
      };
    case 'handler':
      return {
        kind: 'handler',
        value: buildValueClause(node.find('valueClause') ?? node),
        clauses: node.all('clause').map(buildClause),
        start,
        end,
      };
    case 'handle':
      return { kind: 'handle', handler: part(0), body: part(1), start, end };
    case 'inlineHandler': {
      const [value, second] = node.all('valueClause');
      if (second) throw new Malformed(second.token(0), 'A handler has one `val` clause at most.');
      const clauses = node.all('clause').map(buildClause);
      return {
        kind: 'inlineHandler',
        body: part(0),
        value: value && buildValueClause(value),
        clauses,
        start,
        end,
      };
    }
    case 'negation':
      return { kind: 'negation', operand: part(0), start, end };
    case 'list':
      return { kind: 'list', items: node.parts.map(buildTerm), start, end };
    case 'interpolation': {
      const pieces = [node.token(0), ...node.parts.map((code) => code.token(code.length))];
      return {
        kind: 'interpolation',
        texts: pieces.map(textOfPiece),
        parts: node.parts.map(buildTerm),
        start,
        end,
      };
    }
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
      return { kind: 'fail', type: node.parts[0] && buildType(node.part(0)), start, end };
    default:
      throw new Error(`no term is built from the rule ${node.rule}`);
  }
}

function buildLeaf(token: Token, isConstructor = false): Term {
  const [literal, span] = [buildLiteral(token), spanOf(token)];
  if (literal) return { ...literal, ...span };
  if (token.kind === '$hole') return { kind: 'hole', name: token.text.slice(1), ...span };
  const name = nameOfToken(token);
  return isConstructor
    ? { kind: 'construct', name, argument: undefined, ...span }
    : { kind: 'variable', name, ...span };
}

function buildProjections(node: Cst): Term {
  const [head] = node.parts;
  let target = head ? buildTerm(head) : buildLeaf(node.token(0), node.token(0).kind === '$Name');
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
  const list = node.find('list');
  const asList = list && buildTerm(list);
  return { kind: 'typeApplication', callee, argument: buildType(node.find('type') as Cst), asList, ...span };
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
  const left = node.part(0);
  const common = { bound, body, head, start, end };
  switch (left.rule) {
    case 'packageBinding':
      return { kind: 'unpack', typeName: nameOf(left.part(0)), name: nameOf(left.part(1)), ...common };
    case 'recursiveBinding': {
      const [parameters, result] = [
        left.all('parameter').map(buildParameter),
        buildComputation(left.part(-1)),
      ];
      return { kind: 'letRec', name: nameOf(left.part(0)), parameters, result, ...common };
    }
    case 'functionBinding':
      return {
        kind: 'let',
        name: nameOf(left),
        annotation: undefined,
        ...common,
        bound: buildEquation(left, bound),
      };
    default:
      return { kind: 'let', ...annotatedBinder(buildPattern(left)), ...common };
  }
}

/** What `f x y = body` defines. `head` holds the parameters, if there are any. */
export function buildEquation(head: Cst, body: Term): Term {
  const parameters = head.all('parameter').map(buildParameter);
  const [first] = parameters;
  return first
    ? { kind: 'function', style: 'equation', parameters, body, start: first.start, end: body.end }
    : body;
}

const annotatedBinder = (pattern: Pattern): Binder & { annotation: TypeSyntax | undefined } =>
  pattern.kind === 'annotated'
    ? { ...binderOf(pattern.inner), annotation: pattern.annotation }
    : { ...binderOf(pattern), annotation: undefined };

function buildParameter(wrapper: Cst): Parameter {
  const node = wrapper.part(0);
  if (node.rule === 'typeParameter') return buildTypeParameter(node.part(0), node);
  const pattern = buildPattern(node);
  const isAnnotated = pattern.kind === 'group' && pattern.inner.kind === 'annotated';
  return { kind: 'value', ...annotatedBinder(isAnnotated ? pattern.inner : pattern), ...spanOf(node) };
}

function buildBranch(node: Cst, index: number): Branch {
  return { ...binderOf(buildPattern(node.part(index))), body: buildTerm(node.part(index + 1)) };
}

/** Alef's grammar has no rule for it, so there `node` is the whole handler. */
function buildValueClause(node: Cst): ValueClause {
  const branch = buildBranch(node, 0);
  return { ...branch, start: node.part(0).token(-1).start, end: branch.body.end };
}

const buildArm = (node: Cst): Arm => ({
  pattern: buildPattern(node.part(0)),
  body: buildTerm(node.part(1)),
  ...spanOf(node),
});

const buildClause = (node: Cst): Clause => ({
  operation: nameOf(node),
  ...binderOf(buildPattern(node.part(0))),
  continuation: nameOf(node.part(1)),
  body: buildTerm(node.part(2)),
  ...spanOf(node),
});
