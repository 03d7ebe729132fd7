import assert from 'node:assert/strict';
import { MAIN, table } from '../support/features';

/** The lines of the hover, without code fences, rules and blank lines. */
async function hovers(file, expected) {
  const found = await file.request('textDocument/hover');
  assert.deepEqual(
    found?.contents.value.split('\n').filter((line) => !/^(```.*|---|)$/.test(line)),
    expected,
  );
}

const OK = 'grade `ok` (exactly one result)';

table('hover', hovers, {
  'a call, with the comment of its function as text': [
    '-- Adds *one* to `n`\nnext = fun (n : nat) -> n + 1;;\nmain = $0next 1',
    [
      'next : nat -> nat',
      `One call has ${OK}.`,
      'Adds \\*one\\* to `n`',
      'next 1 : nat',
      `No effects · ${OK}`,
    ],
  ],
  'the inferred type arguments of a use': [
    'first : A -> B -> A\nfirst a _ = a;;\nmain = $0first 1 ["a"]',
    [
      'first : forall A. forall B. A -> B -> A',
      `One call has ${OK}.`,
      'Here `A` is `nat` and `B` is `List string`.',
      'first 1 ["a"] : nat',
      `No effects · ${OK}`,
    ],
  ],
  'a constructor, with its own comment': [
    '-- A tree\ndata Tree A =\n  | Leaf\n  -- A fork\n  | Node (Tree A, A);;\nf (t : Tree nat) = case t of $0Node _ -> 1 | _ -> 0',
    ['Node : (Tree A, A) -> Tree A', 'A constructor of `Tree`.', 'A fork'],
  ],
  'a data type': [
    'data Tree A = Leaf | Node (Tree A, A);;\nf (t : $0Tree nat) = 1',
    ['data Tree A = Leaf | Node (Tree A, A)'],
  ],
  'a constructor that can tie a loop': [
    'data K = $0K (K -> nat)',
    [
      'K : (K -> nat) -> K',
      'A constructor of `K`.',
      'Opening it has `div`, since its content can tie a loop.',
    ],
  ],
  'an effect': [
    'effect Ask A { Ask : unit -> A }\nf (g : unit -> nat<$0Ask nat>) = 1',
    ['effect Ask A { Ask : unit -> A }'],
  ],
  'what a row variable lacks': [
    'effect Ask A { Ask : unit -> A }\nf : (unit -> nat<Ask nat | e>) -> nat<$0e>\nf g = 1',
    ['e', 'A row variable: it stands for any further effects.', '`e` lacks `Ask`.'],
  ],
  'not a comment that is apart, or that follows code': ['-- Title\n\na = 1;; -- of a\n$0b = 2', ['b : nat']],
  'a term of several lines, without its comments': [
    'main = $0if true -- why\n  then 1 (* one *) else 2',
    ['if true then 1 else 2 : nat', `No effects · ${OK}`],
  ],
  'a function of several parameters': [
    '$0pick = fun (a : nat) (b : nat) -> choose a b',
    [
      'pick : nat -> nat -> nat<choose>',
      `One call has ${OK}. With 2 arguments it has grade \`2\` (exactly 2 results).`,
    ],
  ],
  'an operation, with its comment': [
    'signature {\n  -- Asks\n  Ask : unit -> nat\n}\nmain : nat<$0Ask>\nmain = 1',
    ['Ask : unit -> nat', 'Asks'],
  ],
  'an alias': ['type P X = (X, X);;\nx : $0P nat\nx = (1, 1)', ['type P X = (X, X)']],
  'a type variable': ['f = fun [X <: nat] (x : $0X) -> x', ['X <: nat']],
  'a built-in label': [
    'main : nat<$0div>\nmain = 1',
    ['`div` is a built-in label: the computation may never end.'],
  ],
  'a grade': ['main : nat @ 0$0..3\nmain = 1', ['The grade `0..3` (at most 3 results).']],
  'a hole': ['main = succ $0?h', ['?h : nat']],
  'half-typed code': ['f = fun (n : nat) -> if $0n ==', ['n : nat']],
  'nothing on an unknown name': ['main = $0nope 1'],
  'nothing in a comment': ['main = 1 + (* a$0b *) 2'],
  'Alef: the own row, and not that of a neighbour': [
    `f : nat -> unit<Print | e>\nf = fun n -> let $0x = val (succ n) in Print x${MAIN}`,
    ['x : nat', 'val (succ n) : nat', `No effects · ${OK}`],
  ],
});

table(
  'a hole',
  async ({ diagnostics }, expected) => {
    assert.deepEqual(
      diagnostics.map(({ code, severity }) => [code, severity]),
      [['hole', 2]],
    );
    assert.deepEqual(diagnostics[0].message.split('\n'), expected);
  },
  {
    'tells its type, its row and the names that fit': [
      'zero = 0;;\nyes = true;;\nf : nat -> unit -> nat<Print>\nf = fun n u -> ?result',
      [
        'The hole `?result` needs the type `nat`.',
        'Its row may be `<Print>`.',
        'Names that fit: `n` and `zero`.',
      ],
    ],
    'leaves out a name that is shadowed': [
      'n = 0;;\nmain = let n = () in succ ?h',
      ['The hole `?h` needs the type `nat`.'],
    ],
    'may have any type': ['main = ?h', ['The hole `?h` may have any type.']],
    'Alef: as a computation': [
      'main : bool<Read | e>\nmain = let b = val true in ?h',
      ['The hole `?h` needs the type `bool`.', 'Its row may be `<Read | e>`.', 'Names that fit: `b`.'],
    ],
  },
);
