import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { mock } from 'node:test';
import { ROOT } from '../../scripts/support/paths';
import { engineOf } from '../../server/src/compiler/script';
import { scriptOf } from '../properties/support/compiled';
import { errorsOf, open, runBothWays } from '../properties/support/programs';
import { Files } from '../support/files';

function checked(text: string) {
  const document = open('gimel', text);
  assert.deepEqual(errorsOf(document), []);
  return document;
}

/** It is also compared with the machine's, on stacks of several sizes. */
const resultOf = (text: string) => runBothWays(checked(text), 1000).lines.join('\n');

const times = (count: number, make: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => make(index));

describe('compiled code', () => {
  it('is as its snapshot has it', () => {
    const [source, snapshot] = ['gimel', 'snap'].map((ending) =>
      join(ROOT, `test-fixtures/compiled/sample.${ending}`),
    );
    const { text } = scriptOf(new Files({ sample: readFileSync(source, 'utf8') }).program('sample'));
    if (process.env.UPDATE_SNAPSHOTS) writeFileSync(snapshot, `${text}\n`);
    assert.equal(`${text}\n`, readFileSync(snapshot, 'utf8'));
  });

  describe('makes a loop of a tail call, and leaves alone what', () => {
    it('a closure has kept', () => {
      const text = `gather : nat -> List (unit -> nat) -> List (unit -> nat)
        gather n found = match n with | 0 -> found | succ m -> gather m ((fun () -> n) :: found);;
        main = case gather 3 [] of [a, b, c] -> [a (), b (), c ()] | _ -> []`;
      assert.equal(resultOf(text), '=> [1, 2, 3]');
    });

    it('a continuation has kept', () => {
      assert.equal(resultOf('main = prec 2 0 (sum i. 10 * sum + choose i 5)'), '=> 1\n=> 5\n=> 51\n=> 55');
    });

    it('a later argument needs', () => {
      const text = `rotate : nat -> nat -> nat -> nat -> List nat
        rotate n a b c = match n with | 0 -> [a, b, c] | succ m -> rotate m b c a;;
        main = rotate 2 1 2 3`;
      assert.equal(resultOf(text), '=> [3, 1, 2]');
    });
  });

  describe('hides the inner handlers from a clause that runs in place', () => {
    const under = (clause: string) => `signature { Ask : unit -> nat, Tell : unit -> nat }
      told () = Tell ();;
      main = handle (handle (handle Ask () with Tell () k -> k 1) with Ask () k -> k (${clause})) with Tell () k -> k 2`;

    it('if it never unwinds', () => assert.equal(resultOf(under('told ()')), '=> 2'));

    it('if it ends in a handler of its own, which is saved', () => {
      const clause = 'handle choose 10 20 with | val x -> x + told () | Op1 () k -> k ()';
      assert.equal(resultOf(under(clause)), '=> 12\n=> 22');
    });
  });

  it('lets a reference that starts with a small number hold and show anything', () => {
    const text = `main = let r = ref (1 : Top) in let n = ref 1 in r := "a"; n := !n * ${2n ** 53n}; (r, n, !r, !n)`;
    assert.equal(resultOf(text), `=> (<ref>, <ref>, "a", ${2n ** 53n})`);
  });

  it('keeps a tuple in a constructor whole', () => {
    const text = `data Pair = Pair (nat, nat);;
      open (p : Pair) = case p of Pair both -> both;;
      main = let long = (1, 2, 3) in (Pair long, open (Pair long), Pair long == Pair (1, 2), "\${Pair long}", Some long)`;
    assert.equal(resultOf(text), '=> (Pair (1, 2, 3), (1, 2, 3), true, "Pair (1, 2)", Some (1, 2, 3))');
  });

  it('compares and shows data that nests its parameter', () => {
    const text = `data Nest A = End | More (A, Nest (A, A));;
      wide = {a = true, b = 2};;
      nest : Nest {a : nat}
      nest = More (wide, More ((wide, wide), End));;
      main = println "\${nest}"; nest == More ({a = 1}, More (({a = 1}, {a = 1}), End))`;
    assert.equal(resultOf(text), 'More ({a = 1}, More (({a = 1}, {a = 1}), End))\n=> true');
  });

  it('reaches a hole in a threaded state no sooner than the machine', () => {
    const text = `later (n : nat) = n + ?next;;
      main = (handle Op1 (); Print 1 with | val _ -> fun (s : nat) -> s | Op1 () k -> fun s -> k () (later s)) 0`;
    assert.deepEqual(runBothWays(checked(text)), { lines: ['1'], end: 'at a hole' });
  });

  describe('keeps a threaded state in its handler, if', () => {
    const COUNT = `signature { Tick : unit -> nat }
      ticks () = Tick () + 10 * Tick ();;`;
    const counted = (clause = 'k s (s + 1)') =>
      `handle ticks () with | val x -> fun (s : nat) -> (x, s) | Tick () k -> fun s -> ${clause}`;
    const uses: Record<string, [string, string]> = {
      'its function is named, and called twice': [
        `main = let f = ${counted()} in (f 1, f 2)`,
        '((21, 3), (32, 4))',
      ],
      'the first state has effects': [`main = (${counted()}) !(ref 1)`, '(21, 3)'],
      'the first state is piped in': [`main = 1 |> ${counted()}`, '(21, 3)'],
      'a helper puts it in place': [`counting () = ${counted()};; main = counting () 1`, '(21, 3)'],
      'it resumes in two steps': [`main = (${counted('let f = k s in f (s + 1)')}) 1`, '(21, 3)'],
      'it names what the resumption gives': [
        `main = (${counted('let all = k s (s + 1) in all')}) 1`,
        '(21, 3)',
      ],
      'it has two': [
        `main = let f = (handle ticks () with | val x -> fun (s : nat) (t : nat) -> (x, s, t) | Tick () k -> fun s t -> k s t (s + t)) 1 in
          (f 2, f 5)`,
        '((21, 3, 5), (51, 6, 11))',
      ],
      'its val clause is not written as a function': [
        `pair (x : nat) (s : nat) = (x, s);;
        main = (handle ticks () with | val x -> pair x | Tick () k -> fun s -> k s (s + 1)) 1`,
        '(21, 3)',
      ],
      'a function makes it': [
        `by (n : nat) = (handler val x -> fun s -> x + s, { Tick u k -> fun s -> k s (s + n) } : nat<Tick> ->> (nat -> nat));;
        main = ((with by 2 handle ticks ()) 1, (with by 2 handle 5) 1)`,
        '(36, 6)',
      ],
    };
    for (const [how, [text, result]] of Object.entries(uses))
      it(how, () => {
        assert.equal(resultOf(`${COUNT} ${text}`), `=> ${result}`);
        assert.doesNotMatch(scriptOf(checked(`${COUNT} ${text}`).program).text, /\$capture\(/);
      });

    it('the first operation is passed on by an inner handler, which is asked only once', () => {
      const text = `signature { Add : nat -> nat }
        main = let count = ref 0 in
          let f = handle (handle Add 1 with Add n k -> (count := !count + 1; k (Add (n + 10)))) with
            | val x -> fun (s : nat) -> (x : nat<read, write>) | Add n k -> fun s -> k (n + s) s in
          (f 100, f 200, !count)`;
      assert.equal(resultOf(text), '=> (111, 211, 1)');
    });
  });

  describe('takes a long', () => {
    const one = 'one () = handle Op1 (); 1 with Op1 () k -> k () + 0;;';
    const long = {
      'chain of bindings that all stay live': `main = ${times(300, (i) => `let x${i} = one () in`).join(' ')} ${times(300, (i) => `x${i}`).join(' + ')}`,
      'chain of branches': `main = let n = 300 in 0 + (${times(301, (i) => `if one () * n == ${i} then ${i} else`).join(' ')} 0)`,
      'case whose value is used': `main = 1 + (case 299 * one () of ${times(400, (i) => `| ${i} -> ${i} * one ()`).join(' ')} | _ -> 0)`,
      'list of calls': `count : List nat -> nat count xs = case xs of [] -> 0 | x :: rest -> x + count rest;;
        main = count [${times(300, () => 'one ()').join(', ')}]`,
      'chain of declarations': `f0 (n : nat) = n;; ${times(300, (i) => `f${i + 1} (n : nat) = 1 + f${i} n;;`).join('\n')} main = f300 0`,
    };
    for (const [what, text] of Object.entries(long))
      it(what, () => assert.equal(resultOf(`${one}\n${text}`), '=> 300'));
  });

  describe('grows about as its text does, and not as the square, for', () => {
    const reads = (count: number) => times(count, () => 'Read ()');
    const wide: Record<string, (count: number) => string> = {
      'a chain of live bindings': (count) =>
        `${times(count, (i) => `let x${i} = Read () in`).join(' ')} [${times(count, (i) => `x${i}`)}]`,
      'a tuple of calls': (count) => `(${reads(count)})`,
      'a record of calls': (count) => `{${reads(count).map((read, i) => `f${i} = ${read}`)}}`,
      'a string of calls': (count) => `"${reads(count).map((read) => `\${${read}}`)}"`,
    };
    for (const [what, make] of Object.entries(wide))
      it(what, () => {
        const [small, large] = [200, 400].map((count) => checked(`main = ${make(count)}`));
        assert.ok(scriptOf(large.program).text.length < 2.5 * scriptOf(small.program).text.length);
        assert.equal(runBothWays(small).lines.length, 201);
      });
  });

  it('does not nest the arms of a long case, which a small stack could not parse', () => {
    const text = `main = 1 + (case Read () of ${times(100, (i) => `| ${i} -> ${i}`).join(' ')} | _ -> 0)`;
    assert.doesNotMatch(scriptOf(checked(text).program).text, /else if/);
  });

  it('does not nest the shape of a deep type, even one inside its own data', () => {
    const nested = (open: string, core: string) => open.repeat(60) + core + '}'.repeat(60);
    const text = `data Deep = End | More ${nested('{a : ', 'Deep')};;
      main = let deep = More ${nested('{a = ', 'End')} in (deep == More ${nested('{a = ', 'deep')}, "\${deep}" != "")`;
    assert.equal(resultOf(text), '=> (false, true)');
    assert.doesNotMatch(scriptOf(checked(text).program).text, /(\] \}\]){20}/);
  });

  describe('takes constant space for', () => {
    const ASK =
      'signature { Ask : unit -> nat } forever : unit -> nat<Ask, div> forever () = Ask (); forever ();;';
    const endless = {
      'calls between functions': `ping : nat -> nat<div> ping n = pong n;; pong : nat -> nat<div> pong n = ping n;; main = ping 0`,
      'calls in a branch whose result is named':
        'spin : nat -> nat<div> spin n = let next = if n > 5 then 0 else if n > 1 then 1 else spin n in next;; main = spin 0',
      'calls of an unknown function':
        'main = let r = ref (fun (n : nat) -> (n : nat<read, div>)) in r := (fun n -> !r n); !r 0',
      'calls by fix':
        'main = (fix (fun (self : {f : nat -> nat<div>}) -> {f = fun (n : nat) -> self.f n})).f 0',
      'resumptions from a closure': `${ASK} main = let run = handle forever () with | val x -> fun (s : nat) -> (x : nat<div>) | Ask () k -> fun s -> k s s in run 0`,
      'clauses that call outwards': `${ASK} main = handle (handle forever () with Ask () k -> k (Ask () + 1)) with Ask () k -> (fun (f : nat -> nat<div>) -> f 1) k`,
      'clauses that start again':
        'again : nat -> nat<div> again n = handle Throw n with Throw m _ -> again m;; main = again 0',
      'branches that fail at once': 'main = prec 1000000000000 0 (sum _. choose fail sum)',
    };

    function outgrows(text: string, depth: number) {
      const engine = engineOf(scriptOf(checked(text).program), { room: 20, fuel: 1000 });
      for (let slices = 0; slices < 20; slices++) {
        assert.equal(engine.advance(), undefined);
        if (engine.isDeeperThan(depth)) return true;
      }
      return false;
    }

    for (const [what, text] of Object.entries(endless))
      it(what, () => assert.equal(outgrows(text, 10), false));

    it('but not for a call that is not in tail position, nor for untried branches', () => {
      assert.ok(outgrows('deep : nat -> nat<div> deep n = 1 + deep n;; main = deep 0', 10_000));
      assert.ok(outgrows('main = prec 1000000000000 0 (sum _. choose sum 1)', 5000));
    });
  });

  it('pauses in a recursion that is neither deep nor a loop, with its output so far', () => {
    const run: any = checked(
      'slow : nat -> nat<div> slow n = if n < 2 then n else slow (n - 1) + slow (n - 2);; main = Print 1; slow 100',
    ).run({});
    assert.deepEqual(
      [run.next().value, run.next().value],
      [{ kind: 'output', line: '1' }, { kind: 'pause' }],
    );
  });

  describe('pauses within a few rounds of a loop that', () => {
    const long = 'prec 50000 [] (xs i. i :: xs)';
    const wide = times(3, (i) => `f${i + 1} (n : nat) = ${times(30, () => `f${i} n`).join(' + ')};;`);
    const slow: Record<string, [declarations: string, step: string]> = {
      'appends a long list': [`xs = ${long};;`, 'xs ++ []'],
      'compares long lists': [`xs = ${long};; ys = ${long};;`, 'xs == ys'],
      'shows a long list': [`xs = ${long};;`, '"${xs}"'],
      'compares long strings': ['s = prec 19 "a" (s _. s ++ s);;', 's < s'],
      'divides huge numbers': ['n = prec 18 3 (n _. n * n);;', 'n / n'],
      'makes a large tree of calls with no recursion': [`f0 (n : nat) = n;; ${wide.join(' ')}`, 'f3 1'],
    };
    for (const [what, [declarations, step]] of Object.entries(slow))
      it(what, () => {
        const text = `${declarations} main = let last = ref (() : Top) in Print 1; prec 20 () (_ _. last := ${step})`;
        const engine = engineOf(scriptOf(checked(text).program), { room: 100, fuel: 10_000 });
        while (!engine.advance());
        assert.equal(engine.advance(), undefined);
      });
  });

  it('leaves the run to the machine where the host forbids compiling', () => {
    const document = checked('main = 1 + 1');
    const forbidden = mock.method(globalThis, 'Function', function () {
      throw new EvalError('refused by the content security policy');
    });
    try {
      assert.equal((document.run({}) as any).next().value.line, '=> 2');
      assert.equal(forbidden.mock.callCount(), 1);
    } finally {
      forbidden.mock.restore();
    }
  });
});
