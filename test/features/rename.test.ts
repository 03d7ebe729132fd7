import assert from 'node:assert/strict';
import { MAIN, table } from '../support/features';

const ASK = 'signature { Ask : unit -> nat }\n';

table(
  'rename',
  async (file, [newName, expected]) => {
    assert.ok(await file.request('textDocument/prepareRename'));
    assert.equal(file.textAfter(await file.request('textDocument/rename', { newName })), expected);
  },
  {
    'a global with its signature': [
      'f : nat\nf = 1;; -- f\nmain = $0f',
      ['one', 'one : nat\none = 1;; -- f\nmain = one'],
    ],
    'a recursive function': [
      'f : nat -> nat<div>\n$0f = fun n -> f n',
      ['go', 'go : nat -> nat<div>\ngo = fun n -> go n'],
    ],
    'a local, to a name that it may shadow': [
      'y = 1;;\nmain = y + (let $0x = y in x)',
      ['y', 'y = 1;;\nmain = y + (let y = y in y)'],
    ],
    'a constructor, in terms, patterns and strings': [
      'data T = $0A nat | B;;\nmain = case A 1 of A n -> "A ${A n}" | B -> ""',
      ['One', 'data T = One nat | B;;\nmain = case One 1 of One n -> "A ${One n}" | B -> ""'],
    ],
    'an effect, and not its operation of the same name': [
      'effect $0Ask { Ask : unit -> nat }\nmain : nat<Ask>\nmain = Ask ()',
      ['Input', 'effect Input { Ask : unit -> nat }\nmain : nat<Input>\nmain = Ask ()'],
    ],
    'a value that hides one of the prelude, and is used above': [
      'main = not 1;;\nnot : nat -> nat\n$0not n = n',
      ['same', 'main = same 1;;\nsame : nat -> nat\nsame n = n'],
    ],
    'an implicit type variable': ['f : $0A -> A\nf x = (x : A)', ['B', 'f : B -> B\nf x = (x : B)']],
    'an unused local, to the wildcard': ['main = let $0x = 1 in 2', ['_', 'main = let _ = 1 in 2']],
    'an operation': [
      `${ASK}h : nat<Ask> ->> nat\nh = handler val x -> x, { $0Ask u k -> k 1 };;\nmain = Ask ()`,
      [
        'Get',
        'signature { Get : unit -> nat }\nh : nat<Get> ->> nat\nh = handler val x -> x, { Get u k -> k 1 };;\nmain = Get ()',
      ],
    ],
    'an operation that the program declares again': [
      'signature { $0Op1 : nat -> nat }\nmain = Op1 1',
      ['Tick', 'signature { Tick : nat -> nat }\nmain = Tick 1'],
    ],
    'a type': [
      'type $0P X = (X, X);;\ntype Q = P nat',
      ['Pair', 'type Pair X = (X, X);;\ntype Q = Pair nat'],
    ],
    'a type variable': [
      'f : forall X. X -> X\nf = fun [$0X] (x : X) -> x',
      ['T', 'f : forall X. X -> X\nf = fun [T] (x : T) -> x'],
    ],
    'a row variable': [
      'f = fun (g : unit -> nat<$0e>) (h : unit -> nat<e>) -> 1',
      ['μ', 'f = fun (g : unit -> nat<μ>) (h : unit -> nat<μ>) -> 1'],
    ],
    'every spelling': ['é1 = 1;;\nmain = $0e\u0301₁', ['a', 'a = 1;;\nmain = a']],
    'to another spelling of itself': ['x1 = 1;;\nmain = $0x1', ['x₁', 'x₁ = 1;;\nmain = x₁']],
    'in half-typed code': ['$0x = 1;;\ny = (x + ;;\nz = x', ['long', 'long = 1;;\ny = (long + ;;\nz = long']],
    'Alef: one of two declarations': [
      `x : nat\n$0x = 1;;\nx : nat\nx = succ x${MAIN}`,
      ['try', `try : nat\ntry = 1;;\nx : nat\nx = succ try${MAIN}`],
    ],
    'Alef: to upper case': [`$0x : nat\nx = 1${MAIN}`, ['X', `X : nat\nX = 1${MAIN}`]],
  },
);

table(
  'a refused rename',
  (file, [newName, why]) => assert.rejects(file.request('textDocument/rename', { newName }), why),
  {
    'captured by an inner binder': [
      'main = let $0x = 1 in\nlet y = 2 in x',
      ['y', /captured by the `y` that is bound on line 2/],
    ],
    'capturing an outer local': ['main = let x = 1 in let $0y = 2 in\nx', ['x', /capture the `x` on line 2/]],
    'capturing a global': ['g = 1;;\nmain = let $0y = 2 in g', ['g', /capture the `g`/]],
    'a global, captured by a local': ['$0g = 1;;\nf = fun (n : nat) -> g', ['n', /captured/]],
    'capturing an unknown name': ['main = let $0x = 1 in y', ['y', /capture/]],
    'a type, captured by a variable': ['type $0A;;\nf = fun [X] (a : A) -> a', ['X', /captured/]],
    'merging two row variables': [
      'f : (unit -> nat<$0e>) -> (unit -> nat<r>) -> nat\nf = fun g h -> 1',
      ['r', /capture/],
    ],
    'a repeated parameter': ['type P X $0Y = nat', ['X', /appears twice/]],
    'a clash': ['$0a = 1;;\nb = 2', ['b', /declared already, on line 2/]],
    'a keyword': ['$0a = 1', ['case', /keyword/]],
    'not a name': ['$0a = 1', ['a b', /not a name/]],
    'a comment': ['$0a = 1', ['a--', /not a name/]],
    'the wildcard': ['main = let $0a = 1 in a', ['_', /binds nothing/]],
    'an upper-case value': ['$0a = 1', ['A', /lower case/]],
    'a lower-case operation': [`${ASK}main = $0Ask ()`, ['ask', /upper case/]],
    'to a predeclared name': [`${ASK}main = $0Ask ()`, ['Read', /predeclared/]],
    'to a built-in label': ['f : unit -> nat<$0e>\nf = fun u -> 1', ['div', /built-in label/]],
    'to main': ['$0a = 1', ['main', /`main`/]],
    'Alef: capturing a later use': [
      `a : nat\na = 1;;\n$0b : nat\nb = 2;;\nc : nat\nc = a${MAIN}`,
      ['a', /capture the `a` on line 6/],
    ],
    'Alef: captured by a later declaration': [
      `$0a : nat\na = 1;;\nb : nat\nb = 2;;\nc : nat\nc = a${MAIN}`,
      ['b', /captured/],
    ],
    'Alef: a function that would become an operation': [
      '$0f : nat -> nat<e>\nf = fun n -> val n;;\nmain : nat<e>\nmain = f 1',
      ['F', /read as an operation/],
    ],
  },
);

table(
  'what cannot be renamed',
  (file, why) => assert.rejects(file.request('textDocument/prepareRename'), why),
  {
    main: ['$0main = 1', /where the program starts/],
    'a predeclared operation': ['signature { Print : nat -> unit }\nmain = $0Print 1', /predeclared/],
    'a predeclared type': ['x : $0Nat\nx = 1', /predeclared/],
    'an unknown name': ['main = $0y', /not declared/],
    'a field': ['main = {$0a = 1}', /has no declaration/],
    'a keyword': ['main = $0succ 1', /Only a value/],
    'a name with a use that an error hides': [
      '$0x = 1;;\ny : nat<x> @ x\ny = x',
      /hides what `x` means on line 2/,
    ],
  },
);
