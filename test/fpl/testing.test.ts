// `gimel test` on the examples, as they are and with a fault planted.
import assert from 'node:assert/strict';
import { basename, join } from 'node:path';
import { isRefusal, type TestOptions } from '../../server/src/language-api/results';
import { textAt } from '../../server/src/trusted/text/span';
import { finish } from '../../server/src/trusted/work';
import { folderWith, gimel } from '../support/command-line';
import { codesOf, EXAMPLES, filesIn, FIXTURES, project, read, THESIS_STYLE } from './support';

/** The file, a piece of a rule, what replaces it, and the rule that the report must name. */
const FAULTS: [file: string, right: string, wrong: string, rule: string][] = [
  ['simply-typed.fpl', 'fst(pair(a, b)) => a', 'fst(pair(a, b)) => b', 'First'],
  ['simply-typed.fpl', '|- snd(p) : B', '|- snd(p) : A', 'Snd'],
  ['simply-typed.fpl', '|- f : A -> B, |- a : A', '|- f : A -> B', 'App'],
  ['pcf.fpl', '|- a : A, x : nat |- b : A', '|- a : A, x : A |- b : A', 'Ifz'],
  ['pcf.fpl', 'fix(A, x.b) => b[x:=fix(A, x.b)]', 'fix(A, x.b) => b[x:=0]', 'Unroll'],
  ['system-f.fpl', '@ A => b[X:=A]', '@ A => b[X:=nat]', 'TBeta'],
  ['subtyping.fpl', '|- C <: A, |- B <: D', '|- A <: C, |- B <: D', 'Sub-arrow'],
  [
    'subtyping.fpl',
    '|- meet(A, C) => E, |- join(B, D) => F',
    '|- join(A, C) => E, |- join(B, D) => F',
    'Join-arrow',
  ],
  ['martin-lof.fpl', 'step[k:=n][h:=', 'step[k:=suc(n)][h:=', 'Rec-suc'],
  ['martin-lof.fpl', '|- snd(p) : B[x:=fst(p)]', '|- snd(p) : B[x:=p]', 'Sigma-second'],
  ['martin-lof.fpl', '|- step : P[x:=suc(k)]', '|- step : P[x:=k]', 'Nat-elim'],
  [
    'martin-lof.fpl',
    '|- a : A\n      |--- |- refl(a) : a == a',
    '|- a : A\n      |--- |- refl(a) : a == 0',
    'Id-intro',
  ],
  ['lambda-pi.fpl', 'if(x.P, false, yes, no) => no', 'if(x.P, false, yes, no) => yes', 'If-false'],
];

function planted(file: string, right: string, wrong: string) {
  const text = read(EXAMPLES, file).replaceAll('\r\n', '\n');
  assert.equal(text.split(right).length, 2, right);
  return text.replace(right, () => wrong);
}

function reportOn(text: string, options: TestOptions = {}) {
  const report = finish(project({ 'main.fpl': text }).test!(options));
  assert(!isRefusal(report), JSON.stringify(report));
  return report;
}

describe('gimel test', () => {
  it('finds no fault in the examples, and exercises every rule', async () => {
    const { status, stdout } = await gimel(['test', EXAMPLES, THESIS_STYLE]);
    const count = [...filesIn(EXAMPLES), ...filesIn(THESIS_STYLE)].filter((it) => it.endsWith('.fpl')).length;
    assert.equal(stdout.match(/: No fault in \d+ rules, on [\d,]+ random terms/g)?.length, count, stdout);
    assert.doesNotMatch(stdout, /No term exercised/);
    assert.equal(status, 0);
  });

  for (const [file, right, wrong, rule] of FAULTS) {
    it(`finds a fault that is planted in ${rule} of ${file}`, async () => {
      const folder = folderWith({
        ...Object.fromEntries(filesIn(EXAMPLES).map((path) => [basename(path), read(path)])),
        [file]: planted(file, right, wrong),
      });
      const { status, stdout } = await gimel(['test', join(folder, file)]);
      assert.match(stdout, /error\[(type-not-preserved|ill-formed-type)\]/);
      assert(stdout.includes(`\`${rule}\``), stdout);
      assert.equal(status, 1);
    });
  }

  it('shrinks a counterexample to one that a program can repeat', () => {
    const text = planted('simply-typed.fpl', 'fst(pair(a, b)) => a', 'fst(pair(a, b)) => b');
    for (let seed = 1; seed <= 5; seed++) {
      const [fault, ...others] = reportOn(text, { seed, cases: 150 }).findings.filter(
        (it) => it.severity === 'error',
      );
      assert.deepEqual([textAt(text, fault.span), others], ['First', []]);
      const [, context = '', term, type] = /\n(?:With (.*), )?`(.*)` has type `(.*)`\.\n/.exec(
        fault.message,
      )!;
      const [, reduct] = /reduces to `(.*?)`/.exec(fault.message)!;
      assert(term.length <= 'fst(pair(0, lam(nat, x.0)))'.length, term);
      const assumptions = (context.match(/(?<=`)\S+ : [^`]+/g) ?? []).map((it) => `assume ${it}\n`).join('');
      const checks = (it: string) =>
        codesOf(project({ 'p.fpt': `language "l.fpl"\n${assumptions}check ${it} : ${type}`, 'l.fpl': text }));
      assert.deepEqual([checks(term), checks(reduct)], [[], ['type-mismatch']]);
    }
  });

  it('finds no fault in sound rules with unusual premises', () => {
    for (const name of ['features.fpl', 'workbench.fpl'])
      assert.match(reportOn(read(FIXTURES, name)).summary, /^No fault/, name);
  });

  it('gives the same report for the same seed', () => {
    const text = read(EXAMPLES, 'pcf.fpl');
    const [first, again, other] = [7, 7, 8].map((seed) =>
      reportOn(text, { seed, cases: 100 }).summary.replace(/seed \d/, ''),
    );
    assert.equal(first, again);
    assert.notEqual(first, other);
  });

  it('lists the rules that no term exercised', () => {
    const text = `import "simply-typed.fpl"\nReductions : Never = |--- |- fst(0) => 0`;
    const { summary, findings } = reportOn(text, { cases: 200 });
    assert.match(summary, /^No fault .* No term exercised `Never`\.$/);
    assert.deepEqual(
      findings.map(({ code, span }) => [code, textAt(text, span)]),
      [['untested-rule', 'Never']],
    );
  });

  it('puts the fault of an imported rule on the import', () => {
    const text = 'import "broken.fpl"';
    const broken = planted('simply-typed.fpl', 'snd(pair(a, b)) => b', 'snd(pair(a, b)) => a');
    const report = finish(project({ 'main.fpl': text, 'broken.fpl': broken }).test!({ cases: 200 }));
    assert(!isRefusal(report));
    const [{ span, related }] = report.findings;
    assert.deepEqual([textAt(text, span), textAt(broken, related![0].span)], ['"broken.fpl"', 'Second']);
  });

  it('ends on rules that loop, and on a sort with no members', () => {
    const looping = `import "naturals.fpl"
      FunctionalSymbols : spin : tm -> tm  empty : ty * ty -> ty
      Judgements : loop : tm
      Axioms :
        Spin = forall n : tm |- loop(n) |--- |- spin(n) : nat
        Empty = forall A : ty, B : ty |--- |- empty(A, B) def
        Loop = forall n : tm |- loop(suc(n)) |--- |- loop(n)`;
    assert.match(
      reportOn(looping).summary,
      /cases took too long to check, so the test ended early\. No term exercised `Spin` and `Loop`/,
    );
    const barren =
      'DependentSorts : tm, ty FunctionalSymbols : f : ty -> ty Axioms : F = forall A : ty |--- |- f(A) def';
    assert.match(reportOn(barren, { cases: 20 }).summary, /on 0 random terms .* No term exercised `F`/);
  });

  it('refuses a wrong call, a program, and a specification with errors', async () => {
    const path = join(EXAMPLES, 'naturals.fpl');
    assert.equal((await gimel(['test', '--cases', '0', path])).status, 2);
    assert.equal((await gimel(['test', join(EXAMPLES, 'functions.fpt')])).status, 2);
    const { status, stderr } = await gimel([
      'test',
      join(folderWith({ 'l.fpl': 'import "none.fpl"' }), 'l.fpl'),
    ]);
    assert.deepEqual([status, /missing-import/.test(stderr)], [1, true]);
  });
});
