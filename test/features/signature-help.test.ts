import assert from 'node:assert/strict';
import { table } from '../support/features';

const ADD = 'add : nat -> bool -> nat<Print>\nadd = fun a b -> a;;\n';

table(
  'signature help',
  async (file, expected) => {
    const help = await file.request('textDocument/signatureHelp');
    if (!expected) return assert.equal(help, null);
    const { label, parameters } = help.signatures[0];
    const [start, end] = parameters[help.activeParameter].label;
    assert.equal(`${label.slice(0, start)}«${label.slice(start, end)}»${label.slice(end)}`, expected);
  },
  {
    'before the first argument': [`${ADD}main = add $0`, 'add «(a : nat)» (b : bool) : nat<Print>'],
    'in the first': [`${ADD}main = add 1$0 true`, 'add «(a : nat)» (b : bool) : nat<Print>'],
    'before the second': [`${ADD}main = succ (add 1 $0)`, 'add (a : nat) «(b : bool)» : nat<Print>'],
    'in an argument that is not closed': [
      `${ADD}main = add 1 (1 == $0`,
      'add (a : nat) «(b : bool)» : nat<Print>',
    ],
    'the inner call': [`${ADD}main = add (Read $0) true`, 'Read «(unit)» : nat<Read>'],
    'the outer call, once the inner is full': [
      `${ADD}main = add (Read () $0) true`,
      'add «(a : nat)» (b : bool) : nat<Print>',
    ],
    'a type argument': [
      'id = fun [X <: nat] (x : X) -> x;;\nmain = id [na$0t] 1',
      'id «[X <: nat]» (x : X) : X',
    ],
    'past a type argument that is inferred': [
      'first : A -> B -> A\nfirst a (b : B) = a;;\nmain = first "a" $0',
      'first (a : A) «(b : B)» : A',
    ],
    'a constructor': ['main = Some $0', 'Some «(A)» : Option A'],
    'a parameter': ['f = fun (g : nat -> nat<e>) -> g $0', 'g «(nat)» : nat<e>'],
    'a field': ['f = fun (r : {go : nat -> nat}) -> r.go $0', 'go «(nat)» : nat'],
    'none after the last argument': [`${ADD}main = add 1 true $0`],
    'none on the function': [`${ADD}main = ad$0d 1 true`],
    'none in a function that is passed': ['f = fun (g : nat -> nat) -> 1;;\nmain = f (fun n -> n + $01)'],
    'none in a comment': [`${ADD}main = add -- $0`],
    'Alef: up to the first row': [
      'add : nat -> (nat -> nat<e>)<e>\nadd = fun a -> val (fun b -> val b);;\nmain : nat<e>\nmain = let f = add $0 in f 2',
      'add «(a : nat)» : (nat -> nat<e>)<e>',
    ],
  },
);
