import assert from 'node:assert/strict';
import { table } from '../support/features';

/** The title, then each place as `code ⊢ text`. A pattern stands for a refusal. */
async function explains(file, expected) {
  const { refused, title, places } = await file.request('gimel/explainEffect');
  if (expected instanceof RegExp) return assert.match(refused ?? title, expected);
  assert.deepEqual(
    [refused ?? title, ...(places ?? []).map(({ range, text }) => `${file.textAt(range)} ⊢ ${text}`)],
    expected,
  );
}

const LOG = 'log = fun (n : nat) -> Print n;;\n';
const PRINTS = 'Print n ⊢ `log` performs `Print`';
const QUIET =
  'quiet : unit<Print | e> ->> unit<e>\nquiet = handler val x -> val x, { Print n k -> k () };;\n';

table('why a label is in a row', explains, {
  'a chain of calls': [
    `${LOG}step = fun (n : nat) -> log n; n;;\nmain : nat<Read, $0Print>\nmain = step (Read ())`,
    ['Why `main` has `Print`', 'step (Read ()) ⊢ `main` calls `step`', 'log n ⊢ `step` calls `log`', PRINTS],
  ],
  'through a pipe, and past a handler of some of its operations': [
    'effect S X { Get : unit -> X, Set : X -> unit }\nput (n : nat) = Set n;;\nmain : unit<$0S nat>\nmain = handle 1 |> put with Get _ k -> k 1',
    ['Why `main` has `S`', '1 |> put ⊢ `main` calls `put`', 'Set n ⊢ `put` performs `Set`'],
  ],
  'through an argument': [
    `${LOG}apply = fun (f : nat -> unit<e>) (n : nat) -> f n;;\nmain : unit<$0Print>\nmain = apply log 1`,
    [
      'Why `main` has `Print`',
      'apply log 1 ⊢ `main` calls `apply`',
      'f ⊢ `apply` uses its parameter `f`, which is `log`',
      PRINTS,
    ],
  ],
  'through a local function and a field': [
    'f : nat -> unit<$0Print>\nf = fun n -> let r = {a = fun (m : nat) -> Print 0, b = fun (m : nat) -> Print m} in let go = fun (m : nat) -> r.b m in go n',
    [
      'Why `f` has `Print`',
      'go n ⊢ `f` calls `go`',
      'r.b m ⊢ `go` calls `r.b`',
      'Print m ⊢ `f` performs `Print`',
    ],
  ],
  'past a call that is handled': [
    `${LOG}${QUIET}main : unit<$0Print>\nmain = (with quiet handle log 1); Print 2`,
    ['Why `main` has `Print`', 'Print 2 ⊢ `main` performs `Print`'],
  ],
  'from a clause, and not from the call that it takes': [
    'echo : unit<Print> ->> unit<Print>\necho = handler val x -> x, { Print n k -> k (); Print (n + 1) };;\nmain : unit<$0Print>\nmain = with echo handle Print 1',
    [
      'Why `main` has `Print`',
      'echo ⊢ `main` handles with `echo`',
      'Print (n + 1) ⊢ `echo` performs `Print`',
    ],
  ],
  'past a recursive call': [
    'f : nat -> unit<$0Print, div>\nf = fun n -> f n; Print n',
    ['Why `f` has `Print`', 'Print n ⊢ `f` performs `Print`'],
  ],
  recursion: [
    'main : nat<$0div>\nmain = let rec go (n : nat) : nat<div> = go n in go 1',
    [
      'Why `main` has `div`',
      'go 1 ⊢ `main` calls `go`',
      'go n ⊢ `go` calls `go` again, and so may never end',
    ],
  ],
  'past a failure that is caught': [
    'f : nat -> nat<$0fail>\nf = fun n -> (try fail with 1) + (fail [nat])',
    ['Why `f` has `fail`', 'fail [nat] ⊢ `f` fails'],
  ],
  'a parameter': [
    'f : (nat -> unit<Print>) -> unit<$0Print>\nf = fun g -> g 1',
    ['Why `f` has `Print`', 'g 1 ⊢ `f` calls `g`, whose type allows `Print`'],
  ],
  'from a call': [
    `${LOG}main = $0log 1`,
    ['Why this call has `Print`', 'log 1 ⊢ `main` calls `log`', PRINTS],
  ],
  'the input of a handler': [
    QUIET.replace('<Print', '<$0Print'),
    ['Where `Print` is handled', 'Print n k -> k () ⊢ `quiet` has a clause for `Print`'],
  ],
  'half-typed code': [
    `${LOG}main : unit<$0Print>\nmain = log 1; if`,
    ['Why `main` has `Print`', 'log 1 ⊢ `main` calls `log`', PRINTS],
  ],
  'a label that is only allowed': ['main : nat<$0Print>\nmain = 1', /only allows it/],
  'a row variable': ['main : nat<Print | $0e>\nmain = 1', /row variable/],
  'neither a label nor a call': ['main = $01', /Put the cursor/],
  'Alef: a function that is returned': [
    'make : nat -> (nat -> unit<Print | e>)<r>\nmake = fun a -> val (fun b -> Print b);;\nmain : unit<$0Print | e>\nmain = let f = make 1 in f 2',
    ['Why `main` has `Print`', 'f 2 ⊢ `main` calls `f`', 'Print b ⊢ `make` performs `Print`'],
  ],
});

const CALL = 'log = fun (n : nat) -> $0Print n;;\n';
const TITLE = 'What may take this `Print`';
const TAKES = 'with quiet ⊢ `quiet` takes it, around a call in ';

table('what takes an operation', explains, {
  'the nearest handler only': [
    `${QUIET}${QUIET.replaceAll('quiet', 'outer')}main = with outer handle with quiet handle $0Print 1`,
    [TITLE, `${TAKES}\`main\``],
  ],
  'a handler at one use, and none at another': [
    `${CALL}${QUIET}calm = fun (n : nat) -> with quiet handle log n;;\nmain = calm 1; log 2`,
    [
      TITLE,
      `${TAKES}\`calm\``,
      'main ⊢ It may leave `main` unhandled, and then the outside world answers it',
    ],
  ],
  'a handler in the function that it is passed to': [
    `${QUIET}mute = fun (f : unit -> unit<Print>) -> with quiet handle f ();;\nmain = mute (fun u -> $0Print 1)`,
    [TITLE, `${TAKES}\`mute\``],
  ],
  'not the handler around a function that is called later': [
    'keep : (unit -> unit<Print>)<Print> ->> (unit -> unit<Print>)\nkeep = handler val x -> x, { Print n k -> k () };;\nmain = let f = with keep handle fun u -> $0Print 1 in f ()',
    [TITLE, 'main ⊢ It may leave `main` unhandled, and then the outside world answers it'],
  ],
  'a handler that is a parameter': [
    'f = fun (h : unit<Print> ->> unit) -> with h handle $0Print 1',
    [TITLE, 'h ⊢ `h` takes it in `f`, going by its type'],
  ],
  'a call that nothing reaches': [`${CALL}${QUIET}`, /No handler is seen/],
  'no handler at all': [CALL, /No handler has a clause/],
  'Alef: from a clause, the handler outside': [
    `${QUIET}echo : unit<Print | e> ->> unit<Print | e>\necho = handler val x -> val x, { Print n k -> $0Print n };;\nmain : unit<e>\nmain = with quiet handle with echo handle Print 1`,
    [TITLE, `${TAKES}\`main\``],
  ],
});
