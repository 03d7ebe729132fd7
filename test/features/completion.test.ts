import assert from 'node:assert/strict';
import { table } from '../support/features';

const sorted = async (file) =>
  (await file.request('textDocument/completion')).sort((a, b) => (a.sortText < b.sortText ? -1 : 1));

const SHAPE = 'type S = <dot : unit, line : nat, box : (nat, nat)>;;\n';

table(
  'completion',
  async (file, { first = [], has = [], lacks = [], only }) => {
    const labels = (await sorted(file)).map(({ label }) => label);
    if (only) assert.deepEqual(labels, only);
    assert.deepEqual(labels.slice(0, first.length), first);
    assert.deepEqual(
      has.filter((label) => !labels.includes(label)),
      [],
      `offered: ${labels}`,
    );
    assert.deepEqual(
      lacks.filter((label) => labels.includes(label)),
      [],
    );
    assert.equal(new Set(labels).size, labels.length, `offered: ${labels}`);
  },
  {
    'what is in scope, and no more': [
      'above = 1;;\nf = fun (p : nat) -> (let gone = 1 in gone) + (let here = 2 in $0);;\nbelow = 2',
      {
        has: ['above', 'p', 'here', 'Print', 'if', 'let … in'],
        lacks: ['gone', 'below', 'f', 'then', 'nat'],
      },
    ],
    'what fits first, then what a call would make fit': [
      'n = 1;;\nyes = true;;\neven = fun (k : nat) -> k == 0;;\nf = fun (m : nat) (ok : bool) -> if $0',
      { first: ['ok', 'yes', 'even', 'not', 'm', 'n'] },
    ],
    'a word that is half typed': ['f = fun (count : nat) (u : unit) -> succ co$0', { first: ['count'] }],
    'a word that is a keyword so far': ['f = fun (input : nat) -> succ in$0', { first: ['input'] }],
    'a shadowed name once': ['x = 1;;\nmain = let x = true in let x = () in $0', { first: ['x'] }],
    'a function itself, if it has a signature': ['go : nat -> nat<div>\ngo = fun n -> $0', { has: ['go'] }],
    'before the next declaration, without ;;': [
      'f = fun (p : nat) -> $0\n\ng : nat\ng = 1',
      { has: ['p', 'g'] },
    ],
    'after an earlier mistake': ['f = fun (p : nat) -> let a = in let b = 1 in $0', { has: ['p', 'a', 'b'] }],
    'no operation as an argument': ['f = fun (p : nat) -> Print $0', { first: ['p'], lacks: ['Read', 'if'] }],
    'a constructor as an argument, if it takes none': [
      'f (o : Option nat) = 1;;\nmain = f $0',
      { first: ['None'], lacks: ['Some'] },
    ],
    'the constructors of the expected type': ['data T = A | B nat;;\nt : T\nt = $0', { first: ['A', 'B'] }],
    'the arms of data': [
      'data T = A | B (nat, List T) | C;;\nf (t : T) = case t of A -> 0 | $0',
      { only: ['B (x, xs)', 'C'] },
    ],
    'the arms of a list': ['f (l : List nat) = case l of $0', { only: ['[]', 'x :: xs'] }],
    'a pattern inside another': [
      'f (l : List (Option nat)) = case l of [$0] -> 1',
      { only: ['None', 'Some x'] },
    ],
    'the clauses of an inline handler': [
      'effect E { A : unit -> nat, B : unit -> nat }\nmain = handle A () with | A _ k -> 1 | $0',
      { first: ['B'], lacks: ['A', 'Some'] },
    ],
    'effects in a row, and not their operations': [
      'effect E S { A : unit -> S }\nf : nat -> nat<Print, $0',
      { has: ['E', 'Console', 'div'], lacks: ['A'] },
    ],
    'after a label with arguments': [
      'effect E S { A : unit -> S }\nf : nat -> nat<E nat, $0',
      { has: ['Print'], lacks: ['E'] },
    ],
    'nothing in the text of a string': ['f (n : nat) = "a $0 b"', { only: [] }],
    'in the code of a string': ['f (count : nat) = "a ${co$0} b"', { has: ['count'] }],
    'the keyword that goes on': ['main = if true $0', { has: ['then'], lacks: ['else', 'in'] }],
    fields: ['f = fun (p : {x : nat, y : {z : nat}}) -> p.$0', { only: ['x', 'y'] }],
    'fields of a field, in a call': ['f = fun (p : {y : {z : nat}}) -> Print (p.y.$0); 1', { only: ['z'] }],
    'fields of a bound': ['f = fun [X <: {size : nat}] (p : X) -> p.s$0', { only: ['size'] }],
    components: ['main = (1, true).$0', { only: ['1', '2'] }],
    'no fields of a number': ['f = fun (n : nat) -> n.$0', { only: [] }],
    'the fields that a record lacks': ['p : {x : nat, y : nat}\np = {x = 1, $0}', { only: ['y'] }],
    'the alternatives of a variant': [`${SHAPE}s : S\ns = <$0`, { only: ['dot', 'line', 'box'] }],
    'the labels that a case lacks': [
      `${SHAPE}f = fun (s : S) -> case s of <dot = _> -> 0 | <$0`,
      { only: ['line', 'box'] },
    ],
    'whole arms': [
      `${SHAPE}f = fun (s : S) -> case s of\n| <line = n> -> n\n| $0`,
      { only: ['<dot = _>', '<box = (x, y)>'] },
    ],
    'the clauses that a handler owes': [
      'h : nat<Read, Throw> ->> nat\nh = handler val x -> x, { Read u k -> k 1, $0 }',
      { first: ['Throw'], lacks: ['Read', 'x', 'if'] },
    ],
    'labels in a row, the performed ones first': [
      'f : nat -> nat<Read, $0>\nf = fun n -> Print n; Read ()',
      { first: ['Print'], has: ['div', 'fail', 'Throw'], lacks: ['Read', 'nat', 'e'] },
    ],
    'a row that is not closed yet': ['f : nat -> nat<$0\nf = fun n -> n', { has: ['Print', 'alloc', 'e'] }],
    'row variables': ['f : (unit -> nat<rest>) -> nat<Print | $0>\nf = fun g -> g ()', { only: ['rest'] }],
    grades: ['f : nat -> nat @ $0\nf = fun n -> n', { only: ['ok', 'err', 'errok', '1..*', '0..*'] }],
    types: [
      'type T;;\nv = 1;;\nf = fun [X] (x : $0) -> x',
      { first: ['X', 'T'], has: ['nat', 'Ref', 'forall'], lacks: ['v', 'Print'] },
    ],
    'types in a signature': ['type T;;\nf : forall X. X -> $0\nf = 1', { first: ['X', 'T'] }],
    'types in a signature with no definition yet': ['f : forall X. X -> $0', { first: ['X'] }],
    'the name under its signature': ['twice : nat -> nat\n$0', { first: ['twice'] }],
    'the start of an item': [
      'x = 1;;$0',
      { only: ['data', 'effect', 'main', 'pragma', 'private', 'signature', 'type'] },
    ],
    'an empty file': ['$0', { has: ['main'] }],
    'no name where one is bound': ['x = 1;;\nmain = let $0', { only: ['rec'] }],
    'nothing in a line comment': ['x = 1;;\nmain = -- $0\n x', { only: [] }],
    'nothing in a block comment': ['x = 1;;\nmain = (* $0 *) x', { only: [] }],
    'nothing in a comment that is not closed': ['x = 1;;\nmain = (* $0', { only: [] }],
    'right after a block comment': ['x = 1;;\nmain = (* *)$0', { has: ['x'] }],
    'Alef: a computation': [
      'f : nat -> nat<e>\nf = fun n -> $0',
      { has: ['n', 'val', 'Print', 'match'], lacks: ['f', 'try', 'ref', 'case … of'] },
    ],
    'Alef: a value': [
      'f : nat -> bool<e>\nf = fun n -> let b = val true in val $0',
      { first: ['b'], lacks: ['let'] },
    ],
    'Alef: a row': ['main : unit<$0', { has: ['Print', 'e'], lacks: ['div'] }],
    'Alef: a type': ['x : $0', { only: ['bool', 'empty', 'nat', 'unit'] }],
    'Alef: a clause': [
      'h : nat<Read | e> ->> nat<e>\nh = handler val x -> val x, { $0 }',
      { first: ['Read'] },
    ],
  },
);

table(
  'a completion',
  async (file, expected) => {
    const [{ label, detail, documentation, insertText }] = await sorted(file);
    assert.deepEqual([label, detail, documentation?.value, insertText], expected);
  },
  {
    'has its type and its comment': [
      '-- The *answer*.\nn = 42;;\nmain = succ $0',
      ['n', 'nat', 'The \\*answer\\*\\.', undefined],
    ],
    'of a clause is a snippet': [
      'h : nat<Read> ->> nat\nh = handler val x -> x, { $0 }',
      ['Read', 'unit -> nat', 'Reads a line that holds a number\\.', 'Read ${1:x} ${2:k} -> $0'],
    ],
  },
);

table(
  'a completion is matched by one word, and no key commits it',
  async (file, label) => {
    const items = await sorted(file);
    assert.ok(items.some((item) => item.label === label));
    for (const { label, filterText = label, commitCharacters } of items) {
      assert.match(filterText, /^\S+$/);
      assert.ok(label.startsWith(filterText));
      assert.equal(commitCharacters, undefined);
    }
  },
  {
    'a form': ['main = f$0', 'fun … ->'],
    'Alef: a form': ['main : nat<e>\nmain = $0', 'let … in'],
    'an arm': [`${SHAPE}f = fun (s : S) -> case s of $0`, '<box = (x, y)>'],
  },
);
