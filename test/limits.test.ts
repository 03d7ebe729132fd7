// Past each limit comes one short `limit` error, and below it none. These need the real command's stack.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { basename, join } from 'node:path';
import { builtGimel, folderWith, gimel } from './support/command-line';

const times = (count: number, piece: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => piece(index)).join('');
const nested = (depth: number, open: string, core: string, close = '') =>
  open.repeat(depth) + core + close.repeat(depth);
const doubling = (count: number) =>
  `main = let x0 = 1 in ${times(count, (i) => `let x${i + 1} = (x${i}, x${i}) in `)} x${count} + 1`;
const references = nested(500, 'Ref (', 'nat', ')');

/** A `case` that is exhaustive because `holes` holes cannot take one pigeon more. No search sees that quickly. */
function pigeonholes(holes: number) {
  const upTo = (count: number) => Array.from({ length: count }, (_, index) => index);
  const places = upTo((holes + 1) * holes);
  const arm = (value: boolean, at: number[]) =>
    `| (${places.map((place) => (at.includes(place) ? value : '_'))}) -> 0`;
  const arms = upTo(holes + 1).flatMap((pigeon) => [
    arm(
      false,
      upTo(holes).map((hole) => pigeon * holes + hole),
    ),
    ...upTo(pigeon).flatMap((other) =>
      upTo(holes).map((hole) => arm(true, [pigeon * holes + hole, other * holes + hole])),
    ),
  ]);
  return `f (p : (${places.map(() => 'bool')})) = case p of ${arms.join('\n')}`;
}

/** Each program, and the codes of its errors. */
const PROGRAMS: Record<string, [string, ...string[]]> = {
  'parentheses-500.alef': [
    `main : nat<e>\nmain = ${nested(500, '(', `val ${nested(500, '(succ ', '1', ')')}`, ')')}`,
  ],
  'lets-10000.alef': [
    `main : nat<e>\nmain = let x = val 0 in\n${'let x = val (succ x) in\n'.repeat(10_000)}val x`,
  ],
  'records-500.gimel': [`main = ${nested(500, '{a = ', '1', '}')}${'.a'.repeat(500)}`],
  'tries-500.gimel': [`main = ${nested(500, 'try (', 'fail', ') with 1')}`],
  'references-500.gimel': [`f : ${references} -> ${references}\nf = fun r -> r`],
  'quantifiers-500.gimel': [
    `f : ${times(500, (i) => `forall X${i}. `)}nat\nf = ${times(500, (i) => `fun [X${i}] -> `)}1`,
  ],
  'branches-in-a-row.gimel': [
    `main = ${'let x = if true then fun (y : nat) -> y else try fail with fail in '.repeat(2100)}1`,
  ],
  'parentheses-100000.gimel': [`main = ${nested(100_000, '(', '1', ')')}`, 'limit'],
  'successors-100000.gimel': [`main = ${nested(100_000, 'succ ', '1')}`, 'limit'],
  'branches-50000.gimel': [`main = ${nested(50_000, 'if true then 1 else ', '1')}`, 'limit'],
  'arrows-3000.gimel': [`type T = ${nested(3000, 'nat -> ', 'nat')}`, 'limit'],
  'tokens-400001.gimel': [`main = 1${' + 1'.repeat(200_000)};;\nother = nowhere`, 'limit', 'unknown-name'],
  'list-20000.gimel': [`main = [${times(20_000, (i) => `${i}, `)}-1]`],
  'list-200000.gimel': [`main = [${'1, '.repeat(200_000)}1]`, 'limit'],
  'conses-10000.gimel': [`main = ${'1 :: '.repeat(10_000)}[]`],
  'pipes-10000.gimel': [`same : A -> A\nsame x = x;;\nmain = 1${' |> same'.repeat(10_000)}`],
  'options-500.gimel': [`main = ${nested(500, 'Some (', '1', ')')}`],
  'string-5000000.gimel': [`main = "${'a\\n${1}'.repeat(2000)}${'x'.repeat(5_000_000)}"`],
  'strings-100000.gimel': [`main = ${nested(100_000, '"${', '1', '}"')}`, 'limit'],
  'arms-5000.gimel': [`f (n : nat) = case n of ${times(5000, (i) => `| ${i} -> 0 `)} | _ -> 1`],
  'constructors-2000.gimel': [
    `data T = C${times(2000, (i) => ` | C${i}`)};;\nf (t : T) = case t of C -> 0${times(2000, (i) => ` | C${i} -> 1`)}`,
  ],
  'list-pattern-1000.gimel': [`f (xs : List nat) = case xs of [${'1, '.repeat(999)}x] -> x | _ -> 0`],
  'list-pattern-5000.gimel': [
    `f (xs : List nat) = case xs of [${'1, '.repeat(5000)}x] -> x | _ -> 0`,
    'limit',
  ],
  'large-numeral-pattern.gimel': [
    'f (n : nat) = case n of 100000000000000000000 -> 0 | 0 -> 1 | succ m -> m',
  ],
  'pigeonholes-9.gimel': [pigeonholes(9), 'limit'],
  'doubling-13.gimel': [doubling(13), 'type-mismatch'],
  'doubling-100.gimel': [doubling(100), 'limit'],
  'doubling-aliases.gimel': [
    `type P0 A = (A, A);;\n${times(30, (i) => `type P${i + 1} A = P${i} (P${i} A);;\n`)}`,
    'limit',
  ],
};

describe('the limits', () => {
  let files: any[];
  before(() => {
    const folder = folderWith(
      Object.fromEntries(Object.entries(PROGRAMS).map(([name, [text]]) => [name, text])),
    );
    const { stdout } = spawnSync(process.execPath, [builtGimel(), 'check', '--json', folder], {
      encoding: 'utf8',
      maxBuffer: 2 ** 28,
    });
    ({ files } = JSON.parse(stdout));
  });

  for (const [name, [, ...codes]] of Object.entries(PROGRAMS)) {
    it(`${name} has ${codes.join(' and ') || 'no error'}`, () => {
      const errors = files
        .find(({ path }) => basename(path) === name)
        .diagnostics.filter(({ severity }) => severity === 1);
      assert.deepEqual(
        errors.map(({ code }) => code),
        codes,
      );
      for (const { message } of errors) assert.ok(message.length < 600, message);
    });
  }
});

describe('an ordinary stack', () => {
  it('holds nesting that Ohm alone would overflow it with', async () => {
    const folder = folderWith({ 'a.gimel': `main = ${nested(250, 'succ (', '0', ')')}` });
    assert.equal((await gimel(['run', join(folder, 'a.gimel')])).stdout, '=> 250\n');
  });
});

describe('a run', () => {
  const run = (text: string) => gimel(['run', join(folderWith({ 'main.gimel': text }), 'main.gimel')]);

  it('prints, compares, joins and drops a list of a million elements', async () => {
    const { stdout } = await run(`upTo (n : nat) = prec n [] (xs i. i :: xs);;
      main = let xs = upTo 1000000 in upTo 1000000; println "\${xs}"; (xs == upTo 1000000, xs ++ [1] == xs, xs)`);
    const shown = `[${Array.from({ length: 1e6 }, (_, index) => 999_999 - index).join(', ')}]`;
    assert.ok(stdout === `${shown}\n=> (true, false, ${shown})\n`, stdout.slice(-100));
  });

  it('stops at a string that is too long', async () => {
    const { status, stderr } = await run('main = prec 40 "ab" (text _. text ++ text) == ""');
    assert.equal(status, 1);
    assert.match(stderr, /A string has grown larger than this host can hold/);
  });
});
