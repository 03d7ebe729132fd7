// The evaluation rules, written for clarity alone: a term means a tree of the effects that it has.
// It works on the syntax tree, and shares nothing with the lowering or the machine.
import type { Binder, Item, Parameter, Term, TermOf } from '../../../server/src/trusted/syntax/tree';
import type { Type } from '../../../server/src/trusted/types/type';
import { as, data, fields, inserted, list, match, number, operate, truth, tuple, type Value } from './values';

/** The types that decide what is computed: that of an operator's operands, and that of a part of a string. */
export interface Types {
  ofOperands(term: Term): Type;
  ofPart(term: Term): Type;
}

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

const bindAll = (outer: Scope, names: [string, Value][]) =>
  names.reduce((scope, [text, value]) => bind(scope, { text }, value), outer);

function bindTo(outer: Scope, { name, pattern }: Binder, value: Value): Scope {
  const names = pattern && match(pattern, value);
  if (pattern && !names) throw new Error('stuck: a pattern fails');
  return names ? bindAll(outer, names) : bind(outer, name, value);
}

const PRELUDE = bindAll(undefined, [
  ['not', functionOf((value) => give(!truth(value)))],
  ['toInt', functionOf((value) => give(number(value)))],
  ['toNat', functionOf((value) => give(number(value) < 0n ? 0n : value))],
  ['println', functionOf((text) => effect('PrintLine', give, text))],
  ['readLine', functionOf(() => effect('ReadLine', give))],
]);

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

function fix(unfold: Value): Tree {
  // Without types, the delayed copy must serve both as a function and as a record of them.
  const delayed = (select: (whole: Value) => Value) =>
    functionOf((argument) =>
      effect('div', () => then(fix(unfold), (whole) => as('fun', select(whole)).call(argument))),
    );
  const field = (label: string) => delayed((whole: any) => whole.field(label));
  return as('fun', unfold).call({ ...(delayed((whole) => whole) as object), field, isDelayed: true });
}

/** The tree of `main`. It throws `OutOfFuel` after `fuel` terms. */
export function meaningOf(
  items: Item[],
  isInAnyOrder: boolean,
  types: Types,
  fuel: number,
  monitor: Monitor,
): Tree {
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
    return give(functionOf((argument) => abstract(rest, bindTo(scope, first, argument), body)));
  }

  function step(term: Term, scope: Scope): Tree {
    const run = (part: Term) => evaluate(part, scope);
    const under = (branch: Binder & { body: Term }, value: Value) =>
      evaluate(branch.body, bindTo(scope, branch, value));
    const handling = ({ value, clauses }: TermOf<'handler' | 'inlineHandler'>) =>
      function handle(tree: Tree): Tree {
        if (tree.kind === 'return') return value ? under(value, tree.value) : tree;
        const clause =
          tree.kind === 'effect' && clauses.find(({ operation }) => operation.text === tree.label);
        if (!clause) return below(tree, handle);
        const resume = functionOf((answer) => handle(tree.resume(answer)));
        return evaluate(clause.body, bind(bindTo(scope, clause, tree.argument), clause.continuation, resume));
      };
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
      case 'string':
        return give(term.value);
      case 'unit':
        return give(null);
      case 'interpolation':
        return all(term.parts, (...values) =>
          give(
            String.raw(
              { raw: term.texts },
              ...term.parts.map((part, at) => inserted(values[at], types.ofPart(part))),
            ),
          ),
        );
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
      case 'pipe':
        return all([term.left, term.right], (argument, callee) => as('fun', callee).call(argument));
      case 'construct':
        return all(term.argument ? [term.argument] : [], (payload) => give(data(term.name.text, payload)));
      case 'list':
        return all(term.items, (...items) => give(list(items)));
      case 'negation':
        return all([term.operand], (n) => give(-number(n)));
      case 'perform': {
        const resume = (answer: Value) =>
          term.continuation ? under(term.continuation, answer) : give(answer);
        return all([term.argument], (argument) => effect(term.operation.text, resume, argument));
      }
      case 'handler':
        return give({ kind: 'handler', handle: handling(term) });
      case 'inlineHandler':
        return handling(term)(run(term.body));
      case 'handle':
        return all([term.handler], (handler) => as('handler', handler).handle(run(term.body)));
      case 'let':
        return all([term.bound], (value) => under(term, value));
      case 'sequence':
        return all([term.bound], () => run(term.body));
      case 'unpack':
        return all([term.bound], (packed) => under(term, as('package', packed).content));
      case 'letRec': {
        // Without `div` the recursion is structural, and is held only to ending.
        const hasDiv = term.result.row?.labels.some(({ name }) => name.text === 'div');
        const body = (inner: Scope) =>
          hasDiv ? effect('div', () => evaluate(term.bound, inner)) : evaluate(term.bound, inner);
        const get = () => (abstract(term.parameters, self, body) as any).value;
        const self: Scope = { name: term.name.text, get, outer: scope };
        return evaluate(term.body, self);
      }
      case 'if':
        return all([term.condition], (test) => run(truth(test) ? term.then : term.otherwise));
      case 'match':
        return all([term.scrutinee], (n) =>
          number(n) === 0n ? run(term.zero) : under(term.successor, number(n) - 1n),
        );
      case 'case':
        return all([term.scrutinee], (value) => {
          for (const { pattern, body } of term.arms) {
            const names = match(pattern, value);
            if (names) return evaluate(body, bindAll(scope, names));
          }
          throw new Error('stuck: no arm matches');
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
              index === number(count)
                ? give(value)
                : then(
                    evaluate(term.step, bind(bind(scope, term.accumulator, value), term.index, index)),
                    from(index + 1n),
                  );
          return then(run(term.base), from(0n));
        });
      case 'succ':
        return all([term.operand], (n) => give(number(n) + 1n));
      case 'binary': {
        const { operator, left, right } = term;
        if (operator === '&&' || operator === '||')
          return all([left], (test) => (truth(test) === (operator === '&&') ? run(right) : give(test)));
        return all([left, right], (a, b) =>
          give(operator === '::' ? list([a], b) : operate(operator, a, b, types.ofOperands(term))),
        );
      }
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
        return all(term.items, (...values) => give(tuple(values)));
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

  let globals = PRELUDE;
  let main: (() => Tree) | undefined;
  for (const item of items) {
    if (item.kind !== 'value') continue;
    const above = globals;
    const meaning = () => evaluate(item.body!, isInAnyOrder ? globals : above);
    let value: Value | undefined;
    if (item.name.text === 'main') main = meaning;
    else globals = { name: item.name.text, get: () => (value ??= onlyResult(meaning())), outer: above };
  }
  if (!main) throw new Error('the program has no main');
  return main();
}

function onlyResult(tree: Tree): Value {
  const result = collect(tree, [], [], () => FAIL);
  if (result.kind !== 'return') throw new Error('a declaration is not pure');
  return result.value;
}
