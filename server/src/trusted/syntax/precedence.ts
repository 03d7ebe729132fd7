import type { Span } from '../text/span';
import { buildComputation } from './build-type';
import type { Cst } from './cst';
import { Malformed } from './malformed';
import type { Infix, Term } from './tree';

type Operator = Infix | '|>' | ':=';

const LOOSEST = 0;
const ASCRIPTION = 1;
const COMPARISON = 5;

// prettier-ignore
export const PRECEDENCE: Readonly<Record<Operator, number>> = {
  ':=': LOOSEST,
  '|>': 2,
  '||': 3,
  '&&': 4,
  '==': COMPARISON, '!=': COMPARISON, '<': COMPARISON, '<=': COMPARISON, '>': COMPARISON, '>=': COMPARISON,
  '::': 6, '++': 6,
  '+': 7, '-': 7,
  '*': 8, '/': 8, '%': 8,
};

export const groupsToTheRight = (operator: Operator): boolean =>
  operator === ':=' || operator === '::' || operator === '++';

/** Groups `operand (operator operand | as type)*` by precedence. */
export function groupOperators(parts: readonly Cst[], buildOperand: (node: Cst) => Term): Term {
  let next = 0;

  function atLeast(minimum: number): Term {
    let left = buildOperand(parts[next++] as Cst);
    for (let node; (node = parts[next]);) {
      const { start } = left;
      if (node.rule === 'type') {
        if (ASCRIPTION < minimum) break;
        next++;
        const annotation = buildComputation(node);
        left = { kind: 'ascription', inner: left, annotation, style: 'as', start, end: node.end };
        continue;
      }
      const operator = operatorOf(node);
      const level = PRECEDENCE[operator];
      if (level < minimum) break;
      if (level === COMPARISON && left.kind === 'binary' && PRECEDENCE[left.operator] === COMPARISON) {
        throw new Malformed(node, 'Comparisons do not chain.\nPut one of them in parentheses.');
      }
      next++;
      const right = atLeast(groupsToTheRight(operator) ? level : level + 1);
      const operands: Span & { left: Term; right: Term } = { left, right, start, end: right.end };
      if (operator === ':=') left = { kind: 'write', ...operands };
      else
        left = operator === '|>' ? { kind: 'pipe', ...operands } : { kind: 'binary', operator, ...operands };
    }
    return left;
  }

  return atLeast(LOOSEST);
}

function operatorOf(node: Cst): Operator {
  if (node.length === 1) return node.token(0).kind as Operator;
  if (node.token(0).end < node.token(1).start) throw new Malformed(node, 'Write `>=` without a space.');
  return '>=';
}
