// A program beside another file, which it sees as it sees the prelude.
import assert from 'node:assert/strict';
import { mock } from 'node:test';
import { problemsOf } from '../server/src/analysis/problems';
import { RowSolver } from '../server/src/check/solver';
import { hover } from '../server/src/features/hover';
import { definition } from '../server/src/features/navigation';
import { startRun } from '../server/src/features/run';
import { shrink } from '../server/src/optimizer/fix-all';
import { Program, standardProject } from '../server/src/project/program';
import { SourceText } from '../server/src/text/source';
import { ModuleId } from '../server/src/trusted/names/definition';
import { GIMEL } from '../server/src/trusted/syntax/dialect';
import { difference } from '../server/src/trusted/text/edit';
import { finish } from '../server/src/trusted/work';

const STANDARD = standardProject(GIMEL);
const URI = 'file:///library.gimel';

const libraryOf = (text: string) => Program.of(SourceText.of(text), GIMEL, STANDARD, new ModuleId(URI));
const beside = (library: Program, text: string) =>
  Program.of(SourceText.of(text), GIMEL, STANDARD.with(library));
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

describe('a program in a project', () => {
  afterEach(() => mock.restoreAll());

  it('is checked again only where another file gives a new answer', () => {
    let library = libraryOf('one = 1;; two = 2');
    let program = beside(library, 'a = one + 1;; b = two + 1');
    const checkedAgainAfter = (text: string) => {
      const old = program.units;
      library = library.edited(difference(library.source.text, text));
      program = program.within(STANDARD.with(library));
      return program.units.map((unit, index) => unit !== old[index]);
    };
    assert.deepEqual(checkedAgainAfter('one = 5;; two = 2'), [false, false]);
    assert.deepEqual(checkedAgainAfter('one = 5;; zero = 0;; two = 2'), [false, false]);
    assert.deepEqual(checkedAgainAfter('one = 5;; zero = 0;; two = ()'), [false, true]);
    assert.deepEqual(codesOf(program), ['type-mismatch']);
    assert.deepEqual(checkedAgainAfter('uno = 5;; zero = 0;; two = ()'), [true, false]);
    assert.deepEqual(codesOf(program), ['unknown-name', 'type-mismatch']);
  });

  it('tells its own type from another of that name', () => {
    const library = libraryOf('type T;; same = fun (x : T) -> x');
    const use = 'f = fun (x : T) -> same x';
    assert.deepEqual(
      [codesOf(beside(library, use)), codesOf(beside(library, `type T;; ${use}`))],
      [[], ['type-mismatch']],
    );
  });

  it('tells its own operation from another of that name, in the checker, the kernel and the machine', () => {
    const declaration = 'signature { Ask : unit -> nat }\n';
    const library = libraryOf(`${declaration}ask = fun (_ : unit) -> Ask ()`);
    const text =
      'h : nat<Ask | e> ->> nat<e>\nh = handler val x -> x, {Ask _ k -> k 7};;\nmain = with h handle ask ()';
    const [shared, own] = [beside(library, text), beside(library, declaration + text)];
    assert.deepEqual([codesOf(shared), lawsIn(shared), outcomeOf(shared)], [[], [], ['=> 7']]);
    assert.deepEqual(
      [codesOf(own), lawsIn(own), outcomeOf(own)],
      [['unhandled-in-main'], ['unused-handler'], ['`Ask ()` is performed, and no handler takes it.']],
    );
  });

  it('runs with the values that it needs of the other file, whatever it calls its own', () => {
    const library = libraryOf('base = 40;; next = fun (n : nat) -> base + n;; unused = ?never');
    assert.deepEqual(outcomeOf(beside(library, 'base = 2;; main = next base')), ['=> 42']);
  });

  it('leads to the definitions and comments of the other file', () => {
    const program = beside(libraryOf('-- The first.\none = 1'), 'main = one');
    assert.deepEqual(definition(program, 8), { uri: URI, span: { start: 14, end: 17 } });
    assert.match(hover(program, 8)!.markdown, /The first/);
  });

  it('neither runs nor is optimized beside a file that was checked against an old version of another', () => {
    const old = libraryOf('a = fun (u : unit) -> 1');
    const stale = Program.of(
      SourceText.of('b = fun (u : unit) -> a ()'),
      GIMEL,
      STANDARD.with(old),
      new ModuleId(),
    );
    const edited = old.edited(difference(old.source.text, 'a = fun (u : unit) -> Print 7; 1'));
    const seeing = (library: Program) =>
      Program.of(SourceText.of('main = b (); 2'), GIMEL, STANDARD.with(library).with(stale));
    assert.deepEqual([lawsIn(seeing(old)), lawsIn(seeing(edited))], [['dead-computation'], []]);
    assert.throws(() => outcomeOf(seeing(edited)), /different versions/);
  });

  it('has a law rest on the other file only if the kernel has typed that', () => {
    const lawsGiven = (body: string) =>
      lawsIn(beside(libraryOf(`f : nat -> nat\nf = fun n -> ${body}`), 'main = f 1; 2'));
    assert.deepEqual(['n', '?later', 'Print n; n'].map(lawsGiven), [['dead-computation'], [], []]);
    mock.method(RowSolver.prototype, 'include', () => undefined);
    assert.deepEqual(lawsGiven('Print n; n'), []);
  });
});
