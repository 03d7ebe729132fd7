// Operators on numbers. Each is JavaScript's own behind a test, written in place so that the engine learns
// about each site apart, and drops the test where it has seen only small numbers. All operands are atoms.
import type { Operator } from '../../trusted/syntax/tree';
import { all, conditional, constant, helper, infix, js, math } from '../expressions';
import type { Expression } from '../ir';

export type NumberType = 'nat' | 'int';

const literalOf = (expression: Expression): number | undefined =>
  expression.kind === 'constant' ? Number(expression.value) : undefined;

const fits = (value: Expression, type: NumberType): Expression =>
  type === 'nat' ? js(['', ' < 2 ** 53'], value) : js`${math('abs', value)} < 2 ** 53`;

const ifSmall = (value: Expression, type: NumberType): Expression[] =>
  value.kind === 'constant' ? [] : [fits(value, type)];

const EXACT = { '+': 'add', '-': 'subtract', '*': 'multiply', '/': 'divide', '%': 'remainder' } as const;

/** Subtraction that stops at 0. With `isAtLeast`, it is known not to have to. */
export function monus(a: Expression, b: Expression, isAtLeast = false): Expression {
  const difference = isAtLeast ? js`${a} - ${b}` : math('max', js`${a} - ${b}`, constant(0));
  return conditional(all(ifSmall(a, 'nat')), difference, helper('monus', a, b));
}

export function arithmetic(
  operator: keyof typeof EXACT,
  type: NumberType,
  a: Expression,
  b: Expression,
): Expression {
  if (operator === '-' && type === 'nat') return monus(a, b);
  const [quick, exact] = [infix(a, operator, b), helper(EXACT[operator], a, b)];
  if (operator !== '/' && operator !== '%') {
    const fitting = type === 'nat' ? js(['', ` ${operator} `, ' < 2 ** 53'], a, b) : fits(quick, type);
    return conditional(fitting, quick, exact);
  }
  const isSafe = all([
    ...(type === 'int' ? [js`${a} >= 0`] : []),
    ...ifSmall(a, 'nat'),
    ...((literalOf(b) ?? 0) > 0 ? [] : [js`${b} > 0`]),
  ]);
  return conditional(isSafe, operator === '/' ? math('floor', quick) : quick, exact);
}

/** Two large numbers both read as an infinity. `==` is loose since `true` may stand for 1. */
export function comparison(operator: Operator, type: NumberType, a: Expression, b: Expression): Expression {
  const quick = infix(a, operator, b);
  if (b.kind === 'constant') return quick;
  return conditional(all(ifSmall(a, type)), quick, infix(helper('compare', a, b), operator, constant(0)));
}
