// Four programs, run by `gimel run` and as plain JavaScript. Start-up is measured apart and taken off both.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ROOT } from '../scripts/support/paths';
import { median, ms, printTable, timed } from './report';

interface Task {
  readonly title: string;
  readonly size: number;
  gimel(size: number): string;
  /** An expression, for the same number. */
  javascript(size: number): string;
}

const TASKS: readonly Task[] = [
  {
    title: 'Calls: Fibonacci of 40, 331 million calls',
    size: 40,
    gimel: (size) => `
      fib : nat -> nat<div>
      fib = fun n -> if n < 2 then n else fib (n - 1) + fib (n - 2);;
      main = fib ${size}`,
    javascript: (size) => `(function fib(n) { return n < 2 ? n : fib(n - 1) + fib(n - 2); })(${size})`,
  },
  {
    title: 'State by a handler: 40 million operations',
    size: 20_000_000,
    gimel: (size) => `
      signature { Get : unit -> nat, Set : nat -> unit }
      state : unit<Get, Set> ->> (nat -> nat)
      state = handler val x -> fun s -> s, {Get u k -> fun s -> k s s, Set n k -> fun s -> k () n};;
      main = (with state handle prec ${size} () (acc i. Set (Get () + i))) 0`,
    javascript: (size) => `{
      function* body() { for (let i = 0; i < ${size}; i++) yield { set: (yield {}) + i }; }
      let state = 0;
      for (let run = body(), step = run.next(); !step.done; step = run.next(state)) state = step.value.set ?? state;
      state }`,
  },
  {
    title: 'Eleven queens by `choose`: all 2,680 solutions',
    size: 11,
    gimel: (size) => `
      type Attacks = nat -> nat -> bool;;
      below : nat -> nat<fail, choose, div>
      below = fun n -> if n == 0 then fail else choose (n - 1) (below (n - 1));;
      place = fun (attacks : Attacks) (row : nat) ->
        let column = below ${size} in
        if attacks row column then fail
        else fun (r : nat) (c : nat) ->
          if c == column then true else if r + c == row + column then true
          else if r + column == row + c then true else attacks r c;;
      main = let count = ref 0 in
        (try prec ${size} (fun r c -> false : Attacks) (attacks row. place attacks row); count := !count + 1; fail with ());
        !count`,
    javascript: (size) => `(function place(attacks, row) {
      if (row === ${size}) return 1;
      let count = 0;
      for (let column = ${size} - 1; column >= 0; column--) {
        if (attacks(row, column)) continue;
        count += place((r, c) => c === column || r + c === row + column || r + column === row + c || attacks(r, c), row + 1);
      }
      return count; })(() => false, 0)`,
  },
  {
    title: 'The library: `map`, `filter` and `fold` with `State`, on 20,000 lists of 1,000',
    size: 20_000,
    gimel: (size) => `
      import "std/list"
      import "std/state" {State}
      counted : nat -> nat<State nat>
      counted n = Set (Get () + 1); n % 7;;
      numbers = list.range 0 1000;;
      main =
        let (total, count) = state.run 0 (fun () ->
          prec ${size} 0 (total round.
            numbers |> list.map (fun n -> n + round) |> list.filter (fun n -> n % 3 != 0)
              |> list.fold (fun sum n -> sum + counted n) total))
        in total + count`,
    javascript: (size) => `{
      const numbers = Array.from({ length: 1000 }, (_, n) => n);
      let [total, count] = [0, 0];
      const counted = (n) => (count++, n % 7);
      for (let round = 0; round < ${size}; round++)
        total = numbers.map((n) => n + round).filter((n) => n % 3 !== 0).reduce((sum, n) => sum + counted(n), total);
      total + count }`,
  },
];

const RUNS = 3;

async function run(parameters: readonly string[]): Promise<{ time: number; output: string }> {
  const times: number[] = [];
  let output = '';
  while (times.length < RUNS)
    times.push(
      await timed(() => (output = execFileSync(process.execPath, parameters, { encoding: 'utf8' }))),
    );
  return { time: median(times), output: output.replace('=> ', '') };
}

export async function measureEvaluation(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'gimel-bench-'));
  const path = join(folder, 'program.gimel');
  const both = async (task: Task, size: number): Promise<[number, number]> => {
    writeFileSync(path, task.gimel(size));
    const ours = await run([join(ROOT, 'dist/gimel.js'), 'run', path]);
    const plain = await run(['--print', task.javascript(size)]);
    assert.equal(ours.output, plain.output, task.title);
    return [ours.time, plain.time];
  };
  const rows: string[][] = [];
  for (const task of TASKS) {
    const [whole, startUp] = [await both(task, task.size), await both(task, 1)];
    rows.push([task.title, ms(whole[0] - startUp[0]), ms(whole[1] - startUp[1])]);
  }
  rmSync(folder, { recursive: true });
  printTable('Evaluation', ['', 'Gimel', 'JavaScript'], rows);
}
