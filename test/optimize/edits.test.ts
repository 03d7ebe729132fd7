import assert from 'node:assert/strict';
import { DEFAULT_SETTINGS } from '../../server/src/language-api/results';
import { applyEdits } from '../../server/src/trusted/text/edit';
import { errorsIn, open, rewrites } from './support';

const GIMEL = `next = fun (n : nat) -> n + 1;;
maybe = fun (n : nat) -> if n == 0 then fail else n;;
mute : nat<Op1 | e> ->> nat<e>
mute = handler val x -> x, {Op1 u k -> k ()};;
main = `;

const ALEF = `next : nat -> nat<e>
next = fun n -> val (succ n);;
main : (nat -> nat<a>)<Print | e>
main = `;

/** For each law: what the case shows, the body of `main`, and that body after each edit that is offered. */
const CASES: Record<string, [string, string, ...string[]][]> = {
  'dead-computation': [
    ['takes a pattern', 'let (a, b) = (next 1, 2) in 3', '3'],
    ['takes an equation', 'let f (n : nat) = n in 3', '3'],
    ['leaves a pattern that is partly used', 'let (a, b) = (next 1, 2) in b'],
    ['moves the next line up', '\n  let x = next 1 in\n  Print 2', '\n  Print 2'],
    ['takes a step of a sequence', 'next 1; 2', '2'],
    ['keeps comments', '\n  let x = (* a *) next -- b\n    1 in -- c\n  2', '\n  (* a *) -- b\n  -- c\n  2'],
    ['keeps CRLF', '\r\n  let x = next -- b\r\n 1 in\r\n  2', '\r\n  -- b\r\n  2'],
    ['adds parentheses', '3 * let x = 1 in 2 + 4', '3 * (2 + 4)'],
    ['takes a choice with one result', 'let x = choose fail 1 in 2', '2'],
    ['drops parentheses', 'next (let x = 1 in 2)', 'next 2'],
    ['takes an ascribed row at its word', 'let x = (1 : nat<div>) in 2'],
    [
      'keeps a row that a reference needs',
      'let r = ref (fun (u : unit) -> let x = ref 0 in 1) in r := (fun u -> (ref 2, 1).2)',
      'let r = ref (fun (u : unit) -> (1 : nat<alloc>)) in r := (fun u -> (ref 2, 1).2)',
    ],
    ['leaves what may fail', 'let x = maybe 1 in 2'],
    ['leaves a read of code', 'let r = ref next in let x = !r in r := next'],
  ],
  'duplicate-computation': [
    [
      'reuses the names of a pattern',
      'let (a, _) = (maybe 1, 2) in let (c, d) = (maybe 1, 2) in a + c + d',
      'let (a, d1) = (maybe 1, 2) in a + a + d1',
    ],
    ['tells the subtraction of two types apart', 'let a : nat = 1 - 2 in let b : int = 1 - 2 in (a, b)'],
    ['tells a string from a number', 'let a = 1 in let b = "1" in (a, b)'],
    [
      'reaches into a function',
      'let a = maybe 1 in fun (n : nat) -> let b = maybe 1 in a + b',
      'let a = maybe 1 in fun (n : nat) -> a + a',
    ],
    [
      'ignores bound names',
      'let f = fun (x : nat) -> x in let g = fun (y : nat) -> y in f (g 1)',
      'let f = fun (x : nat) -> x in f (f 1)',
    ],
    [
      'renames a hidden name',
      'let a = next 1 in let b = next 1 in let a = a + 1 in a + b',
      'let a1 = next 1 in let a = a1 + 1 in a + a1',
    ],
    ['names a wildcard', 'let _ = maybe 1 in let b = maybe 1 in b + 1', 'let b1 = maybe 1 in b1 + 1'],
    ['takes a repeated write', 'let r = ref 0 in r := 1; r := 1; !r', 'let r = ref 0 in r := 1; !r'],
    [
      'keeps a wider type',
      'let a = {x = 1, y = 2} in let b : {x : nat} = {x = 1, y = 2} in let r = ref b in r := {x = a.y}',
      'let a = {x = 1, y = 2} in let r = ref (a : {x : nat}) in r := {x = a.y}',
    ],
    ['leaves a write that is not adjacent', 'let r = ref 0 in r := 1; Print !r; r := 1; !r'],
    ['leaves a write that reads', 'let r = ref 0 in r := !r + 1; r := !r + 1; !r'],
    ['leaves what is out of scope', '(let a = next 1 in a + 1) + (let b = next 1 in b + 1)'],
  ],
  failure: [
    ['keeps the type', 'maybe 1 + fail', 'fail [nat]'],
    ['names no type where one is expected', 'next (maybe 1; fail); Print 1', 'fail [nat]; Print 1'],
    ['leaves `fail` itself', 'Print 1; (val fail : nat)'],
  ],
  'both-fail': [['keeps comments', 'if true (* a *) then fail [nat] else fail', 'fail [nat] (* a *)']],
  'fails-earlier': [['takes a sequence', 'fail; Print 1', 'fail [unit]']],
  'handler-idempotent': [
    ['takes a search', 'try choose 1 (maybe 2) with choose 1 (maybe 2)', 'choose 1 (maybe 2)'],
  ],
  'dead-handler': [
    ['drops parentheses', 'next (try 1 with 2)', 'next 1'],
    ['takes an ascribed grade at its word', 'try (1 : nat @ errok) with 2'],
    [
      'lines up what it keeps',
      '\n  try\n    Print 1; (* a\n    b *)\n\n    2\n  with 3 -- c\n',
      '\n  Print 1; (* a\n    b *)\n\n  2 -- c\n',
    ],
    ['closes a parenthesis after a comment', '2 * try 1 + 2 with -- a\n  3\n', '2 * (1 + 2 -- a\n  )\n'],
    ['leaves no empty line after a comment', 'try 1 with -- a\n  2\n', '1 -- a\n'],
    ['keeps needed parentheses', '2 * try (Print 1; 3) with 2', '2 * (Print 1; 3)'],
    [
      'keeps the joined type',
      'let r = ref (try {a = 1, b = 2} with {a = 3}) in r := {a = 4}',
      'let r = ref ({a = 1, b = 2} : {a : nat}) in r := {a = 4}',
    ],
  ],
  'failed-try': [['takes a typed `fail`', 'try fail [nat] with maybe 1', 'maybe 1']],
  'choose-unit': [['takes either side', 'choose (maybe 1) fail', 'maybe 1']],
  'let-return': [
    ['spells out an equation', 'let f (n : nat) = n in f', 'fun (n : nat) -> n'],
    ['keeps an annotation', 'let f : nat -> nat = fun x -> x in f', '(fun x -> x : nat -> nat)'],
  ],
  'unused-handler': [
    ['takes an inline handler', 'handle next 1 with | Op1 () k -> k ()', 'next 1'],
    ['leaves one that changes the result', 'handle next 1 with | val n -> n + 1'],
    [
      'follows a type application',
      'let h = fun [X] -> (handler val x -> (x : X), {} : X ->> X) in with h [nat] handle 1',
      'let h = fun [X] -> (handler val x -> (x : X), {} : X ->> X) in 1',
    ],
    ['follows a local name', 'let h = mute in with h handle Read ()', 'let h = mute in Read ()'],
    ['leaves a handler that is a parameter', 'fun (h : nat<Op1> ->> nat) -> with h handle 1'],
  ],
  'handler-associative': [
    [
      'keeps the lines',
      '\n  try maybe 1\n  with try maybe 2\n  with maybe 3',
      '\n  try (try maybe 1\n  with maybe 2)\n  with maybe 3',
    ],
    [
      'groups to the right',
      'try (try maybe 1 with maybe 2) with maybe 3',
      'try maybe 1 with (try maybe 2 with maybe 3)',
    ],
  ],
  'choose-associative': [
    ['groups to the right', 'choose (choose 1 (* a *) 2) 3', 'choose 1 (choose (* a *) 2 3)'],
  ],
  'let-associative': [
    [
      'moves comments with their step',
      '\n  let y =\n    -- a\n    let x = Read () in -- b\n    x + 1 in\n  y * y',
      '\n  -- a\n  let x = Read () in -- b\n  let y =\n    x + 1 in\n  y * y',
    ],
    [
      'flattens',
      '\n  let y = (let x = Read () in x + 1) in\n  y * y',
      '\n  let x = Read () in\n  let y = x + 1 in\n  y * y',
    ],
    ['nests', 'let x = Read () in let y = x + 1 in y * y', 'let y = (let x = Read () in x + 1) in y * y'],
  ],
  'inline-value': [
    ['spells out an equation', 'let f (n : nat) = n in f 1', '(fun (n : nat) -> n) 1'],
    ['keeps a numeral an int', 'let n : int = 1 in n - 2', '(1 : int) - 2'],
    ['reaches into a string', 'let s = "a" in "${s}!"', '"${"a"}!"'],
    ['keeps a comment once', 'let p = (1, (* a *) 2) in p.1 + p.2', '(* a *) (1, 2).1 + (1, 2).2'],
    [
      'renames what would capture',
      'fun (n : nat) -> let m = n in fun (n : nat) -> m + n',
      'fun (n : nat) -> fun (n1 : nat) -> n + n1',
    ],
    ['keeps an annotation', 'let f : nat -> nat = fun x -> x in ref f', 'ref (fun x -> x : nat -> nat)'],
    ['drops one that the argument tells', 'let f : nat -> nat = fun x -> x in f 1', '(fun x -> x) 1'],
    ['leaves a computation', 'let x = Read () in x + x'],
  ],
  commute: [
    [
      'renames what would capture',
      'fun (b : nat) -> let a = maybe b in let b = maybe 2 in a + b',
      'fun (b : nat) -> let b1 = maybe 2 in let a = maybe b in a + b1',
    ],
    [
      'moves comments with their step',
      '\r\n  -- a\r\n  let a = Read () in -- b\r\n  let b = 1 in (* c *)\r\n  a + b',
      '\r\n  let b = 1 in (* c *)\r\n  -- a\r\n  let a = Read () in -- b\r\n  a + b',
    ],
    ['leaves two operations', 'let a = Read () in let b = Read () in a - b'],
  ],
  'pure-lambda-hoist': [
    [
      'leaves an equation its other parameters',
      'let f (a : nat) (b : nat) = let c = next a in b + c in f 1 2',
      'let f (a : nat) = let c = next a in fun (b : nat) -> b + c in f 1 2',
    ],
    [
      'splits the parameters',
      'fun (a : nat) (b : nat) -> let c = next a in b + c',
      'fun (a : nat) -> let c = next a in fun (b : nat) -> b + c',
    ],
    ['goes back in', 'let c = next 1 in fun (b : nat) -> b + c', 'fun (b : nat) -> let c = next 1 in b + c'],
    [
      'renames what would be hidden',
      'fun (c : nat) -> let c = next 1 in c + 1',
      'let c1 = next 1 in fun (c : nat) -> c1 + 1',
    ],
    ['leaves an allocation', 'fun (b : nat) -> let r = ref 0 in r := b'],
  ],
};

describe('the edit of a law', () => {
  for (const [law, cases] of Object.entries(CASES)) {
    for (const [title, before, ...after] of cases) {
      it(`${law} ${title}`, () => {
        const prelude = before.includes('\r') ? GIMEL.replaceAll('\n', '\r\n') : GIMEL;
        assert.deepEqual(errorsIn(prelude + before), []);
        assert.deepEqual(
          rewrites(law, prelude + before).map((text) => text.slice(prelude.length)),
          after,
        );
      });
    }
  }

  it('is spelled in Alef in an Alef file', () => {
    const edited = (law: string, body: string) =>
      rewrites(law, ALEF + body, 'alef').map((text) => text.slice(ALEF.length));
    assert.deepEqual(edited('inline-value', 'let F = val next in let n = (F) 1 in val next'), [
      'let n = (next) 1 in val next',
    ]);
    assert.deepEqual(edited('duplicate-computation', 'let F = val next in let g = val next in g 1; val F'), [
      'let F = val next in (F) 1; val F',
    ]);
    const idle = '(handler val x -> val x, {} : (nat -> nat<d>)<e> ->> (nat -> nat<d>)<e>)';
    assert.deepEqual(
      edited(
        'unused-handler',
        `let f = with ${idle} handle if true then val (fun x -> val x) else val fun y -> val y in val next`,
      ),
      [
        'let f = if true then val (fun x -> val x : nat -> nat<d>) else val (fun y -> val y : nat -> nat<d>) in val next',
      ],
    );
    assert.deepEqual(edited('pure-lambda-hoist', 'val (fun x -> let y = next 1 in next y)'), [
      'let y = next 1 in val (fun x -> next y)',
    ]);
  });

  it('keeps the row that a declaration below needs', () => {
    const above = 'f = fun (u : unit) -> let x = ref 0 in 1;;\n';
    const edited = (main: string) =>
      rewrites('dead-computation', above + main).map((text) => text.split(';;')[0]);
    assert.deepEqual(edited('main = f ()'), ['f = fun (u : unit) -> 1']);
    assert.deepEqual(edited('main = let r = ref f in r := (fun u -> (ref 1, 2).2)'), [
      'f = fun (u : unit) -> (1 : nat<alloc>)',
    ]);
  });

  it('is refused if the declaration would no longer check', () => {
    const program = (call: string) => `f : nat -> nat<div>\nf = fun n -> let y = 1 in ${call} y`;
    assert.equal(rewrites('pure-lambda-hoist', program('succ')).length, 1);
    assert.deepEqual(rewrites('pure-lambda-hoist', program('f')), []);
  });

  it('is not proposed for a name that is returned at a type', () => {
    assert.deepEqual(
      open('main = let id = fun [X] (x : X) -> x in id [nat]').diagnostics(DEFAULT_SETTINGS),
      [],
    );
  });

  it('keeps the fields of the copy that `fix` makes, which come from a type and can be printed', () => {
    const types =
      'type Two = {f : nat -> nat<div>, g : nat -> nat<div>};; type Owt = {g : nat -> nat<div>, f : nat -> nat<div>};;\n';
    const twice = `${types}main = let a = fix (fun (r : Two) -> r) in let b = fix (fun (r : Owt) -> r) in (a, b)`;
    assert.deepEqual(open(twice).diagnostics(DEFAULT_SETTINGS), []);
    const step = 'let t : Two -> Two = fun (r : Owt) -> r in t';
    for (const program of [`main = fix (${step})`, `step = ${step};; main = fix step`]) {
      const [after] = rewrites('let-return', types + program);
      assert.match(after, /\(fun \(r : Owt\) -> r : Two -> Two\)/);
    }
  });

  it('is not offered on the word of a declaration with an error or a hole', () => {
    const program = (body: string) =>
      `base : nat -> nat\nbase = fun n -> ${body};;\nmid = fun (n : nat) -> base n;;\nmain = let x = mid 1 in 2`;
    assert.equal(rewrites('dead-computation', program('n')).length, 1);
    for (const body of ['Print n; n', '?later', '(']) {
      assert.deepEqual(rewrites('dead-computation', program(body)), []);
      const codes = open(program(body))
        .diagnostics(DEFAULT_SETTINGS)
        .map(({ code }) => code);
      assert.ok(!codes.includes('dead-computation'), body);
    }
  });
});

describe('optimizations in the editor', () => {
  const text = `${GIMEL}let a = next 1 in let b = next a in -- why\n  try maybe 2 with maybe 2`;

  it('fixes all, including what each fix lays bare', () => {
    const [action] = open(text).codeActions(
      { start: 0, end: 0 },
      DEFAULT_SETTINGS,
      (kind) => kind === 'source.fixAll.gimel',
    );
    assert.equal(applyEdits(text, action.edits()), `${GIMEL}-- why\n  maybe 2`);
  });

  it('says what it has fixed', () => {
    const [action] = open(text).codeActions(
      { start: 0, end: 0 },
      DEFAULT_SETTINGS,
      (kind) => kind === 'source.fixAll.gimel',
    );
    action.edits();
    assert.equal(action.summary?.(), 'Applied 3 optimizations: dead-computation (2) and handler-idempotent.');
  });

  it('reports them as loudly as the setting says, and fades dead code', () => {
    const reported = (optimizationSeverity) =>
      open(text)
        .diagnostics({ ...DEFAULT_SETTINGS, optimizationSeverity })
        .map(({ code, severity, unnecessary }) => [code, severity, unnecessary]);
    assert.deepEqual(reported('warning'), [
      ['dead-computation', 'warning', true],
      ['handler-idempotent', 'warning', true],
    ]);
    assert.deepEqual(reported('off'), []);
  });

  it('offers a refactoring of `let` only at its head', () => {
    const program = 'main = let x = 1 in\n  x + x';
    const lawsAt = (offset: number) =>
      open(program)
        .codeActions({ start: offset, end: offset }, DEFAULT_SETTINGS)
        .flatMap(({ optimization }) => optimization?.law ?? []);
    assert.deepEqual([lawsAt(11), lawsAt(program.length)], [['inline-value', 'evaluate'], []]);
  });

  it('shows the law, condition, evidence and theorem of an edit', () => {
    const at = text.indexOf('let b');
    const [action] = open(text).codeActions({ start: at, end: at }, DEFAULT_SETTINGS);
    const certificate = action.optimization?.certificate() ?? '';
    for (const part of [
      '`dead-computation`',
      '`x` is unused',
      '`next a` has the own row `<>` and the grade `ok`',
      '`dead_computation`',
    ]) {
      assert.ok(certificate.includes(part), `${part} is not in ${certificate}`);
    }
  });

  const NEAR_MISSES = [
    ['let $0x = Print 1 in 2', 'kept: may perform `Print`'],
    ['fun (f : unit -> nat<e>) -> let $0x = f () in 2', 'kept: may do whatever the row variable'],
    [
      'let r = ref 0 in let a = !r in r := 1; let $0b = !r in a + b',
      '`r := 1` in between may write to a reference',
    ],
    ['$0try choose (Print 1; 1) 2 with 3', 'runs all its branches before'],
    ['$0try maybe (Read ()) with maybe (Read ())', 'kept: may perform `Read`'],
    ['$0Print 1; fail', 'never has a result, but it is kept: may perform `Print`'],
    ['fun (f : unit -> nat<e>) -> $0with mute handle f ()', 'kept: may perform one through the row variable'],
  ];
  for (const [marked, reason] of NEAR_MISSES) {
    it(`says why it keeps ${marked}`, () => {
      const shown = open(GIMEL + marked.replace('$0', '')).hover(
        GIMEL.length + marked.indexOf('$0'),
      )?.markdown;
      assert.ok(shown?.includes(reason), shown);
    });
  }
});
