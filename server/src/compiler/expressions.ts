// Ways to build expressions.
import {
  AND,
  CONDITIONAL,
  OPERATOR,
  OR,
  PRIMARY,
  type Callee,
  type Closure,
  type Expression,
  type Global,
  type Procedure,
  type RuntimeName,
} from './ir';

export const constant = (value: number | boolean | string | null): Expression => ({
  kind: 'constant',
  value,
});

export const UNIT = constant(null);
export const ROOM: Expression = { kind: 'room' };

export const named = (hint: string, definition?: Expression): Global => ({
  kind: 'global',
  hint,
  definition,
});

export const runtime = (name: RuntimeName): Expression => ({ kind: 'runtime', name });

export const closure = (callee: Callee, given: readonly Expression[] = []): Closure => ({
  kind: 'closure',
  callee,
  given,
});

export const slots = (procedure: Procedure): Expression => ({ kind: 'slots', procedure });

export const heightOf = (expression: Expression): number => ('height' in expression ? expression.height : 0);

const heightAbove = (parts: readonly Expression[]): number =>
  1 + parts.reduce((tallest, part) => Math.max(tallest, heightOf(part)), 0);

/** It costs nothing to evaluate again. */
export const isAtom = ({ kind }: Expression): boolean =>
  kind === 'local' || kind === 'global' || kind === 'constant' || kind === 'runtime';

const syntax = (texts: readonly string[], parts: readonly Expression[], precedence: number): Expression => ({
  kind: 'syntax',
  texts,
  parts,
  precedence,
  height: heightAbove(parts),
});

function precedenceOf(expression: Expression): number {
  if (expression.kind === 'constant')
    return typeof expression.value === 'number' && expression.value < 0 ? OPERATOR : PRIMARY;
  return expression.kind === 'syntax'
    ? expression.precedence
    : expression.kind === 'closure'
      ? CONDITIONAL
      : PRIMARY;
}

const atLeast = (precedence: number, expression: Expression): Expression =>
  precedenceOf(expression) >= precedence ? expression : syntax(['(', ')'], [expression], PRIMARY);

/** JavaScript with operators, whose operands get the parentheses that they need. */
export const js = (texts: readonly string[], ...parts: Expression[]): Expression =>
  syntax(
    texts,
    parts.map((part) => atLeast(PRIMARY, part)),
    OPERATOR,
  );

export const infix = (left: Expression, operator: string, right: Expression): Expression =>
  js(['', ` ${operator} `, ''], left, right);

const separated = (open: string, separator: string, close: string, count: number): string[] =>
  count === 0 ? [open + close] : [open, ...new Array<string>(count - 1).fill(separator), close];

export const array = (elements: readonly Expression[]): Expression =>
  syntax(separated('[', ', ', ']', elements.length), elements, PRIMARY);

export const object = (fields: readonly (readonly [string, Expression])[]): Expression => ({
  kind: 'object',
  fields,
  height: heightAbove(fields.map(([, field]) => field)),
});

export const thunk = (body: Expression): Expression => syntax(['() => ', ''], [body], CONDITIONAL);

export const invoke = (callee: Expression, ...given: Expression[]): Expression =>
  syntax(['', ...separated('(', ', ', ')', given.length)], [atLeast(PRIMARY, callee), ...given], PRIMARY);

export const helper = (name: RuntimeName, ...given: Expression[]): Expression =>
  invoke(runtime(name), ...given);

export const instance = (name: RuntimeName, ...given: Expression[]): Expression =>
  syntax(['new ', ''], [helper(name, ...given)], PRIMARY);

export const math = (name: 'abs' | 'floor' | 'max', ...given: Expression[]): Expression =>
  syntax(separated(`Math.${name}(`, ', ', ')', given.length), given, PRIMARY);

export const assignment = (target: Expression, value: Expression): Expression =>
  syntax(['', ' = ', ''], [target, value], CONDITIONAL);

/** Whether a key can stand bare. In a literal, `__proto__` would not name a field. */
export const isBareKey = (key: string): boolean =>
  /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(key) && key !== '__proto__';

export const element = (whole: Expression, index: Expression): Expression =>
  syntax(['', '[', ']'], [whole, index], PRIMARY);

export function member(whole: Expression, key: string): Expression {
  const field = whole.kind === 'object' && whole.fields.find(([other]) => other === key);
  if (field) return field[1];
  // `1.x` would not parse, and code after a hole may ask for it.
  const target = atLeast(whole.kind === 'constant' ? PRIMARY + 1 : PRIMARY, whole);
  return isBareKey(key) ? syntax(['', `.${key}`], [target], PRIMARY) : element(target, constant(key));
}

const chain = (operator: string, precedence: number, operands: readonly Expression[]): Expression =>
  syntax(
    separated('', ` ${operator} `, '', operands.length),
    operands.map((operand) => atLeast(precedence, operand)),
    precedence,
  );

export const all = (conditions: readonly Expression[]): Expression =>
  conditions.length > 1 ? chain('&&', AND, conditions) : (conditions[0] ?? constant(true));

export const joined = (strings: readonly Expression[]): Expression =>
  js(separated('', ' + ', '', strings.length), ...strings);

const is = (expression: Expression, value: boolean): boolean =>
  expression.kind === 'constant' && expression.value === value;

/** The condition is a boolean. */
export function conditional(condition: Expression, then: Expression, otherwise: Expression): Expression {
  if (is(condition, true)) return then;
  if (is(otherwise, false)) return all([condition, then]);
  if (is(then, true)) return chain('||', OR, [condition, otherwise]);
  return syntax(['', ' ? ', ' : ', ''], [atLeast(OR, condition), atLeast(OR, then), otherwise], CONDITIONAL);
}
