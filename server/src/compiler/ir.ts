// The form between the core and JavaScript: first-order procedures, in which each call is a statement.
import type { Place } from '../trusted/machine/code';
import type { DefinitionId } from '../trusted/names/definition';
import type * as runtime from './runtime';

export type RuntimeName = keyof typeof runtime;

/** It is bound once, and known by its identity. */
export interface Local {
  readonly kind: 'local';
  readonly hint: string;
}

export interface Global {
  readonly kind: 'global';
  readonly hint: string;
  /** Without one, it is assigned when the program starts. */
  definition?: Expression;
  /** Its definition is a function, so what that names may come later. */
  readonly isDelayed?: boolean;
}

/** How tightly an expression binds. */
export const CONDITIONAL = 0;
export const OR = 1;
export const AND = 2;
export const OPERATOR = 3;
export const PRIMARY = 4;

/** Outside a `call` statement an expression has no effect, and gives the same whenever it is evaluated. */
export type Expression =
  | Local
  | Global
  | Closure
  | Readonly<
      | { kind: 'constant'; value: number | boolean | string | null }
      | { kind: 'runtime'; name: RuntimeName }
      /** Only the compiler writes `texts`. What comes from the program is in `parts`. */
      | {
          kind: 'syntax';
          texts: readonly string[];
          parts: readonly Expression[];
          precedence: number;
          height: number;
        }
      | { kind: 'object'; fields: readonly (readonly [string, Expression])[]; height: number }
      | { kind: 'call'; callee: Callee; given: readonly Expression[] }
      /** A procedure and its variables, as arguments of the runtime. */
      | { kind: 'slots'; procedure: Procedure }
      /** The room that the procedure leaves to one that it calls. */
      | { kind: 'room' }
    >;

/** A known function, with fewer arguments than it takes. It is allocated only where it is not called. */
export interface Closure {
  readonly kind: 'closure';
  readonly callee: Callee;
  readonly given: readonly Expression[];
}

export type Callee = Procedure | Operation | BuiltIn;

export interface Procedure {
  readonly kind: 'procedure';
  readonly name: Global;
  /** It takes its free variables as further ones. */
  parameters: readonly Local[];
  /** The runtime calls it, with one argument, and its free variables in four slots. */
  readonly hasSlots: boolean;
  readonly body: Block;
  readonly place: Place | undefined;
  /** For a `val` clause, the rest of its handler. They all share its slots. */
  handler?: {
    readonly id: number;
    readonly clauses: ReadonlyMap<Operation, Procedure>;
    /** How many states it threads, if it may be in place before it has them. */
    readonly awaitedStates: number;
  };
  /** For the clause of an operation. `owner` is the delimiter of its handler, and a parameter if it is needed. */
  clause?: { readonly operation: Operation; readonly owner: Local };
}

/** It takes an argument and the number of a site. */
export interface Operation {
  readonly kind: 'operation';
  readonly id: DefinitionId;
  /** What the world calls it, which no other operation of the program is called. */
  readonly key: string;
  readonly name: Global;
}

export interface BuiltIn {
  readonly kind: 'built-in';
  readonly name: Expression;
  readonly arity: number;
  readonly isPlain: boolean;
}

/** Its last statement, and no other, ends it: a `return`, `tail`, `exit`, `yield`, or an `if` with no `join`. */
export type Block = Statement[];

export type Step = Readonly<
  | { kind: 'bind'; result: Local; value: Expression }
  | { kind: 'do'; value: Expression }
  /** Unless its callee is plain, its outcome may be an unwinding. */
  | { kind: 'call'; result: Local | undefined; value: Expression }
  | { kind: 'return' | 'tail'; value: Expression }
  /** It starts an unwinding that never comes back. */
  | { kind: 'exit'; value: Expression }
  /** It gives the result of the nearest `if` that joins. */
  | { kind: 'yield'; value: Expression }
  | { kind: 'if'; arms: readonly Arm[]; otherwise: Block; join?: { readonly result: Local | undefined } }
>;

export type Statement = Step & { readonly place: Place | undefined };

export interface Arm {
  readonly condition: Expression;
  readonly body: Block;
}

export const arityOf = (callee: Callee): number =>
  callee.kind === 'procedure' ? callee.parameters.length : callee.kind === 'operation' ? 2 : callee.arity;

export const isEnd = (step: Step): boolean =>
  step.kind === 'if' ? !step.join : step.kind !== 'bind' && step.kind !== 'do' && step.kind !== 'call';

export const resultOf = (step: Step): Local | undefined =>
  step.kind === 'if' ? step.join?.result : 'result' in step ? step.result : undefined;

export const blocksIn = (step: Step): Block[] =>
  step.kind === 'if' ? [...step.arms.map(({ body }) => body), step.otherwise] : [];

export const expressionsIn = (step: Step): Expression[] =>
  step.kind === 'if' ? step.arms.map(({ condition }) => condition) : [step.value];

export function statementsIn(block: Block, found: Statement[] = []): Statement[] {
  for (const statement of block) {
    found.push(statement);
    for (const inner of blocksIn(statement)) statementsIn(inner, found);
  }
  return found;
}

export function partsIn(expression: Expression): readonly Expression[] {
  if (expression.kind === 'object') return expression.fields.map(([, field]) => field);
  return 'given' in expression ? expression.given : 'parts' in expression ? expression.parts : [];
}

/** Visits the variables and the callees that an expression names. */
export function forEachName(expression: Expression, visit: (name: Local | Global | Callee) => void): void {
  if (expression.kind === 'local' || expression.kind === 'global') visit(expression);
  else if (expression.kind === 'slots') visit(expression.procedure);
  else if ('callee' in expression) visit(expression.callee);
  for (const part of partsIn(expression)) forEachName(part, visit);
}
