import assert from 'node:assert/strict';
import { join } from 'node:path';
import { problemsOf } from '../server/src/analysis/problems';
import { Program } from '../server/src/project/program';
import { link } from './support/link';
import { Machine } from '../server/src/trusted/machine/machine';
import { GIMEL } from '../server/src/trusted/syntax/dialect';
import { SourceText } from '../server/src/text/source';
import { folderWith, gimel } from './support/command-line';

const run = (text: string, input: string[] = [], options: string[] = []) =>
  gimel(['run', ...options, join(folderWith({ 'test.gimel': text }), 'test.gimel')], input);

async function resultOf(text: string, input?: string[]) {
  const { status, stdout, stderr } = await run(text, input);
  assert.deepEqual({ status, stderr }, { status: 0, stderr: '' });
  return stdout.trimEnd();
}

function machineFor(text: string) {
  const program = Program.of(SourceText.of(text), GIMEL);
  assert.deepEqual(problemsOf(program), []);
  return new Machine(link(program, program.names.declarationsOf('value', 'main')[0], false));
}

/** Runs a program that has no operations left, one step at a time. */
function measure(text: string) {
  const machine = machineFor(text);
  for (let steps = 1, deepest = 0; ; steps++) {
    const halt = machine.run(1);
    deepest = Math.max(deepest, machine.depth);
    assert.notEqual(halt?.kind, 'operation');
    if (halt?.kind === 'finished') return { steps, deepest };
  }
}

const ASKING = `signature { Ask : unit -> nat }
  answering : nat<Ask | e> ->> nat<e>
  answering = handler val x -> x, { Ask _ k -> k 1 };;`;

describe('evaluation', () => {
  it('recurses a million deep, on an ordinary stack', async () => {
    const text =
      'main = let rec count (n : nat) : nat<div> = if n == 0 then 0 else 1 + count (n - 1) in count 1000000';
    assert.equal(await resultOf(text), '=> 1000000');
  });

  describe('stays off that stack too', () => {
    const deep = {
      'by fix':
        'main = fix (fun (count : nat -> nat<div>) (n : nat) -> if n == 0 then 0 else 1 + count (n - 1)) 100000',
      'with an operation at every level': `${ASKING}
        count : nat -> nat<Ask, div>
        count = fun n -> if n == 0 then 0 else Ask () + count (n - 1);;
        main = with answering handle count 100000`,
      'by resumptions that are not tail calls': `tally : unit<Print> ->> nat
        tally = handler val _ -> 0, { Print _ k -> 1 + k () };;
        main = with tally handle prec 100000 () (_ i. Print i)`,
      'by nested try':
        'main = let rec count (n : nat) : nat<div> = if n == 0 then 0 else try 1 + count (n - 1) with 0 in count 100000',
    };
    for (const [how, text] of Object.entries(deep)) {
      it(how, async () => assert.equal(await resultOf(text), '=> 100000'));
    }
  });

  describe('takes constant space for', () => {
    const loops: Record<string, (rounds: number) => string> = {
      'tail calls through if, let, ;, match and case': (rounds) => `
        loop : nat -> nat<div>
        loop = fun n -> if true then let m = n in (); match m with
          | 0 -> 0
          | succ p -> case <go = p> of | <go = q> -> loop q
        else 0;;
        main = loop ${rounds}`,
      'tail calls between the fields of a fix': (rounds) => `
        type Both = {ping : nat -> nat<div>, pong : nat -> nat<div>};;
        main = (fix (fun (both : Both) -> {
          ping = fun (n : nat) -> if n == 0 then 0 else both.pong (n - 1),
          pong = fun (n : nat) -> both.ping n})).ping ${rounds}`,
      prec: (rounds) => `main = prec ${rounds} 0 (sum i. sum + i)`,
      'tail resumptions': (rounds) =>
        `${ASKING} main = with answering handle prec ${rounds} 0 (sum _. sum + Ask ())`,
      'tail resumptions across another handler': (rounds) => `${ASKING}
        idle : nat<e> ->> nat<e>
        idle = handler val x -> x, {};;
        main = with answering handle with idle handle prec ${rounds} 0 (sum _. sum + Ask ())`,
      'state passed by a handler': (rounds) => `signature { Get : unit -> nat, Set : nat -> unit }
        state : unit<Get, Set> ->> (nat -> nat)
        state = handler val _ -> fun s -> s, { Get _ k -> fun s -> k s s, Set s k -> fun _ -> k () s };;
        main = (with state handle prec ${rounds} () (_ _. Set (Get () + 1))) 0`,
      'branches that fail at once': (rounds) => `main = prec ${rounds} 0 (sum _. choose fail (sum + 1))`,
    };
    for (const [what, loop] of Object.entries(loops)) {
      it(what, () => assert.equal(measure(loop(5000)).deepest, measure(loop(5)).deepest));
    }

    it('but not for a call that is not in tail position', () => {
      const text =
        'main = let rec count (n : nat) : nat<div> = if n == 0 then 0 else 1 + count (n - 1) in count 5000';
      assert.ok(measure(text).deepest > 5000);
    });
  });

  describe('performs an operation', () => {
    /** A machine that has stopped at a `Print`, under `depth` frames, and will then ask 100 times. */
    function waitingUnder(depth: number) {
      const machine = machineFor(`${ASKING}
        under : nat -> nat<Ask, Print, div>
        under = fun n ->
          if n > 0 then 1 + under (n - 1) else Print 0; prec 100 0 (sum _. sum + Ask ()); Print 0; 0;;
        main = with answering handle under ${depth}`);
      assert.equal(machine.run(Infinity)?.kind, 'operation');
      assert.ok(machine.depth > depth);
      machine.resume(null);
      return machine;
    }

    function stepsToNextHalt(machine: Machine) {
      let steps = 1;
      while (!machine.run(1)) steps++;
      return steps;
    }

    it('in as many steps under 100,000 frames as under one', () => {
      assert.equal(stepsToNextHalt(waitingUnder(100_000)), stepsToNextHalt(waitingUnder(1)));
    });

    // One step could still hide a walk down the stack.
    it('without reading or copying the frames below it', () => {
      const machine = waitingUnder(1000);
      let frame = (machine as any).frames;
      for (let skipped = 0; skipped < 10; skipped++) frame = frame.outer;
      Object.defineProperty(frame, 'outer', { get: () => assert.fail('the stack was walked') });
      assert.equal(machine.run(Infinity)?.kind, 'operation');
      machine.resume(null);
      assert.throws(() => machine.run(Infinity), /the stack was walked/, 'the trap was never armed');
    });
  });

  describe('has unbounded naturals', () => {
    const edge = 2n ** 53n;
    const sums = {
      [`${edge - 1n} + 2`]: edge + 1n,
      [`succ ${edge}`]: edge + 1n,
      '94906267 * 94906267': 94906267n ** 2n,
      [`${edge + 1n} - ${edge}`]: 1,
      [`1 - ${edge}`]: 0,
      [`${edge + 5n} - ${edge} == 5`]: true,
      [`${edge} * 0 == 0`]: true,
      [`${edge + 1n} == ${edge}`]: false,
      [`${edge - 1n} < ${edge}`]: true,
      [`match ${edge} with | 0 -> false | succ n -> n == ${edge - 1n}`]: true,
      'prec 300 1 (power _. 2 * power)': 2n ** 300n,
    };
    for (const [term, value] of Object.entries(sums)) {
      it(term, async () => assert.equal(await resultOf(`main = ${term}`), `=> ${value}`));
    }
  });

  describe('prints a result by its value', () => {
    const results = {
      '((), true, (1, 2))': '((), true, (1, 2))',
      '{b = {}, a = <some = 1>}': '{b = {}, a = <some = 1>}',
      '{a = 0, b = true} as {a : nat}': '{a = 0, b = true}',
      '(1, 2) as Top': '(1, 2)',
      'fun (n : nat) -> n': '<fun>',
      'fun [X] -> 1': '1',
      '(handler val x -> x, {} : nat ->> nat)': '<handler>',
      'ref 0': '<ref>',
      '{*nat, 0} as {exists X, X}': '<package>',
    };
    for (const [term, shown] of Object.entries(results)) {
      it(term, async () => assert.equal(await resultOf(`main = ${term}`), `=> ${shown}`));
    }

    it('however deep it is', async () => {
      const shown = await resultOf('main = (prec 100000 () (inner _. <a = inner>) : Top)');
      assert.ok(shown === `=> ${'<a = '.repeat(100_000)}()${'>'.repeat(100_000)}`);
    });

    it('as soon as it is found', async () => {
      assert.equal(await resultOf('main = let n = choose 1 2 in Print n; n'), '1\n=> 1\n2\n=> 2');
    });
  });

  describe('reads', () => {
    it('a natural of any size, with spaces around it', async () => {
      const input = ['  007\r', `1${'0'.repeat(30)}`];
      assert.equal(await resultOf('main = Read () + Read ()', input), `=> ${10n ** 30n + 7n}`);
    });

    for (const line of ['', '-1', '1.5', '1 2', '0x10', '1e3', '٣']) {
      it(`no number in ${JSON.stringify(line)}, and stops every branch`, async () => {
        const { status, stdout, stderr } = await run('main = choose 0 (choose (Read ()) 2)', [line]);
        assert.deepEqual({ status, stdout }, { status: 1, stdout: '=> 0\n' });
        assert.ok(
          stderr.includes(`:1:26: error[run]: \`Read\` needs a natural number, but read "${line}".`),
          stderr,
        );
      });
    }

    it('nothing after the end of the input', async () => {
      const { status, stderr } = await run('main = try Read () with 0');
      assert.equal(status, 1);
      assert.match(stderr, /the input has ended/);
    });
  });

  describe('traces', () => {
    async function traceOf(text: string) {
      const [plain, traced] = [await run(text), await run(text, [], ['--trace'])];
      assert.deepEqual([traced.status, traced.stdout], [plain.status, plain.stdout]);
      return traced.stderr
        .trimEnd()
        .split('\n')
        .map((line) => line.replace(/^ *\d+ +/, '').replace(/ +/g, ' '));
    }

    it('a handler, with the clause and what it binds', async () => {
      const text = `tally : unit<Print> ->> nat
        tally = handler val done -> 0, { Print n k -> n + k () };;
        main = with tally handle Print 7`;
      assert.deepEqual(await traceOf(text), [
        'E-With with tally handle … ⟶ Print 7',
        'E-HandleOp Print 7 ⟶ n + k () [n ↦ 7]',
        'E-Resume a continuation is called ⟶ its operation returns ()',
        'E-HandleVal with … handle () ⟶ 0 [done ↦ ()]',
        'E-Arith 7 + 0 ⟶ 7',
      ]);
    });

    it('a search', async () => {
      assert.deepEqual(await traceOf('main = try choose (try fail with 1) 2 with 0'), [
        'E-Try try … with … ⟶ choose (try fail with 1) 2',
        'E-Choose choose (try fail with 1) 2 ⟶ try fail with 1',
        'E-Try try … with … ⟶ fail',
        'E-Fail fail ⟶ this branch ends',
        'E-TryFail try has no result ⟶ 1',
        'E-TryCollect try 1 with … ⟶ the result is kept',
        'E-Backtrack the next branch ⟶ 2',
        'E-TryCollect try 2 with … ⟶ the result is kept',
        'E-TryDone try has all its results ⟶ 1, then 2',
        'E-Backtrack the next branch ⟶ 2',
      ]);
    });

    it('functions and data, without the comments', async () => {
      const text = `main = (fun (p : (nat, nat)) (r : Ref nat) ->
        case (* which? *) <l = p.2> of | <l = n> -> r := succ n; -- then
        Print (!r)) (0, 4) (ref 0)`;
      assert.deepEqual(
        (await traceOf(text)).map((line) => line.replace(/^E-App .* ⟶/, 'E-App ⟶')),
        [
          'E-App ⟶ fun (r : Ref nat) -> case <l = p.2> of … [p ↦ (0, 4)]',
          'E-Ref ref 0 ⟶ <ref>',
          'E-App ⟶ case <l = p.2> of | <l = n> -> r := suc… [r ↦ <ref>]',
          'E-Proj (0, 4).2 ⟶ 4',
          'E-Case case <l = 4> of … ⟶ r := succ n; Print (!r) [n ↦ 4]',
          'E-Succ succ 4 ⟶ 5',
          'E-Assign r := 5 ⟶ ()',
          'E-Seq (); … ⟶ Print (!r)',
          'E-Deref !r ⟶ 5',
          'E-Op Print 5 ⟶ it reaches the top level',
        ],
      );
    });

    it('a loop', async () => {
      assert.deepEqual(await traceOf('main = prec 2 5 (last i. i)'), [
        'E-PrecStep prec 2 … ⟶ i [last ↦ 5] [i ↦ 0]',
        'E-PrecStep prec 2 … ⟶ i [last ↦ 0] [i ↦ 1]',
        'E-PrecDone prec 2 … ⟶ 1',
      ]);
    });

    it('up to a limit, and runs on', async () => {
      const trace = await traceOf('main = prec 5000 0 (sum i. sum + i)');
      assert.equal(trace.length, 1001);
      assert.equal(trace.at(-1), 'The trace ends at its limit of 1000 steps; the run goes on.');
    });
  });
});

describe('a trace', () => {
  it('has the steps of primitives, patterns and strings', async () => {
    const text = 'main = let (a, b) = (toInt 1, "x") in case [a] of | [] -> b | n :: _ -> "${n - 2}" ++ b';
    const { stderr } = await run(text, [], ['--trace']);
    assert.deepEqual(stderr.match(/E-\w+/g), [
      'E-Prim',
      'E-Let',
      'E-Pattern',
      'E-Case',
      'E-Arith',
      'E-String',
      'E-Arith',
    ]);
    assert.match(stderr, /E-Pattern .* \[a ↦ 1\] +\[b ↦ "x"\]$/m);
    assert.match(stderr, /E-String +"\$\{n - 2\}" +⟶ +"-1"$/m);
  });
});
