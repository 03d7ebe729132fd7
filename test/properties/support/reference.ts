// The evaluation rules, written for clarity alone: a term means a tree of the effects that it has.
// It works on the syntax tree, and shares nothing with the lowering or the machine.
import type { Item, Parameter, Term } from '../../../server/src/trusted/syntax/tree';

export type Value = bigint | boolean | null | { kind: string; [part: string]: any };

export type Tree =
  | { kind: 'return'; value: Value }
  | { kind: 'fail' }
  | { kind: 'choose'; left(): Tree; right(): Tree }
  /** An operation, or a built-in label, which only passes by. */
  | { kind: 'effect'; label: string; argument: Value; resume(answer: Value): Tree };

/** Sees the tree of each term as it runs, and gives back one that means the same. */
export type Monitor = (term: Term, tree: Tree) => Tree;

type Scope = { name: string; get(): Value; outer: Scope } | undefined;

export class OutOfFuel extends Error {}
export class ReachedHole extends Error {}

const FAIL: Tree = { kind: 'fail' };
const give = (value: Value): Tree => ({ kind: 'return', value });
const effect = (label: string, resume: (answer: Value) => Tree, argument: Value = null): Tree => ({
  kind: 'effect',
  label,
  argument,
  resume,
});
const functionOf = (call: (argument: Value) => Tree): Value => ({ kind: 'fun', call });
const bind = (outer: Scope, { text }: { text: string }, value: Value): Scope => ({
  name: text,
  get: () => value,
  outer,
});

function as(kind: string, value: Value): any {
  if ((value as any)?.kind !== kind) throw new Error(`stuck: expected a ${kind}`);
  return value;
}

function natural(value: Value): bigint {
  if (typeof value === 'object') throw new Error('stuck: expected a natural');
  return BigInt(value);
}

/** Applies `step` to what follows the root of a tree. */
export function below(tree: Tree, step: (rest: Tree) => Tree): Tree {
  if (tree.kind === 'choose')
    return { ...tree, left: () => step(tree.left()), right: () => step(tree.right()) };
  return tree.kind === 'effect' ? { ...tree, resume: (answer) => step(tree.resume(answer)) } : tree;
}

const then = (tree: Tree, next: (value: Value) => Tree): Tree =>
  tree.kind === 'return' ? next(tree.value) : below(tree, (rest) => then(rest, next));

const each = ([value, ...rest]: Value[]): Tree =>
  rest.length === 0 ? give(value) : { kind: 'choose', left: () => give(value), right: () => each(rest) };

function collect(tree: Tree, later: (() => Tree)[], results: Value[], fallback: () => Tree): Tree {
  if (tree.kind === 'effect') return below(tree, (rest) => collect(rest, later, results, fallback));
  if (tree.kind === 'choose') return collect(tree.left(), [tree.right, ...later], results, fallback);
  const found = tree.kind === 'return' ? [...results, tree.value] : results;
  if (later.length > 0) return collect(later[0](), later.slice(1), found, fallback);
  return found.length > 0 ? each(found) : fallback();
}

const OPERATORS: Record<string, (a: bigint, b: bigint) => Value> = {
  '+': (a, b) => a + b,
  '-': (a, b) => (a > b ? a - b : 0n),
  '*': (a, b) => a * b,
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
};

function fix(unfold: Value): Tree {
  // Without types, the delayed copy must serve both as a function and as a record of them.
  const delayed = (select: (whole: Value) => Value) =>
    functionOf((argument) =>
      effect('div', () => then(fix(unfold), (whole) => as('fun', select(whole)).call(argument))),
    );
  const field = (label: string) => delayed((whole: any) => whole.field(label));
  return as('fun', unfold).call({ ...(delayed((whole) => whole) as object), field, isDelayed: true });
}

function fields(kind: string, labels: string[], values: Value[]): Value {
  const field = (label: string) => {
    if (!labels.includes(label)) throw new Error(`stuck: no field ${label}`);
    return values[labels.indexOf(label)];
  };
  return { kind, labels, field };
}

/** The tree of `main`. It throws `OutOfFuel` after `fuel` terms. */
export function meaningOf(items: Item[], isRecursive: boolean, fuel: number, monitor: Monitor): Tree {
  function evaluate(term: Term, scope: Scope): Tree {
    if (--fuel < 0) throw new OutOfFuel();
    return monitor(term, step(term, scope));
  }

  function abstract(
    [first, ...rest]: readonly Parameter[],
    scope: Scope,
    body: (scope: Scope) => Tree,
  ): Tree {
    if (!first) return body(scope);
    if (first.kind === 'type') return abstract(rest, scope, body);
    return give(functionOf((argument) => abstract(rest, bind(scope, first.name, argument), body)));
  }

  function step(term: Term, scope: Scope): Tree {
    const run = (part: Term) => evaluate(part, scope);
    const under = ({ name, body }: any, value: Value) => evaluate(body, bind(scope, name, value));
    const all = (parts: readonly Term[], next: (...values: any[]) => Tree, done: Value[] = []): Tree =>
      done.length === parts.length
        ? next(...done)
        : then(run(parts[done.length]), (value) => all(parts, next, [...done, value]));

    switch (term.kind) {
      case 'variable': {
        let found = scope;
        while (found!.name !== term.name.text) found = found!.outer;
        return give(found!.get());
      }
      case 'number':
      case 'boolean':
        return give(term.value);
      case 'unit':
        return give(null);
      case 'hole':
        throw new ReachedHole();
      case 'fail':
        return FAIL;
      case 'group':
      case 'val':
      case 'ascription':
        return run(term.inner);
      case 'typeApplication':
        return run(term.callee);
      case 'function':
        return abstract(term.parameters, scope, (inner) => evaluate(term.body, inner));
      case 'application':
        return all([term.callee, term.argument], (callee, argument) => as('fun', callee).call(argument));
      case 'perform': {
        const resume = (answer: Value) =>
          term.continuation ? under(term.continuation, answer) : give(answer);
        return all([term.argument], (argument) => effect(term.operation.text, resume, argument));
      }
      case 'handler': {
        const handle = (tree: Tree): Tree => {
          if (tree.kind === 'return') return under(term.value, tree.value);
          const clause =
            tree.kind === 'effect' && term.clauses.find(({ operation }) => operation.text === tree.label);
          if (!clause) return below(tree, handle);
          const resume = functionOf((answer) => handle(tree.resume(answer)));
          return evaluate(
            clause.body,
            bind(bind(scope, clause.argument, tree.argument), clause.continuation, resume),
          );
        };
        return give({ kind: 'handler', handle });
      }
      case 'handle':
        return all([term.handler], (handler) => as('handler', handler).handle(run(term.body)));
      case 'let':
        return all([term.bound], (value) => under(term, value));
      case 'sequence':
        return all([term.bound], () => run(term.body));
      case 'unpack':
        return all([term.bound], (packed) => under(term, as('package', packed).content));
      case 'letRec': {
        const body = (inner: Scope) => effect('div', () => evaluate(term.bound, inner));
        const get = () => (abstract(term.parameters, self, body) as any).value;
        const self: Scope = { name: term.name.text, get, outer: scope };
        return evaluate(term.body, self);
      }
      case 'if':
        return all([term.condition], (test) => {
          if (typeof test !== 'boolean') throw new Error('stuck: expected a boolean');
          return run(test ? term.then : term.otherwise);
        });
      case 'match':
        return all([term.scrutinee], (n) =>
          natural(n) === 0n ? run(term.zero) : under(term.successor, natural(n) - 1n),
        );
      case 'case':
        return all([term.scrutinee], (variant) => {
          const { pattern, body }: any = term.arms.find(
            ({ pattern }: any) => pattern.label.text === as('variant', variant).label,
          );
          return under({ name: pattern.payload.name, body }, variant.payload);
        });
      case 'try':
        return collect(run(term.body), [], [], () => run(term.fallback));
      case 'choose':
        return { kind: 'choose', left: () => run(term.left), right: () => run(term.right) };
      case 'prec':
        return all([term.count], (count) => {
          const from =
            (index: bigint) =>
            (value: Value): Tree =>
              index === natural(count)
                ? give(value)
                : then(
                    evaluate(term.step, bind(bind(scope, term.accumulator, value), term.index, index)),
                    from(index + 1n),
                  );
          return then(run(term.base), from(0n));
        });
      case 'succ':
        return all([term.operand], (n) => give(natural(n) + 1n));
      case 'binary':
        return all([term.left, term.right], (a, b) => give(OPERATORS[term.operator](natural(a), natural(b))));
      case 'ref':
        return all([term.operand], (content) => effect('alloc', () => give({ kind: 'ref', content })));
      case 'read':
        return all([term.operand], (cell) => effect('read', () => give(as('ref', cell).content)));
      case 'write':
        return all([term.left, term.right], (cell, content) =>
          effect('write', () => {
            as('ref', cell).content = content;
            return give(null);
          }),
        );
      case 'fix':
        return all([term.operand], fix);
      case 'tuple':
        return all(term.items, (...values) =>
          give(
            fields(
              'tuple',
              values.map((_, index) => `${index + 1}`),
              values,
            ),
          ),
        );
      case 'record': {
        const labels = term.fields.map(({ label }) => label.text);
        return all(
          term.fields.map(({ content }) => content),
          (...values) => give(fields('record', labels, values)),
        );
      }
      case 'variant':
        return all([term.payload], (payload) => give({ kind: 'variant', label: term.label.text, payload }));
      case 'projection':
        return all([term.target], (whole) => give(whole.field(term.label.text)));
      case 'package':
        return all([term.content], (content) => give({ kind: 'package', content }));
    }
  }

  let scope: Scope;
  for (const item of items) {
    if (item.kind !== 'value') continue;
    if (item.name.text === 'main') return evaluate(item.body!, scope);
    const own: Scope = { name: item.name.text, get: () => value, outer: scope };
    const value = onlyResult(evaluate(item.body!, isRecursive ? own : scope));
    scope = own;
  }
  throw new Error('the program has no main');
}

function onlyResult(tree: Tree): Value {
  const result = collect(tree, [], [], () => FAIL);
  if (result.kind !== 'return') throw new Error('a declaration is not pure');
  return result.value;
}

export function show(value: Value): string {
  if (value === null) return '()';
  if (typeof value !== 'object') return String(value);
  if (value.kind === 'variant') return `<${value.label} = ${show(value.payload)}>`;
  if (value.kind === 'tuple') return `(${value.labels.map((label) => show(value.field(label))).join(', ')})`;
  if (value.kind === 'record')
    return `{${value.labels.map((label) => `${label} = ${show(value.field(label))}`).join(', ')}}`;
  return `<${value.kind}>`;
}
