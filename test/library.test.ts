import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { documentedModules, referencePage } from '../scripts/library/reference';
import { ROOT } from '../scripts/support/paths';
import { LIBRARY } from '../server/src/project/library';
import { quoteString } from '../server/src/trusted/machine/show';
import { folderWith, gimel } from './support/command-line';
import { runs } from './support/generate/runs';

const LISTED = { 'std/generator': ' {Yield}', 'std/raise': ' {Raise}', 'std/state': ' {State}' };
const IMPORTS = [...LIBRARY.keys()].map((path) => `import "${path}"${LISTED[path] ?? ''}\n`).join('');

async function printedBy(term: string) {
  const { stdout, stderr } = await gimel([
    'run',
    join(folderWith({ 'p.gimel': `${IMPORTS}main = ${term}` }), 'p.gimel'),
  ]);
  return (stdout + stderr).trimEnd();
}

const show = (value): string =>
  Array.isArray(value)
    ? `[${value.map(show).join(', ')}]`
    : typeof value === 'string'
      ? quoteString(value)
      : (value?.shown ?? String(value));
const tuple = (...parts) => ({ shown: `(${parts.map(show).join(', ')})` });
const option = (value) => ({
  shown: value === undefined ? 'None' : `Some ${value < 0 ? `(${value})` : show(value)}`,
});

/** One run maps `code` over seeded inputs, and `model` says what each gives. */
async function agrees<Input>(
  arbitrary: fc.Arbitrary<Input>,
  written: (input: Input) => unknown,
  code: string,
  model: (input: Input) => unknown,
) {
  const inputs = fc.sample(arbitrary, runs(60));
  const printed = await printedBy(
    `${show(inputs.map(written))} |> list.forEach (fun input -> println "\${[input |> (${code})]}")`,
  );
  assert.deepEqual(printed.split('\n'), [...inputs.map((input) => show([model(input)])), '=> ()']);
}

describe('the standard library', () => {
  const folder = join(ROOT, 'std');

  it('ships every file of std/', () => {
    assert.deepEqual(
      [...LIBRARY.keys()].map((path) => `${path.slice(4)}.gimel`),
      readdirSync(folder).toSorted(),
    );
  });

  it('is formatted, and neither the checker nor the kernel has anything to say of it', async () => {
    const { files } = JSON.parse((await gimel(['check', '--json', folder])).stdout);
    assert.deepEqual(
      files.flatMap(({ diagnostics }) => diagnostics.filter(({ severity }) => severity !== 3)),
      [],
    );
    assert.deepEqual(
      files.flatMap(({ declarations }) => declarations.filter(({ type }) => /\bdiv\b/.test(type))),
      [],
    );
    assert.equal((await gimel(['format', '--check', folder])).status, 0);
  });

  it('has the reference page that `npm run docs` writes', () => {
    assert.equal(readFileSync(join(ROOT, 'docs/library.md'), 'utf8'), referencePage());
  });

  for (const { path, exports } of documentedModules())
    it(`has a comment and a true example for each function of ${path}`, async () => {
      for (const {
        head,
        comment,
        example: [term, ...output],
      } of exports.filter(({ isValue }) => isValue)) {
        assert.ok(comment && term?.includes(head.split(' ')[0]), head);
        assert.deepEqual(
          { term, printed: await printedBy(term.slice('>>> '.length)) },
          { term, printed: output.join('\n') },
        );
      }
    });

  const pairs = fc.array(fc.tuple(fc.nat(9), fc.nat(99)), { maxLength: 40, size: 'max' });
  const writtenPairs = (entries: number[][]) => entries.map((entry) => tuple(...entry));

  it('sorts stably', () =>
    agrees(pairs, writtenPairs, 'list.sortBy (fun a b -> a.1 < b.1)', (entries) =>
      writtenPairs(entries.toSorted((a, b) => a[0] - b[0])),
    ));

  it('keeps in a map what a list of changes leaves', () =>
    agrees(
      fc.array(fc.tuple(fc.nat(25), fc.nat(2)), { maxLength: 80, size: 'max' }),
      writtenPairs,
      'fun changes -> changes |> list.fold (fun m (k, v) -> if v == 0 then map.remove k m else map.insert k v m) (map.new (fun a b -> a < b)) |> map.toList',
      (changes) =>
        writtenPairs([...new Map(changes)].filter(([, value]) => value > 0).sort((a, b) => a[0] - b[0])),
    ));

  it('keeps a map balanced, whatever order its keys come and go in', async () => {
    const source = readFileSync(join(folder, 'map.gimel'), 'utf8');
    const test = `;;
private isBalanced : Tree K V -> bool
isBalanced tree = case tree of Leaf -> true | Node (left, _, right, _) ->
  lean tree * lean tree <= 1 && isBalanced left && isBalanced right;;
main = [1, 96, 37, 48] |> list.all (fun stride ->
  let step ((m, ok) : (Map nat nat, bool)) (i : nat) =
    let key = i * stride % 97 in
    let Map (less, tree) = if i % 5 < 3 then insert key i m else remove (key * 7 % 97) m in
    (Map (less, tree), ok && isBalanced tree)
  in (list.fold step (new (fun (a : nat) b -> a < b), true) (list.range 0 400)).2)`;
    const { stdout, stderr } = await gimel([
      'run',
      join(folderWith({ 'p.gimel': source + test }), 'p.gimel'),
    ]);
    assert.equal(stdout + stderr, '=> true\n');
  });

  const text = (...units: string[]) => fc.string({ unit: fc.constantFrom(...units), maxLength: 8 });

  it('splits strings', () =>
    agrees(
      fc.tuple(
        text('a', 'b').map((one) => one.slice(0, 2)),
        text('a', 'b', '🐟'),
      ),
      (input) => tuple(...input),
      'fun (separator, text) -> string.split separator text',
      ([separator, whole]) => (separator === '' ? [...whole] : whole.split(separator)),
    ));

  it('slices strings, and compares their starts', () =>
    agrees(
      fc.tuple(
        fc.nat(9),
        fc.nat(9),
        text('a', '🐟').map((one) => [...one].slice(0, 2).join('')),
        text('a', '🐟'),
      ),
      (input) => tuple(...input),
      'fun (from, until, start, text) -> (string.slice from until text, string.startsWith start text)',
      ([from, until, start, whole]) => tuple([...whole].slice(from, until).join(''), whole.startsWith(start)),
    ));

  it('trims strings', () =>
    agrees(
      text('a', ' ', '\n', '\u3000', '\u2003'),
      (input) => input,
      'string.trim',
      (input) => input.trim(),
    ));

  it('reads integers', () =>
    agrees(
      text('0', '7', '9', '9', '-', '+', ' ').map((one) => one.slice(0, 3)),
      (input) => input,
      'string.parseInt',
      (input) => option(/^[+-]?\d+$/.test(input) ? BigInt(input) : undefined),
    ));

  it('computes with numbers of any size', () => {
    const gcd = (a: bigint, b: bigint): bigint => (b === 0n ? a : gcd(b, a % b));
    const numbers = fc.oneof(fc.bigInt(0n, 20n), fc.bigInt(0n, 10n ** 30n));
    return agrees(
      fc.tuple(numbers, numbers),
      (input) => tuple(...input),
      'fun (a, b) -> let r = math.sqrt a in (math.gcd a b, math.pow a (b % 7), r * r <= a && a < (r + 1) * (r + 1))',
      ([a, b]) => tuple(gcd(a, b), a ** (b % 7n), true),
    );
  });
});
