import assert from 'node:assert/strict';
import { table } from '../support/features';

const SIGNS = { synthesis: '⇒', checking: '⇐', subtyping: '<:', row: '⊆', grade: '≤' };

function lines(
  { rule, judgement, assumptions, subject, object, notes, failure, premises },
  indent = '',
): string[] {
  const context = assumptions.length > 0 ? `${assumptions.join(', ')} ⊢ ` : '';
  const remarks = [...notes.map((note) => ` [${note}]`), failure ? ' ✗' : ''].join('');
  const own = `${indent}${rule}: ${context}${subject} ${SIGNS[judgement]} ${object}${remarks}`;
  return [own, ...premises.flatMap((premise) => lines(premise, `${indent}  `))];
}

table(
  'a derivation',
  async (file, expected) => {
    const found = await file.request('gimel/derivation');
    if (expected instanceof RegExp) assert.match(found.refused, expected);
    else assert.deepEqual(lines(found), expected.trim().split('\n'));
  },
  {
    'of a pipe, a constructor and a list, with an inferred type argument': [
      'same : A -> A\nsame x = x;;\n$0main = Some [-1] |> same',
      `
Decl: main ⇒ Option (List int)
  Pipe: Some [-1] |> same ⇒ Option (List int) [A ↦ Option (List int)]
    Var: same ⇒ forall A. A -> A
    Con: Some [-1] ⇒ Option (List int)
      List: [-1] ⇒ List int
        Neg: -1 ⇒ int
          Nat: 1 ⇒ int`,
    ],
    'of an equation, which is a function': [
      '$0same (n : nat) = n',
      `
Decl: same ⇒ nat -> nat
  Fun: fun (n : nat) -> n ⇒ nat -> nat
    Var: n : nat ⊢ n ⇒ nat`,
    ],
    'of a declaration': [
      '$0f : nat -> unit<Print>\nf = fun n -> Print n',
      `
Decl: f ⇐ nat -> unit<Print>
  Fun: fun n -> Print n ⇐ nat -> unit<Print>
    Op: n : nat ⊢ Print n ⇒ unit ! <Print>
      Var: n ⇒ nat
    Row: <Print> ⊆ <Print>`,
    ],
    'of a selection, with subtyping': [
      'g = fun (r : {a : nat}) -> r.a;;\nmain = g $0{a = 1, b = ()}$0',
      `
Sub: {a = 1, b = ()} ⇐ {a : nat}
  Rcd: {a = 1, b = ()} ⇒ {a : nat, b : unit}
    Nat: 1 ⇒ nat
    Unit: () ⇒ unit
  S-Rcd: {a : nat, b : unit} <: {a : nat}
    S-Refl: nat <: nat`,
    ],
    'goes out to the row that fails': [
      'f : nat -> unit\nf = fun n -> $0Print n',
      `
Fun: fun n -> Print n ⇐ nat -> unit
  Op: n : nat ⊢ Print n ⇒ unit ! <Print>
    Var: n ⇒ nat
  Row: <Print> ⊆ <> ✗`,
    ],
    'blames a grade, and claims nothing false of the row': [
      '$0main : nat @ ok\nmain = choose 0 1',
      `
Decl: main ⇐ nat @ ok
  Choose: choose 0 1 ⇐ nat ! <choose> @ 2
    Nat: 0 ⇒ nat
    Nat: 1 ⇒ nat
  Grade: 2 ≤ ok ✗`,
    ],
    'of half-typed code says so': [
      '$0main = 1 +',
      `
Decl: main ⇒ nat [This declaration has a syntax error, so its missing parts are guessed.]
  Arith: 1 + ⇒ nat
    Nat: 1 ⇒ nat
    Hole: … ⇐ nat`,
    ],
    'is refused for a type': ['type $0A', /Select a term/],
    'Alef: keeps the name of the variable in the signature': [
      'next : nat -> nat<e>\nnext = fun x -> val x;;\n$0main : nat<e>\nmain = next 1',
      `
Decl: main ⇐ nat<e>
  App: next 1 ⇒ nat
    Var: next ⇒ nat -> nat [e ↦ <>]
    Nat: 1 ⇒ nat
  Unify-Row: <e> ⊆ <e>`,
    ],
  },
);
