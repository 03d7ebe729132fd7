import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { ROOT } from '../scripts/support/paths';
import { folderWith, gimel } from './support/command-line';

const EXAMPLES = join(ROOT, 'examples');
const RELEASED = join(ROOT, 'test-fixtures/released');

/** The comment that ends an example: `-- Output:` and indented lines, or a sentence in the first one. */
function statedOutput(text: string) {
  const [, printed, result] = /this prints (\d+), and its result is (\d+)/.exec(text) ?? [];
  if (printed) return `${printed}\n=> ${result}\n`;
  return /^-- Output:\n((?:-- {3}.*\n)+)$(?!\n)/m.exec(text)?.[1].replace(/^-- {3}/gm, '');
}

describe('the tour', () => {
  const names = readdirSync(EXAMPLES).filter((name) => /\.(alef|gimel)$/.test(name));

  it('is listed in its README', () => {
    const listed = readFileSync(join(EXAMPLES, 'README.md'), 'utf8').match(/(?<=\()\d\d-.*?(?=\))/g);
    assert.deepEqual(listed, names.toSorted());
  });

  for (const name of ['10-optimizations.gimel', '14-speedups.gimel']) {
    it(`offers the optimizations that ${name} names, and no others`, async () => {
      const path = join(EXAMPLES, name);
      const named = readFileSync(path, 'utf8')
        .match(/(?<=^-- )[a-z, -]+(?=: )/gm)!
        .flatMap((laws) => laws.split(', then '));
      assert.deepEqual((await gimel(['optimize', path])).stderr.match(/^[a-z-]+(?= in )/gm), named);
    });
  }

  // The examples of the first release are there to keep working.
  const released = readdirSync(RELEASED).map((name) => join(RELEASED, name));

  for (const path of [...names.map((name) => join(EXAMPLES, name)), ...released]) {
    const name = basename(path);
    const output = statedOutput(readFileSync(path, 'utf8'));

    it(`${name} has no warning, and prints what it says`, async () => {
      assert.match((await gimel(['check', path])).stdout, /^Checked 1 file: no errors(?!.*warning)/);
      assert.deepEqual(await gimel(['run', path]), { status: 0, stdout: output, stderr: '' });
    });

    it(`${name} prints the same when it is optimized`, async () => {
      const optimized = (await gimel(['optimize', path])).stdout;
      assert.equal((await gimel(['run', join(folderWith({ [name]: optimized }), name)])).stdout, output);
    });

    it(`${name} is formatted`, async () => {
      assert.equal((await gimel(['format', path])).stdout, readFileSync(path, 'utf8'));
    });
  }
});

describe('the small ML', () => {
  const folder = join(EXAMPLES, 'ml');

  it('has nothing to report, not even an unused import, and is formatted', async () => {
    const { files } = JSON.parse((await gimel(['check', '--json', folder])).stdout);
    assert.deepEqual(
      files.flatMap(({ diagnostics }) => diagnostics.filter(({ severity }) => severity !== 3)),
      [],
    );
    assert.equal((await gimel(['format', '--check', folder])).status, 0);
  });

  it('prints its tour', async () => {
    const { stdout } = await gimel(['run', join(folder, 'main.gimel')]);
    assert.equal(stdout, readFileSync(join(folder, 'tour.txt'), 'utf8'));
  });

  it('answers what is typed at it', async () => {
    const typed = [
      'let rec fact n =',
      '  if n == 0 then 1 else n * fact (n - 1);;',
      'fact 25;; fact true;;',
      '(* open',
    ];
    assert.deepEqual(
      (await gimel(['run', join(folder, 'repl.gimel')], typed)).stdout.split('\n').slice(1, -2),
      [
        'val fact : int -> int = <fun>',
        '- : int = 15511210043330985984000000',
        'line 1 | fact 25;; fact true;;',
        '                        ^ this has type bool, but int is needed',
        'line 1 | (* open',
        '         ^ this comment is not closed',
      ],
    );
  });
});

describe('the handler benchmarks', () => {
  const folder = join(ROOT, 'bench/handlers');
  /** The small input of each, and its answer, as the suite publishes them. */
  const SMALL = {
    countdown: [5, 0],
    fibonacci_recursive: [5, 5],
    generator: [5, 57],
    handler_sieve: [10, 17],
    iterator: [5, 15],
    nqueens: [5, 10],
    parsing_dollars: [10, 55],
    product_early: [5, 0],
    resume_nontail: [5, 37],
    tree_explore: [5, 946],
    triples: [10, 779312],
  };

  for (const name of readdirSync(folder).filter((name) => name.endsWith('.gimel'))) {
    it(`${name} gives the published answer, and is formatted`, async () => {
      const [path, [input, answer]] = [join(folder, name), SMALL[basename(name, '.gimel')]];
      assert.deepEqual(await gimel(['run', path], [String(input)]), {
        status: 0,
        stdout: `${answer}\n=> ()\n`,
        stderr: '',
      });
      assert.equal((await gimel(['format', path])).stdout, readFileSync(path, 'utf8'));
    });
  }
});

describe('the programs that the benchmark optimizes', () => {
  const folder = join(ROOT, 'bench/optimized');

  for (const [name, law] of [
    ['search', 'fail-early'],
    ['loop', 'loop-invariant'],
    ['pipeline', 'map-fusion'],
  ]) {
    it(`${name} gets ${law}, and then prints the same`, async () => {
      const path = join(folder, `${name}.gimel`);
      const { stdout, stderr } = await gimel(['optimize', path]);
      assert.deepEqual([...new Set(stderr.match(/^[a-z-]+(?= in )/gm))], [law]);
      const [before, after] = [path, join(folderWith({ 'after.gimel': stdout }), 'after.gimel')];
      assert.deepEqual(await gimel(['run', after], ['16']), {
        ...(await gimel(['run', before], ['16'])),
        status: 0,
      });
    });
  }
});
