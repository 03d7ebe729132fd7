import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../scripts/support/paths';
import { folderWith, gimel } from '../support/command-line';

const BEFORE = `maybe = fun (n : nat) -> if n == 0 then fail else n;;
main =
  let unused = ref 0 in -- año
  let a = maybe 1 in
  let b = maybe 1 in
  Print (a + b)
`;
const AFTER = `maybe = fun (n : nat) -> if n == 0 then fail else n;;
main =
  -- año
  let a = maybe 1 in
  Print (a + a)
`;

async function verify(certificate: unknown) {
  const text = typeof certificate === 'string' ? certificate : JSON.stringify(certificate);
  return gimel(['verify', join(folderWith({ 'c.json': text }), 'c.json')]);
}

describe('gimel optimize', () => {
  it('prints the program, and its steps on standard error', async () => {
    const path = join(folderWith({ 'p.gimel': BEFORE }), 'p.gimel');
    const { status, stdout, stderr } = await gimel(['optimize', path]);
    assert.deepEqual({ status, stdout }, { status: 0, stdout: AFTER });
    assert.match(
      stderr,
      /^dead-computation in main: `unused` is never used.*\nduplicate-computation in main: .*\n2 steps/,
    );
    assert.equal(readFileSync(path, 'utf8'), BEFORE);
  });

  it('keeps the encoding and line ends of a file that it replaces', async () => {
    const saved = (text: string) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le');
    const folder = folderWith({ 'p.gimel': saved(BEFORE) });
    const { status, stdout } = await gimel(['optimize', '--write', join(folder, 'p.gimel')]);
    assert.deepEqual({ status, stdout }, { status: 0, stdout: '' });
    assert.deepEqual(readFileSync(join(folder, 'p.gimel')), saved(AFTER));
    assert.deepEqual(readdirSync(folder), ['p.gimel']);
  });

  it('leaves a file with errors untouched, and writes no certificate', async () => {
    const text = `broken = nowhere;;\n${BEFORE}`;
    const folder = folderWith({ 'p.gimel': text });
    const { status, stderr } = await gimel([
      'optimize',
      '--write',
      '--certificate',
      join(folder, 'c.json'),
      join(folder, 'p.gimel'),
    ]);
    assert.equal(status, 1);
    assert.match(stderr, /p\.gimel:1:10: error/);
    assert.equal(readFileSync(join(folder, 'p.gimel'), 'utf8'), text);
    assert.deepEqual(readdirSync(folder), ['p.gimel']);
  });

  it('does not write a certificate over a program', async () => {
    const path = join(folderWith({ 'p.gimel': BEFORE }), 'p.gimel');
    assert.equal((await gimel(['optimize', '--certificate', path, path])).status, 2);
    assert.equal(readFileSync(path, 'utf8'), BEFORE);
  });
});

describe('the certificate of a program with imports', () => {
  let genuine: any;
  before(async () => {
    const folder = folderWith({
      'app/p.gimel': 'import "../lib/a"\nmain = let unused = a.twice 1 in 2',
      'lib/a.gimel': 'import "std/math"\nimport "./b"\ntwice (n : nat) = math.max 0 (b.same n) * 2',
      'lib/b.gimel': 'same : nat -> nat\nsame n = n + 0',
    });
    await gimel(['optimize', '--certificate', join(folder, 'c.json'), join(folder, 'app/p.gimel')]);
    genuine = JSON.parse(readFileSync(join(folder, 'c.json'), 'utf8'));
  });
  const changing = (path: string, change: (module) => object) => ({
    ...genuine,
    modules: genuine.modules.map((module) =>
      module.path === path ? { ...module, ...change(module) } : module,
    ),
  });
  const replacing = (path: string, from: string, to: string) =>
    changing(path, ({ text }) => ({ text: text.replace(from, to) }));

  it('holds every module, under no path of this machine, and needs no other file', async () => {
    assert.deepEqual(
      genuine.modules.map(({ path, imports }) => [path, imports]),
      [
        ['std/prelude', {}],
        ['std/math', {}],
        ['../lib/b', {}],
        ['../lib/a', { 'std/math': 'std/math', './b': '../lib/b' }],
      ],
    );
    assert.equal((await verify(genuine)).stdout, 'Verified: 1 step, each checked by the kernel.\n');
  });

  it('still verifies if the library has changed since, and says so', async () => {
    const { status, stdout } = await verify(
      replacing('std/math', 'a >= b then a else b', 'a < b then b else a'),
    );
    assert.equal(status, 0);
    assert.match(stdout, /its own text of std\/math/);
  });

  const FORGED = {
    'a module that lies about its effects': () => replacing('../lib/b', 'n + 0', 'Print n; n'),
    'a module with a hole': () => replacing('../lib/b', 'n + 0', '?hole'),
    'a module with an effect': () => changing('../lib/b', () => ({ text: 'same (n : nat) = Print n; n' })),
    'a library that loops': () => replacing('std/math', 'if a >= b then a else b', 'max a b'),
    'a prelude in which `Print` never returns': () => ({
      ...replacing('std/prelude', 'Print : nat -> unit', 'Print : nat -> empty'),
      before: 'main = Print 1; 2',
      after: 'main = Print 1; 2',
      steps: [],
    }),
    'a module left out': () => ({
      ...genuine,
      modules: genuine.modules.filter(({ path }) => path !== 'std/math'),
    }),
    'a module in place of the library': () =>
      changing('../lib/a', ({ imports }) => ({ imports: { ...imports, 'std/math': '../lib/b' } })),
    'a module that only seems to be the one imported': () => {
      const [prelude, math, b, a] = genuine.modules;
      const decoy = { ...b, text: 'same (n : nat) = Print n; n' };
      const redirected = { ...a, imports: { ...a.imports, './b': '../lib/c' } };
      return { ...genuine, modules: [prelude, math, decoy, { ...b, path: '../lib/c' }, redirected] };
    },
    'half a character in a path': () => changing('../lib/b', () => ({ path: '../lib/\ud800' })),
    'a cycle': () =>
      changing('../lib/b', ({ text }) => ({ text: `import "./a"\n${text}`, imports: { './a': '../lib/a' } })),
    'version 1': () => ({ ...genuine, version: 1 }),
  };
  for (const [what, forge] of Object.entries(FORGED))
    it(`is refused with ${what}`, async () => assert.match((await verify(forge())).stderr, /is refused: /));
});

describe('gimel verify', () => {
  let genuine: any;
  before(async () => {
    const folder = folderWith({ 'p.gimel': BEFORE });
    await gimel(['optimize', '--certificate', join(folder, 'c.json'), join(folder, 'p.gimel')]);
    genuine = JSON.parse(readFileSync(join(folder, 'c.json'), 'utf8'));
  });

  it('accepts what gimel optimize wrote, with no other file', async () => {
    assert.deepEqual(
      [genuine.version, genuine.language, genuine.before, genuine.after],
      [2, 'gimel', BEFORE, AFTER],
    );
    assert.deepEqual(await verify(genuine), {
      status: 0,
      stdout: 'Verified: 2 steps, each checked by the kernel.\n',
      stderr: '',
    });
  });

  it('accepts the stored certificates of every version', async () => {
    const folder = join(ROOT, 'test-fixtures/certificates');
    assert.ok(readdirSync(folder).length > 0);
    for (const name of readdirSync(folder))
      assert.equal((await gimel(['verify', join(folder, name)])).stderr, '', name);
  });

  async function assertRefused(certificate: unknown, what: string, reason = /is refused: /) {
    const { status, stdout, stderr } = await verify(certificate);
    assert.deepEqual({ what, status, stdout }, { what, status: 1, stdout: '' });
    assert.match(stderr, reason, what);
  }

  it('refuses a certificate in which any one value is changed or missing, or says that its library is another', async () => {
    const paths = (value: any, path: string[]): string[][] =>
      Object.keys(typeof value === 'object' ? value : {}).flatMap((key) => [
        [...path, key],
        ...paths(value[key], [...path, key]),
      ]);
    for (const path of paths(genuine, [])) {
      for (const change of [
        (old) => (typeof old === 'number' ? old + 1 : typeof old === 'string' ? `${old} ` : 7),
        () => null,
        () => undefined,
      ]) {
        const altered = structuredClone(genuine);
        const [holder, key] = [
          path.slice(0, -1).reduce((value, step) => value[step], altered),
          path.at(-1) as string,
        ];
        holder[key] = change(holder[key]);
        if (key === 'text' && path[0] === 'modules' && typeof holder[key] === 'string')
          assert.match((await verify(altered)).stdout, /rests on its own text of std\/prelude/);
        else await assertRefused(altered, `${path.join('.')} = ${JSON.stringify(holder[key])}`);
      }
    }
  });

  const replacing = (from: string, to: string) => (c) => ({
    ...c,
    before: c.before.replace(from, to),
    after: c.after.replace(from, to),
  });
  const ALTERATIONS: [string, (certificate: any) => unknown, RegExp][] = [
    ['a step left out', (c) => ({ ...c, steps: c.steps.slice(0, 1) }), /do not lead to `after`/],
    ['steps in another order', (c) => ({ ...c, steps: c.steps.toReversed() }), /in step 1/],
    ['a step twice', (c) => ({ ...c, steps: [c.steps[0], ...c.steps] }), /in step 2/],
    [
      'another law',
      (c) => ({ ...c, steps: [{ ...c.steps[0], law: 'let-return', theorem: 'let_return' }] }),
      /condition, of let-return/,
    ],
    [
      'a law that does not exist',
      (c) => ({ ...c, steps: [{ ...c.steps[0], law: 'constructor' }] }),
      /there is no law/,
    ],
    ['the other dialect', (c) => ({ ...c, language: 'alef' }), /has errors/],
    ['an effect in the dead computation', replacing('ref 0', 'Op1()'), /condition, of dead-computation/],
    [
      'an effect in what is computed twice',
      replacing('n == 0 then fail else n;;', 'n==0 then Read() else n;;'),
      /condition, of duplicate-computation/,
    ],
    ['an ill-typed program', replacing('else n', 'else m'), /the program has errors/],
    ['a later version', (c) => ({ ...c, version: 3 }), /its version is 3/],
    ['half a file', (c) => JSON.stringify(c).slice(0, 200), /not JSON/],
    ['a list', () => [], /not an object/],
  ];
  for (const [title, alter, reason] of ALTERATIONS)
    it(`refuses ${title}`, () => assertRefused(alter(genuine), title, reason));

  it('refuses an edit that does more than its law, even if `after` agrees', async () => {
    const altered = structuredClone(genuine);
    altered.steps[1].edits.at(-1).text = '7';
    await assertRefused(
      { ...altered, after: AFTER.replace('a + a', 'a + 7') },
      'another result',
      /not the right side/,
    );
  });

  it('takes evidence with a larger row than it finds only if that is true and meets the condition', async () => {
    const stored = JSON.parse(
      readFileSync(join(ROOT, 'test-fixtures/certificates/version-1-wider-rows.json'), 'utf8'),
    );
    const claiming = (row: string[], grade: string) => {
      const altered = structuredClone(stored);
      Object.assign(altered.steps[0].evidence[0], { row, grade });
      return altered;
    };
    assert.deepEqual(stored.steps[0].evidence[0].row, ['Print', 'Throw']);
    assert.equal((await verify(claiming(['Print'], 'ok'))).status, 0);
    for (const [row, grade] of [
      [['Op1', 'Print'], 'ok'],
      [['Read', 'Throw'], 'errok'],
      [['Print', 'Throw'], 'err'],
      [['Print', 'Throw'], '0..1'],
      [['Print', 'Print'], 'ok'],
      [['Print'], 'errok'],
    ] as [string[], string][])
      await assertRefused(
        claiming(row, grade),
        `${row} @ ${grade}`,
        /"evidence" is not what the kernel finds/,
      );
  });

  it('refuses an edit that changes a type by more than its effects', async () => {
    const before = 'g = fun (h : unit -> nat<e>) -> h;;\nf = fun (n : nat) -> let x = n + 1 in n\n';
    const folder = folderWith({ 'p.gimel': before });
    await gimel(['optimize', '--certificate', join(folder, 'c.json'), join(folder, 'p.gimel')]);
    const forged = JSON.parse(readFileSync(join(folder, 'c.json'), 'utf8'));
    const start = before.indexOf('n : nat') + 'n : '.length;
    forged.steps[0].edits.unshift({ start, end: start + 'nat'.length, text: 'unit' });
    forged.after = forged.after.replace('n : nat', 'n : unit');
    await assertRefused(forged, 'another parameter', /a worse type/);
  });

  it('tells a missing file from a refused one', async () => {
    assert.equal((await gimel(['verify', join(folderWith({}), 'none.json')])).status, 2);
  });
});
