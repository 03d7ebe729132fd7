import { buildComputation, Malformed } from './build-type';
import type { Cst } from './cst';
import type { Arithmetic, Comparison, Term } from './tree';

type Operator = Arithmetic | Comparison | ':=';

const LOOSEST = 0;
const COMPARISON = 2;
const ASCRIPTION = 1;

// prettier-ignore
export const PRECEDENCE: Readonly<Record<Operator, number>> = {
  ':=': LOOSEST,
  '==': COMPARISON, '!=': COMPARISON, '<': COMPARISON, '<=': COMPARISON, '>': COMPARISON, '>=': COMPARISON,
  '+': 3, '-': 3,
  '*': 4,
};

/** Groups `operand (operator operand | as type)*` by precedence. `:=` groups to the right, the rest to the left. */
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
      const right = atLeast(operator === ':=' ? level : level + 1);
      left =
        operator === ':='
          ? { kind: 'write', left, right, start, end: right.end }
          : { kind: 'binary', operator, left, right, start, end: right.end };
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
