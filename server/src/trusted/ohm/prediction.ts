// Ohm tries every alternative in turn. Here it learns to pass over those that cannot start with the next token.
// It is told of each as a failure there, so trees, places of errors and incremental matches stay as they were.
import { pexprs, type Grammar } from 'ohm-js';

/** The parts of Ohm 17 that its typings leave out. */
interface Expression {
  eval(state: MatchState): boolean;
  getArity(): number;
  allowsSkippingPrecedingSpace(): boolean;
  readonly terms?: readonly Expression[];
  readonly factors?: readonly Expression[];
  readonly expr?: Expression;
  readonly ruleName?: string;
  readonly obj?: string;
}

interface MatchState {
  readonly input: string;
  readonly inputStream: { readonly pos: number; examinedLength: number };
  /** Set in the second match, by which Ohm finds out what was expected. */
  readonly recordedFailures?: object;
  eval(expression: Expression): boolean;
  processFailure(position: number, expression: Expression): void;
}

/** The codes of the tokens at which an expression may get further, and whether it may also match none. */
interface Start {
  readonly codes: readonly number[] | 'any';
  readonly isNullable: boolean;
}

const union = (starts: readonly Start[], isNullable: boolean): Start => ({
  codes: starts.some(({ codes }) => codes === 'any')
    ? 'any'
    : starts.flatMap(({ codes }) => codes as number[]),
  isNullable,
});

/** No rule of the grammar may be left-recursive, or skip spaces. */
export function predict(grammar: Grammar): Grammar {
  const bodyOf = (rule: string): Expression => grammar.rules[rule]?.body as unknown as Expression;
  const starts = new Map<Expression, Start>();

  function startOf(expression: Expression): Start {
    if (!starts.has(expression)) starts.set(expression, findStart(expression));
    return starts.get(expression) as Start;
  }

  function findStart(expression: Expression): Start {
    const { obj, ruleName, terms, factors, expr } = expression;
    if (obj !== undefined) return { codes: [obj.charCodeAt(0)], isNullable: false };
    if (ruleName !== undefined) return startOf(bodyOf(ruleName));
    if (terms) {
      const each = terms.map(startOf);
      return union(
        each,
        each.some(({ isNullable }) => isNullable),
      );
    }
    if (factors) {
      const solid = factors.findIndex((factor) => !startOf(factor).isNullable);
      return union((solid < 0 ? factors : factors.slice(0, solid + 1)).map(startOf), solid < 0);
    }
    if (!expr || expression instanceof pexprs.Not) return { codes: 'any', isNullable: true };
    const isNeeded = expression instanceof pexprs.Plus || expression instanceof pexprs.Lookahead;
    return isNeeded ? startOf(expr) : { ...startOf(expr), isNullable: true };
  }

  /** An entry for each code at which the expression may match. Nothing, if it may at any. */
  function tableOf(expression: Expression): Uint8Array | undefined {
    const { codes, isNullable } = startOf(expression);
    if (isNullable || codes === 'any') return undefined;
    const table = new Uint8Array(Math.max(...codes) + 1);
    for (const code of codes) table[code] = 1;
    return table;
  }

  function tune(expression: Expression): void {
    if (Object.hasOwn(expression, 'getArity')) return;
    const { terms, factors, expr, ruleName } = expression;
    const arity = expression.getArity();
    expression.getArity = () => arity;
    expression.allowsSkippingPrecedingSpace = never;
    if (terms) expression.eval = choice(terms, () => terms.map(tableOf));
    else if (ruleName !== undefined) expression.eval = guarded(expression, () => tableOf(expression));
    for (const part of terms ?? factors ?? (expr ? [expr] : [])) tune(part);
  }

  const builtIn = builtInRulesOf(grammar);
  for (const rule in grammar.rules) if (!(rule in builtIn)) tune(bodyOf(rule));
  return grammar;
}

const never = (): boolean => false;

const builtInRulesOf = (grammar: Grammar): object =>
  grammar.superGrammar && grammar.name !== 'BuiltInRules'
    ? builtInRulesOf(grammar.superGrammar)
    : grammar.rules;

function isRuledOut(state: MatchState, expression: Expression, table: Uint8Array | undefined): boolean {
  const { inputStream } = state;
  const { pos } = inputStream;
  if (!table || state.recordedFailures) return false;
  const code = pos < state.input.length ? state.input.charCodeAt(pos) : 0;
  if (code < table.length && table[code] === 1) return false;
  if (inputStream.examinedLength <= pos) inputStream.examinedLength = pos + 1;
  state.processFailure(pos, expression);
  return true;
}

function choice(terms: readonly Expression[], find: () => (Uint8Array | undefined)[]): Expression['eval'] {
  let tables: ReturnType<typeof find> | undefined;
  return (state) => {
    tables ??= find();
    for (let index = 0; index < terms.length; index++) {
      const term = terms[index] as Expression;
      if (!isRuledOut(state, term, tables[index]) && state.eval(term)) return true;
    }
    return false;
  };
}

function guarded(application: Expression, find: () => Uint8Array | undefined): Expression['eval'] {
  const apply = application.eval;
  let tables: [Uint8Array | undefined] | undefined;
  return (state) =>
    !isRuledOut(state, application, (tables ??= [find()])[0]) && apply.call(application, state);
}
