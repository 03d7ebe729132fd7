// Programs that import others: what is checked again, and what may rest on what.
import assert from 'node:assert/strict';
import { mock } from 'node:test';
import { problemsOf } from '../server/src/analysis/problems';
import { RowSolver } from '../server/src/check/solver';
import { startRun } from '../server/src/features/run';
import { shrink } from '../server/src/optimizer/fix-all';
import type { Program } from '../server/src/project/program';
import { Unit } from '../server/src/project/unit';
import { finish } from '../server/src/trusted/work';
import { Files } from './support/files';

const codesOf = (program: Program) => problemsOf(program).map(({ code }) => code);
const lawsIn = (program: Program) => [...shrink(program)].map(({ step }) => step.law);

function outcomeOf(program: Program) {
  const run: any = finish(startRun(program, {}));
  for (const lines: string[] = []; ;) {
    const { done, value } = run.next();
    if (done) return value.ok ? lines : [...lines, value.message];
    if (value.kind === 'output') lines.push(value.line);
  }
}

/** The first words of the items that `work` has checked. */
function checkedBy(work: () => unknown) {
  const check = mock.method(Unit, 'check');
  work();
  const members = check.mock.calls.flatMap(({ arguments: [members] }) => members as any[]);
  check.mock.restore();
  return members.map(({ item }) => item.syntax.name?.text ?? item.syntax.kind);
}

describe('a program in a project', () => {
  afterEach(() => mock.restoreAll());

  it('is checked again only where another file gives a new answer', () => {
    const files = new Files({
      lib: 'one = 1;; two = 2',
      user: 'import "./lib"\na = lib.one + 1;; b = lib.two + 1',
    });
    const checkedAfter = (text: string) => checkedBy(() => files.with({ lib: text }).program('user').units);
    assert.deepEqual(codesOf(files.program('user')), []);
    assert.deepEqual(checkedAfter('one = 5;; two = 2'), ['one']);
    assert.deepEqual(checkedAfter('one = 5;; zero = 0;; two = 2'), ['zero']);
    assert.deepEqual(checkedAfter('one = 5;; zero = 0;; two = ()'), ['two', 'b']);
    assert.deepEqual(codesOf(files.program('user')), ['type-mismatch']);
    assert.deepEqual(checkedAfter('uno = 5;; zero = 0;; two = ()'), ['uno', 'a']);
    assert.deepEqual(codesOf(files.program('user')), ['unknown-name', 'type-mismatch']);
  });

  it('is not even asked again after an edit in a body, be it a typo', () => {
    const lib = (body: string) => ({ lib: `f : nat -> nat\nf n = ${body}` });
    const files = new Files({
      ...lib('n'),
      between: 'import "./lib"\ng = lib.f',
      user: 'import "./between"\nmain = between.g 1',
    });
    assert.deepEqual(codesOf(files.program('user')), []);
    const holds = mock.method(Unit.prototype, 'holdsIn');
    assert.deepEqual(
      checkedBy(() => files.with(lib('n + 1')).program('user').units),
      ['f'],
    );
    assert.deepEqual(outcomeOf(files.program('user')), ['=> 2']);
    assert.equal(holds.mock.callCount(), 0);
    assert.deepEqual(
      checkedBy(() => files.with(lib('n + m')).program('user').units),
      ['f'],
    );
    assert.deepEqual(codesOf(files.program('user')), ['broken-import']);
  });

  it('checks a module once, however many import it and whichever is opened', () => {
    const files = new Files({
      base: 'shared = 1',
      a: 'import "./base"\na = base.shared',
      b: 'import "./base"\nb = base.shared',
      top: 'import "./a"\nimport "./b"\ntop = a.a + b.b',
    });
    const checked = checkedBy(() => ['a', 'top', 'base', 'b'].map((name) => files.program(name).units));
    assert.deepEqual(
      checked.filter((name) => ['shared', 'a', 'b', 'top'].includes(name)),
      ['shared', 'a', 'b', 'top'],
    );
  });

  it('sees only the modules of the library that it uses', () => {
    const seenBy = (user: string) =>
      [...new Files({ user }).program('user').imported.keys()].map(({ uri }) => uri);
    assert.deepEqual(seenBy('main = 1'), ['gimel:/std/prelude.gimel']);
    assert.deepEqual(
      seenBy('import "std/string"'),
      ['prelude', 'list', 'string'].map((name) => `gimel:/std/${name}.gimel`),
    );
  });

  it('tells its own operation from another of that name, in the checker, the kernel and the machine', () => {
    const declaration = 'signature { Ask : unit -> nat }\n';
    const text =
      'h : nat<Ask | e> ->> nat<e>\nh = handler val x -> x, {Ask _ k -> k 7};;\nmain = with h handle lib.ask ()';
    const files = new Files({
      lib: `${declaration}ask () = Ask ()`,
      shared: `import "./lib" {Ask}\n${text}`,
      own: `import "./lib"\n${declaration}${text}`,
    });
    const [shared, own] = [files.program('shared'), files.program('own')];
    assert.deepEqual([codesOf(shared), lawsIn(shared), outcomeOf(shared)], [[], [], ['=> 7']]);
    assert.deepEqual(
      [codesOf(own), lawsIn(own), outcomeOf(own)],
      [['unhandled-in-main'], ['unused-handler'], ['`Ask ()` is performed, and no handler takes it.']],
    );
    assert.match(problemsOf(own)[0].message, /^`lib\.Ask` may be performed/);
  });

  it('runs with the values that it needs of the other file, whatever it calls its own', () => {
    const files = new Files({
      lib: 'base = 40;; next (n : nat) = base + n;; unused = ?never',
      user: 'import "./lib" {next}\nbase = 2;; main = next base',
    });
    assert.deepEqual(outcomeOf(files.program('user')), ['=> 42']);
  });

  it('checks, optimizes and runs a chain of a thousand imports on an ordinary stack', () => {
    const chain = Array.from({ length: 1000 }, (_, at) => [
      `m${at}`,
      at === 0 ? 'n = 0' : `import "./m${at - 1}" as below\nn = below.n + 1`,
    ]);
    const user = new Files({
      ...Object.fromEntries(chain),
      user: 'import "./m999"\nmain = m999.n + 1; m999.n',
    }).program('user');
    assert.deepEqual([lawsIn(user), outcomeOf(user)], [['dead-computation'], ['=> 999']]);
  });

  it('neither runs nor is optimized beside a file that was checked against an old version of another', () => {
    const files = new Files({
      a: 'a () = 1',
      b: 'import "./a"\nb () = a.a ()',
      user: 'import "./b"\nimport "./a"\nmain = b.b (); 2',
    });
    const user = files.program('user');
    const edited = files.with({ a: 'a () = Print 7; 1' }).program('a');
    const mixed = user.importing(new Map(user.imports.byPath).set('./a', edited));
    assert.deepEqual([lawsIn(user), lawsIn(mixed)], [['dead-computation'], []]);
    assert.throws(() => outcomeOf(mixed), /different versions/);
  });

  it('has a law rest on the other file only if the kernel has typed that', () => {
    const lawsGiven = (body: string) =>
      lawsIn(
        new Files({
          lib: `f : nat -> nat\nf = fun n -> ${body}`,
          user: 'import "./lib"\nmain = lib.f 1; 2',
        }).program('user'),
      );
    assert.deepEqual(['n', '?later', 'Print n; n'].map(lawsGiven), [['dead-computation'], [], []]);
    mock.method(RowSolver.prototype, 'include', () => undefined);
    assert.deepEqual(lawsGiven('Print n; n'), []);
  });

  describe('that is optimized', () => {
    const optimized = (files: Files) =>
      [...shrink(files.program('lib'))].at(-1)?.step.result.source.text ?? '';
    const CASES = {
      'its row': [
        'f (n : nat) = let unused = ref 0 in n',
        'main = let r = ref lib.f in r := (fun (n : nat) -> ref 1; n); (!r) 3',
      ],
      'the labels of a branch that never runs': [
        'f (n : nat) = try n with (Print 1; 2)',
        'main = prec 2 lib.f (g _. fun (n : nat) -> Print n; g n) 3',
      ],
      'the type that decides a subtraction': [
        'f (n : nat) = try fail with (fail : int)',
        'main = try lib.f 1 - 1 with 2 - 3',
      ],
      'the fields that a comparison sees': [
        'f (n : nat) = try {x = n, y = n} with {x = 0}',
        'main = "${lib.f 1}"',
      ],
    };
    for (const [kept, [lib, main]] of Object.entries(CASES))
      it(`keeps ${kept} for an importer that it cannot see`, () => {
        const files = new Files({ lib, user: `import "./lib"\n${main}` });
        const [before, after] = [outcomeOf(files.program('user')), optimized(files)];
        assert.notEqual(after, '');
        assert.deepEqual(outcomeOf(files.with({ lib: after }).program('user')), before);
      });

    it('may narrow the row of what it keeps private', () => {
      const lib = 'private f (n : nat) = let unused = ref 0 in n';
      assert.equal(optimized(new Files({ lib })), 'private f (n : nat) = n');
    });
  });
});
