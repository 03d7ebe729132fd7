// What needs no Coq. The tests that run it are in `npm run proofs`.
import assert from 'node:assert/strict';
import { chmodSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { ROOT } from '../scripts/support/paths';
import { builtLibrary } from '../server/src/cli/coq-library';
import { DEFAULT_SETTINGS } from '../server/src/language-api/results';
import { verify } from '../server/src/optimizer/certificate';
import { fileOfTheorem } from '../server/src/prover/report';
import { LAWS, theoremOf, type LawName } from '../server/src/trusted/kernel/laws';
import { finish } from '../server/src/trusted/work';
import { open } from './optimize/support';
import { folderWith, gimel } from './support/command-line';

const DEAD = 'let spare = ref 0 in';

async function certificateOf(program: string, others: Record<string, string> = {}) {
  const folder = folderWith({ 'a.gimel': program, ...others });
  const certificate = join(folder, 'steps.json');
  const { stderr } = await gimel(['optimize', '--certificate', certificate, join(folder, 'a.gimel')]);
  assert.match(stderr, /each checked by the kernel/);
  return { folder, certificate };
}

const emitted = async (program: string, others?: Record<string, string>) =>
  gimel(['prove', '--emit-only', (await certificateOf(program, others)).certificate]);

/** With `coqc` a shell script, or with none. Its cache is empty. */
async function withCoq<Result>(script: string | undefined, body: (folder: string) => Promise<Result>) {
  const folder = folderWith(script === undefined ? {} : { coqc: `#!/bin/sh\n${script}` });
  if (script !== undefined) chmodSync(join(folder, 'coqc'), 0o755);
  const { PATH, XDG_CACHE_HOME = '' } = process.env;
  Object.assign(process.env, {
    PATH: script === undefined ? folder : folder + delimiter + PATH,
    XDG_CACHE_HOME: folder,
  });
  try {
    return await body(folder);
  } finally {
    Object.assign(process.env, { PATH, XDG_CACHE_HOME });
  }
}

/** It "compiles" its last argument, unless that holds the word Broken. */
const MOCK_COQ = `if [ "$1" = --print-version ]; then cat "$(dirname "$0")/version" 2>/dev/null; exit 0; fi
for file; do :; done
if grep -q Broken "$file"; then echo "Error: broken"; exit 1; fi
if [ "$file" = Edit.v ]; then echo 'Error: Tactic failure: The checker finds (NotJustified 1).'; exit 1; fi
touch "$file"o`;

const AGREEABLE_COQ = `for file; do :; done
if [ "$1" != --print-version ]; then touch "$file"o; fi`;

describe('gimel prove', () => {
  it('writes both programs with their names, and one theorem', async () => {
    const { status, stdout } = await emitted(`square (n : nat) = n * n;;\nmain = ${DEAD} Print (square 3)`);
    assert.equal(status, 0);
    const square = 'let: "square" := fun_ "n" (operate "*" "n" "n") in';
    const print = 'perform "Print" (call "square" (number_ 3)).';
    assert.ok(
      stdout.includes(`original : source :=\n  ${square}\n  let: "spare" := ref (number_ 0) in\n  ${print}`),
      stdout,
    );
    assert.ok(stdout.includes(`optimized : source :=\n  ${square}\n  ${print}`), stdout);
    assert.deepEqual(stdout.match(/^Theorem .*/gm), [
      'Theorem edit_is_correct : behave_the_same L original optimized.',
    ]);
  });

  it('speaks of every context for a module, and for a `main` with a hole', async () => {
    for (const main of ['', 'main = f () + ?todo']) {
      const { stdout } = await emitted(`f () = ${DEAD} 1;;\n${main}`);
      assert.match(stdout, /: equivalent_modules L exports original optimized\./);
    }
  });

  it('leaves out the directives that use a declaration', async () => {
    for (const main of ['', ';; main = f ()', ';; main = ?todo']) {
      const text = `f () = ${DEAD} 1;;\ng () = f ()`;
      const [plain, directed] = [
        await emitted(text + main),
        await emitted(`${text} #eval f () #assert g () == 1${main}`),
      ];
      assert.deepEqual([directed.status, directed.stdout], [0, plain.stdout], directed.stderr);
    }
  });

  it('keeps names and strings as data', async () => {
    const { stdout } = await emitted(
      `main = ${DEAD} let ω = {Axiom = "\\"). Axiom no : False. (*"} in (ω, "a\\nb")`,
    );
    const outsideStrings = stdout.replace(/"[^"]*"/g, '');
    assert.ok(stdout.includes('(text """). Axiom no : False. (*")'));
    assert.doesNotMatch(outsideStrings, /Axiom|ω/);
    assert.match(outsideStrings, /CString \[97; 10; 98\]/);
  });

  it('tells apart what is spelt alike, and takes only what it needs from an import', async () => {
    const library =
      'signature { Ask : unit -> nat }\nask () = Ask ();;\nunneeded = ({*nat, 1} as {exists X, X})';
    const program = `import "./lib"\nsignature { Ask : unit -> nat }\nmain = ${DEAD} let x = lib.ask () in let x = x + Ask () in x + x`;
    const { stdout } = await emitted(program, { 'lib.gimel': library });
    assert.match(stdout, /let: "lib\.ask" := fun_ anything \(perform "Ask" unit_\) in/);
    assert.match(stdout, /let: "x'" := operate "\+" "x" \(perform "Ask'" unit_\) in/);
    assert.doesNotMatch(stdout, /unneeded/);
  });

  const OUTSIDE = [
    ['a package', 'main = DEAD\n  ({*nat, 1} as {exists X, X})', 'in `main`, at line 2, column 4'],
    ['the type `Top`', 'f (x : Top) = x;;\nmain = DEAD f 1', 'in `f`, at line 1'],
    [
      'a quantifier inside a type',
      'main = DEAD\n  fun (f : forall X. X -> X) -> f 1',
      'in `main`, at line 2, column 3',
    ],
    ['a bound on a type variable', 'f = fun [X <: nat] (x : X) -> x;;\nmain = DEAD f 1', 'in `f`, at line 1'],
    [
      'a polymorphic operation',
      'effect Pick { Pick : forall A. A -> A }\nmain = DEAD Pick 1',
      'in `main`, at line 2',
    ],
    [
      'a law that drops or moves a pattern which opens a knot',
      'data K = K (K -> nat);;\nf (k : K) = let (K g) = k in 1',
      'in `f`, at line 2',
    ],
  ];
  for (const [construct, program, place] of OUTSIDE)
    it(`names ${construct} and its place`, async () => {
      const { status, stdout, stderr } = await emitted(program.replace('DEAD', DEAD));
      assert.deepEqual([status, stdout], [1, '']);
      assert.ok(stderr.includes(`outside the proved model: it needs ${construct}, ${place}`), stderr);
    });

  it('refuses what `verify` refuses, and writes nothing', async () => {
    const { folder, certificate } = await certificateOf(`main = ${DEAD} 1`);
    writeFileSync(
      certificate,
      readFileSync(certificate, 'utf8').replace('"after": "main = 1', '"after": "main = 2'),
    );
    const { status, stderr } = await gimel(['prove', certificate, '-o', join(folder, 'Edit.v')]);
    assert.deepEqual([status, existsSync(join(folder, 'Edit.v'))], [1, false]);
    assert.match(stderr, /is refused: the steps do not lead to `after`/);
  });

  it('says if the theorem is about another text of the library', async () => {
    const { certificate } = await certificateOf(`import "std/math"\nmain = ${DEAD} math.max 1 2`);
    const genuine = readFileSync(certificate, 'utf8');
    await withCoq(AGREEABLE_COQ, async () => {
      assert.doesNotMatch((await gimel(['prove', certificate])).stdout, /its own text/);
      writeFileSync(certificate, genuine.replace('a >= b then a else b', 'a >= b then b else a'));
      assert.match((await gimel(['prove', certificate])).stdout, /^Proved: .*\n.*its own text of std\/math/);
      assert.match((await gimel(['prove', '--emit-only', certificate])).stderr, /its own text of std\/math/);
    });
  });

  it('claims of a module only what the theorem says', async () => {
    const { certificate } = await certificateOf(`f () = ${DEAD} 1`);
    const { stdout } = await withCoq(AGREEABLE_COQ, () => gimel(['prove', certificate]));
    assert.match(stdout, /^Proved: no program over their data and effects can tell/);
  });

  it('says so if the program is too large for Coq', async () => {
    const { certificate } = await certificateOf(`main = ${DEAD} 1`);
    const overflowing = `${AGREEABLE_COQ}\nif [ "$file" = Edit.v ]; then echo 'Error: Stack overflow.'; exit 1; fi`;
    const { status, stderr } = await withCoq(overflowing, () => gimel(['prove', certificate]));
    assert.equal(status, 1);
    assert.match(stderr, /does not accept the proof of .*: it runs out of stack or memory/);
  });

  it('overwrites neither a program nor the certificate', async () => {
    const { folder, certificate } = await certificateOf(`main = ${DEAD} 1`);
    for (const output of [certificate, join(folder, 'a.gimel')]) {
      const before = readFileSync(output, 'utf8');
      assert.equal((await gimel(['prove', '--emit-only', certificate, '-o', output])).status, 2);
      assert.equal(readFileSync(output, 'utf8'), before);
    }
  });

  it('has status 2 without Coq, and still writes the file', async () => {
    const { folder, certificate } = await certificateOf(`main = ${DEAD} 1`);
    const { status, stderr } = await withCoq(undefined, () =>
      gimel(['prove', certificate, '-o', join(folder, 'Edit.v')]),
    );
    assert.deepEqual([status, existsSync(join(folder, 'Edit.v'))], [2, true]);
    assert.match(stderr, /there is no `coqc` on the PATH/);
  });

  it('shows the progress of its first build, and has status 1 if Coq says no', async () => {
    const { certificate } = await certificateOf(`main = let same = (${DEAD} Read ()) in same`);
    await withCoq(MOCK_COQ, async () => {
      const [first, second] = [await gimel(['prove', certificate]), await gimel(['prove', certificate])];
      assert.match(first.stderr, /Building the checker, this once: (\d+) of \1 files/);
      assert.doesNotMatch(second.stderr, /Building/);
      assert.deepEqual([second.status, second.stdout], [1, '']);
      assert.match(
        second.stderr,
        /Coq does not accept the proof of .*: its checker cannot type the program at step \d/,
      );
    });
  });
});

describe('the cache of the Coq library', () => {
  const sourcesWith = (base: string) =>
    folderWith({
      'A/Base.v': base,
      'A/Unneeded.v': 'Broken',
      'B/Edits.v': 'From Gimel Require Export Base.',
    });
  const build = (sources: string, folder: string) =>
    builtLibrary(sources, join(folder, 'cache'), () => undefined);

  it('has a folder for each text and each version of Coq', () =>
    withCoq(MOCK_COQ, async (folder) => {
      const folders = [
        await build(sourcesWith('1'), folder),
        await build(sourcesWith('1'), folder),
        await build(sourcesWith('2'), folder),
      ];
      writeFileSync(join(folder, 'version'), '9');
      folders.push(await build(sourcesWith('1'), folder));
      assert.deepEqual(
        folders.map((one) => folders.indexOf(one)),
        [0, 0, 2, 3],
      );
    }));

  it('keeps nothing of a build that fails', () =>
    withCoq(MOCK_COQ, async (folder) => {
      await assert.rejects(build(sourcesWith('Broken'), folder), /cannot build A\/Base\.v[^]*Error: broken/);
      assert.deepEqual(readdirSync(join(folder, 'cache')), []);
    }));

  it('is whole after builds at the same time, after an interrupted one, and after damage', () =>
    withCoq(MOCK_COQ, async (folder) => {
      const sources = sourcesWith('');
      mkdirSync(join(folder, 'cache/unfinished-proofs-killed/A'), { recursive: true });
      const [library, other] = await Promise.all([build(sources, folder), build(sources, folder)]);
      assert.deepEqual([other, readdirSync(join(folder, 'cache')).length], [library, 2]);
      rmSync(join(library, 'A/Base.vo'));
      assert.ok(existsSync(join(await build(sources, folder), 'A/Base.vo')));
    }));
});

describe('the certificate of an edit', () => {
  const actionsIn = (text: string) =>
    open(text)
      .codeActions({ start: 0, end: text.length }, DEFAULT_SETTINGS)
      .filter(({ certificateFile }) => certificateFile);
  const viewOf = (text: string) => actionsIn(text)[0].optimization!.certificate();

  it('links to the theorem of each law', () => {
    assert.ok(
      viewOf(`main = ${DEAD} 1`).includes('[`dead_computation`](proofs/Laws/Unused.v#dead_computation)'),
    );
    for (const law of Object.keys(LAWS) as LawName[])
      assert.match(
        readFileSync(join(ROOT, fileOfTheorem(law)), 'utf8'),
        new RegExp(`Theorem ${theoremOf(law)} `),
      );
  });

  it('does not write the proof of a long program just to say so', () =>
    assert.match(viewOf(`main = ${DEAD} 1 -- ${'long '.repeat(30_000)}`), /too long to tell/));

  it('says whether the edit is inside the model', () => {
    assert.match(viewOf(`main = ${DEAD} 1`), /inside the proved model/);
    assert.match(
      viewOf(`main = ${DEAD} fun (x : Top) -> x`),
      /only checked by the kernel.*the type `Top`.*line 1/,
    );
  });

  it('is also a file that `verify` accepts, as is that of a fix-all', () => {
    const actions = actionsIn(`main = ${DEAD} ${DEAD} 1`);
    const counts = [actions[0], actions.at(-1)!].map((action) =>
      verify(JSON.parse(finish(action.certificateFile!())!)),
    );
    assert.deepEqual(counts, [1, 2]);
  });
});
