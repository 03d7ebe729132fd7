// Random programs, each written both in Gimel and as a term of the Coq model. Every term gives a `nat`.
import { coqList } from './coq';

export interface Twins {
  readonly gimel: string;
  readonly coq: string;
}

/** A `slot` is a reference to a function. `hidden` is a binder that only the Coq term has. */
type Kind = 'nat' | 'function' | 'cell' | 'slot' | 'hidden';
/** Innermost last. A variable is named after its position. */
type Scope = readonly Kind[];

const EFFECTS = 'nat<A, B, Print, fail, choose, div, alloc, read, write>';
const FUNCTION = `nat -> ${EFFECTS}`;
const HANDLER = `${EFFECTS} ->> ${EFFECTS}`;

export const PROGRAM_PRELUDE = `
From Gimel Require Import Deciding.
Open Scope string_scope.
Definition A := Operation "A" false false.
Definition B := Operation "B" false false.
Definition Print := Operation "Print" false false.
`;

const twins = (gimel: string, coq: string): Twins => ({ gimel: `(${gimel})`, coq: `(${coq})` });
const tag = (label: string): string => `(Tag "${label}" false)`;
const newest = (scope: Scope, later = 0): string => `x${scope.length + later}`;

class Writer {
  constructor(private readonly below: (limit: number) => number) {}

  /** The outermost handler answers the operations that the clauses of the others perform. */
  program(): Twins {
    const body = this.handle(['cell', 'slot'], 5, ['A', 'B']);
    const echo = 'Handler (Ret (Var 0)) [("A", App (Var 1) (Var 0)); ("B", App (Var 1) (Var 0))]';
    return {
      gimel: `signature { A : nat -> nat, B : nat -> nat }
main = let x0 = ref 0 in let x1 : Ref (${FUNCTION}) = ref (fun x -> x) in
with (handler val x -> x, { A x k -> k x, B x k -> k x } : ${HANDLER}) handle ${body.gimel}`,
      coq: `Let (Ref (Nat 0)) (Let (Ref (Fun (Ret (Var 0)))) (Handle (${echo}) ${body.coq}))`,
    };
  }

  private pick<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)] as Item;
  }

  private variable(scope: Scope, kind: Kind): Twins | undefined {
    const positions = scope.flatMap((other, at) => (other === kind ? [at] : []));
    if (positions.length === 0) return undefined;
    const at = this.pick(positions.slice(-2));
    return { gimel: `x${at}`, coq: `(Var ${scope.length - 1 - at})` };
  }

  private leaf(scope: Scope): Twins {
    const n = this.below(6);
    const { gimel, coq } = (n % 2 ? this.variable(scope, 'nat') : undefined) ?? twins(`${n}`, `Nat ${n}`);
    if (n >= 4) return twins(`succ ${gimel}`, `Ret (succs 0 ${coq})`);
    return { gimel, coq: `(Ret ${coq})` };
  }

  private handle(scope: Scope, depth: number, operations: readonly string[]): Twins {
    const onValue = this.term([...scope, 'nat'], this.below(2));
    const clauses = operations.map((name) => ({ name, ...this.clause([...scope, 'function', 'nat']) }));
    const body = this.term(scope, depth);
    const written = clauses.map(({ name, gimel }) => `${name} ${newest(scope, 1)} ${newest(scope)} -> ${gimel}`);
    const byName = clauses.map(({ name, coq }) => `("${name}", ${coq})`);
    return twins(
      `with (handler val ${newest(scope)} -> ${onValue.gimel}, { ${written.join(', ')} } : ${HANDLER})
 handle ${body.gimel}`,
      `Handle (Handler ${onValue.coq} ${coqList(byName)}) ${body.coq}`,
    );
  }

  /** Most clauses resume, and many more than once. */
  private clause(scope: Scope): Twins {
    const resume = (inner: Scope): Twins => {
      const argument = this.leaf(inner);
      const k = scope.length - 2;
      return twins(`x${k} ${argument.gimel}`, `Let ${argument.coq} (App (Var ${inner.length - k}) (Var 0))`);
    };
    const first = resume(scope);
    const form = this.below(4);
    if (form === 0) return first;
    if (form === 1) return this.term(scope, 2);
    const second = form === 2 ? resume([...scope, 'nat']) : this.term([...scope, 'nat'], 2);
    return twins(`let ${newest(scope)} = ${first.gimel} in ${second.gimel}`, `Let ${first.coq} ${second.coq}`);
  }

  private term(scope: Scope, depth: number): Twins {
    if (depth === 0) return this.leaf(scope);
    const part = (...binders: Kind[]): Twins => this.term([...scope, ...binders], this.pick([depth - 1, depth - 1, this.below(depth)]));
    const [x, y] = [newest(scope), newest(scope, 1)];
    const hidden: Scope = [...scope, 'hidden'];
    const bind = (m = part(), n = part('nat')): Twins =>
      twins(`let ${x} = ${m.gimel} in ${n.gimel}`, `Let ${m.coq} ${n.coq}`);
    const choose = (m = part(), n = part()): Twins =>
      twins(`choose ${m.gimel} ${n.gimel}`, `Choose ${m.coq} ${n.coq}`);
    const attempt = (m = part(), n = part()): Twins =>
      twins(`try ${m.gimel} with ${n.gimel}`, `Try ${m.coq} ${n.coq}`);
    const perform = (name = this.pick(['A', 'B']), m = part()): Twins =>
      twins(`${name} ${m.gimel}`, `Let ${m.coq} (Call ${name} (Var 0))`);
    const forms: (() => Twins | undefined)[] = [
      ...[bind, choose, attempt, perform].flatMap((form) => [form, form, form]),
      () => twins('fail : nat', 'Fail'),
      () => this.handle(scope, depth - 1, [this.pick(['A', 'B'])]),
      (m = part(), n = part('hidden')) =>
        twins(`Print ${m.gimel}; ${n.gimel}`, `Let (Let ${m.coq} (Call Print (Var 0))) ${n.coq}`),
      (m = part(), n = part('hidden'), sign = this.pick(['+', '-'])) =>
        twins(`${m.gimel} ${sign} ${n.gimel}`, `Let ${m.coq} (Let ${n.coq} (Prim "${sign}" (Var 1) (Var 0)))`),
      (test = part(), m = part('hidden'), n = part('hidden')) =>
        twins(
          `if ${test.gimel} < 3 then ${m.gimel} else ${n.gimel}`,
          `Let (Let ${test.coq} (Prim "<" (Var 0) (Nat 3))) (If (Var 0) ${m.coq} ${n.coq})`,
        ),
      (v = part(), m = part('hidden'), n = part('hidden', 'nat')) =>
        twins(
          `match ${v.gimel} with | 0 -> ${m.gimel} | succ ${y} -> ${n.gimel}`,
          `Let ${v.coq} (Match (Var 0) ${m.coq} ${n.coq})`,
        ),
      (count = this.below(3), base = part(), step = part('nat', 'nat')) =>
        twins(
          `prec ${count} ${base.gimel} (${y} ${x}. ${step.gimel}) : nat`,
          `Prec_ (Nat ${count}) ${base.coq} ${step.coq}`,
        ),
      (m = part(), n = part('hidden'), field = this.pick([1, 2])) =>
        twins(
          `(${m.gimel}, ${n.gimel}).${field}`,
          `Let ${m.coq} (Let ${n.coq} (Project (Pair (Var 1) (Var 0)) "${field}"))`,
        ),
      (v = part(), m = part('hidden', 'nat'), n = part('hidden', 'nat'), side = this.pick(['l', 'r'])) =>
        twins(
          `case (<${side} = ${v.gimel}> : <l : nat, r : nat>) of | <l = ${y}> -> ${m.gimel} | <r = ${y}> -> ${n.gimel}`,
          `Let ${v.coq} (Case (Con ${tag(side)} (Var 0)) [(PCon ${tag('l')} PVar, ${m.coq}); (PCon ${tag('r')} PVar, ${n.coq})])`,
        ),
      (m = part(), n = part('hidden'), field = this.pick(['a', 'b'])) =>
        twins(
          `({a = ${m.gimel}, b = ${n.gimel}, c = ()} as {${field} : nat}).${field}`,
          `Let ${m.coq} (Let ${n.coq} (Project (Field "a" (Var 1) (Field "b" (Var 0) (Field "c" Unit NoFields))) "${field}"))`,
        ),
      (m = part(), n = part('hidden')) =>
        twins(
          `(${m.gimel} < 3) + ${n.gimel}`,
          `Let (Let ${m.coq} (Prim "<" (Var 0) (Nat 3))) (Let ${n.coq} (Prim "+" (Var 1) (Var 0)))`,
        ),
      (body = part('nat'), n = part('function')) =>
        twins(
          `let ${x} : ${FUNCTION} = fun ${x} -> ${body.gimel} in ${n.gimel}`,
          `Let (Ret (Fun ${body.coq})) ${n.coq}`,
        ),
      (base = part('hidden', 'nat'), step = part('hidden', 'nat', 'nat', 'nat'), z = newest(scope, 2)) =>
        twins(
          `let rec ${x} (${y} : nat) : ${EFFECTS} = match ${y} with | 0 -> ${base.gimel}
 | succ ${z} -> (let ${newest(scope, 3)} = ${x} ${z} in ${step.gimel}) in ${x} 2`,
          `LetRec true [(0, Match (Var 0) ${base.coq} (Let (App (Var 2) (Var 0)) ${step.coq}))] (App (Var 0) (Nat 2))`,
        ),
      (f = this.variable(hidden, 'function'), m = part()) =>
        f && twins(`${f.gimel} ${m.gimel}`, `Let ${m.coq} (App ${f.coq} (Var 0))`),
      (m = part(), n = part('cell')) =>
        twins(`let ${x} : Ref nat = ref ${m.gimel} in ${n.gimel}`, `Let (Let ${m.coq} (Ref (Var 0))) ${n.coq}`),
      (r = this.variable(scope, 'cell')) => r && twins(`!${r.gimel}`, `Get ${r.coq}`),
      (r = this.variable(hidden, 'cell'), m = part(), n = part('hidden')) =>
        r &&
        twins(`${r.gimel} := ${m.gimel}; ${n.gimel}`, `Let (Let ${m.coq} (Set_ ${r.coq} (Var 0))) ${n.coq}`),
      (r = this.variable(scope, 'slot'), f = this.variable(scope, 'function'), n = part('hidden')) =>
        r && f && twins(`${r.gimel} := ${f.gimel}; ${n.gimel}`, `Let (Set_ ${r.coq} ${f.coq}) ${n.coq}`),
      (r = this.variable(scope, 'slot'), m = part('hidden')) =>
        r && twins(`(!${r.gimel}) ${m.gimel}`, `Let (Get ${r.coq}) (Let ${m.coq} (App (Var 1) (Var 0)))`),
    ];
    return this.pick(forms)() ?? this.term(scope, depth);
  }
}

/** An endless sequence, the same for the same positive seed. */
export function* randomPrograms(seed: number): Generator<Twins, never> {
  let state = seed;
  // Park and Miller's generator.
  const writer = new Writer((limit) => (state = (state * 48271) % 2147483647) % limit);
  for (;;) yield writer.program();
}
