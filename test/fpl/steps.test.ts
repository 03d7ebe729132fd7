// No step is long. Work is counted as `pace.ts` counts it, and held against what the task has to visit.
import assert from 'node:assert/strict';
import type { LanguageDocument } from '../../server/src/language-api/document';
import { DEFAULT_SETTINGS, isRefusal } from '../../server/src/language-api/results';
import type { Run } from '../../server/src/language-api/run';
import { Heap } from '../../server/src/fpl/engine/heap';
import { MAX_REQUEST_WORK } from '../../server/src/fpl/limits';
import { WORK_PER_STEP, workDone } from '../../server/src/fpl/pace';
import {
  codesOf,
  THESIS_STYLE,
  FIXTURES,
  nest,
  outputOf,
  program,
  project,
  read,
  specification,
  wholeOf,
} from './support';

const MARTIN_LOF = read(THESIS_STYLE, 'martin-lof.fpl');
const LOOPS = read(FIXTURES, 'loops.fpl');
const LONGEST_STEP = 5 * WORK_PER_STEP;

const lines = (count: number, line: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => `${line(index)}\n`).join('');
const numeral = (value: number) => nest(value, (inner) => `suc(${inner})`, 'zero');
/** 2^n applications of `suc` to `start`, in few reductions. */
const power = (n: number, start = 'zero') =>
  `app(${nest(n, (inner) => `app(twice, ${inner}, _.F)`, 'lam(nat, x.suc(x))')}, ${start}, _.nat)`;
const TWICE = 'let F = pi(nat, _.nat)\nlet twice = lam(F, f.lam(nat, x.app(f, app(f, x, _.nat), _.nat)))\n';
const arithmetic = (items: string) => program(MARTIN_LOF, TWICE + items);

/** Also counts the looks at a node, so that a loop which leaves its work uncounted is caught. */
function costOf(work: () => unknown) {
  const { head } = Heap.prototype;
  let looks = 0;
  Heap.prototype.head = function (term) {
    looks++;
    return head.call(this, term);
  };
  const before = workDone();
  try {
    work();
  } finally {
    Heap.prototype.head = head;
  }
  return Math.max(workDone() - before, looks / 4);
}

function assertShortSteps(steps: Iterator<unknown>, least: number) {
  let count = 0;
  for (let isDone = false; !isDone; count++) {
    const cost = costOf(() => (isDone = steps.next().done ?? false));
    assert(cost <= LONGEST_STEP, `step ${count} costs ${cost}`);
  }
  assert(count >= least, `only ${count} steps`);
}

const analysisOf = (document: LanguageDocument) => document.analyze()[Symbol.iterator]();

function runOf(document: LanguageDocument, traceLimit?: number): Run {
  const run = document.run!({ traceLimit });
  assert(!isRefusal(run));
  return run;
}

describe('specified languages: short steps', () => {
  const cases: [string, () => LanguageDocument, string[]][] = [
    ['an endless reduction', () => program(LOOPS, 'eval swell(c)'), ['limit']],
    [
      'a loop whose term doubles',
      () => program(LOOPS.replace('node(t, c)', 'node(t, t)'), 'eval swell(c)'),
      ['limit'],
    ],
    ['few reductions with large substitutions', () => arithmetic(`eval ${power(16)}`), []],
    [
      'comparing large normal forms',
      () => arithmetic(`check refl(${power(15)}) : id(nat, ${power(14, power(14))}, ${power(15)})`),
      [],
    ],
    [
      'finding where large types differ',
      () => arithmetic(`check refl(${power(16)}) : id(nat, ${power(16, 'suc(zero)')}, zero)`),
      ['type-mismatch'],
    ],
    ['premises that never end', () => program(LOOPS, 'check deeper(c) : o'), ['limit']],
    ['a long item', () => program(LOOPS, `check ${nest(13, (it) => `node(${it},${it})`, 'c')} : o`), []],
    ['a deep item', () => program(MARTIN_LOF, `check ${numeral(11_000)} : nat`), []],
    ['splitting a long text', () => program(LOOPS, `eval ${'c '.repeat(200_000)}`), ['limit']],
    [
      'a long rule',
      () => specification(`${LOOPS}Long = |--- |- ${nest(13, (it) => `node(${it},${it})`, 'c')} => c`),
      ['circular-rule', 'circular-rule'],
    ],
  ];
  for (const [name, open, codes] of cases) {
    it(`pauses in ${name}`, () => {
      const document = open();
      assertShortSteps(analysisOf(document), 100);
      assert.deepEqual(codesOf(document), codes);
    });
  }

  it('pauses in a search, and in the derivation of its claim', () => {
    const items = (term: string) =>
      project({ 'main.fpt': `language "l.fpl"\neval ${term}`, 'l.fpl': read(FIXTURES, 'workbench.fpl') });
    assertShortSteps(analysisOf(items('max(9000, 9001)')), 100);
    const document = items('up(wait(1), later(9000))');
    codesOf(document);
    const { length } = document.source;
    assertShortSteps(document.stepwise!.derivation!({ start: length, end: length }), 50);
  });

  it('pauses while it compares very many reductions, and while it tests the rules', () => {
    const rules = lines(
      150,
      (at) => `R${at} = forall t : tm |--- |- node(t, ${nest(at % 9, (it) => `el-of(${it})`, 'c')}) => c`,
    );
    const language = LOOPS.replace('  c : tm', '  c : tm\n  el-of : tm -> tm').replace(
      'Axioms :',
      'Axioms : E = forall t : tm |--- |- el-of(t) : o',
    );
    assertShortSteps(analysisOf(specification(language + rules)), 100);
    const document = specification(MARTIN_LOF.replace('=> step[k:=n]', '=> step[k:=zero]'));
    codesOf(document);
    assertShortSteps(document.test!({ cases: 300 }), 100);
  });

  it('pauses in a rule with very many metavariables and premises', () => {
    const forall = lines(600, (at) => `A${at} : ty,`);
    const premises = lines(600, (at) => `x : A${at} |- t : A${at + 1},`).replace('A600', 'o');
    const rule = `Many = forall ${forall} t : tm ${premises} |- t : A0 |--- |- many(t) : o`;
    const document = specification(
      LOOPS.replace('  c : tm', '  c : tm\n  many : tm -> tm').replace('Axioms :', `Axioms : ${rule}`),
    );
    assertShortSteps(analysisOf(document), 100);
    assert.deepEqual(codesOf(document), ['circular-rule', 'circular-rule']);
  });

  it("pauses while it compiles a rule's premises", () => {
    const doubling = `t${lines(10, (at) => `[x${at}:=node(x${at + 1}, x${at + 1})]`)}[x10:=c]`.replace(
      /\n/g,
      '',
    );
    const rule = `Bind = forall x0.t : tm x0 : o |- t : o, ${lines(40, () => `|- ${doubling} : o,`)} |--- |- bind(x0.t) : o`;
    const document = specification(
      LOOPS.replace('  c : tm', '  c : tm\n  bind : (tm, 1) -> tm').replace('Axioms :', `Axioms : ${rule}`),
    );
    assertShortSteps(analysisOf(document), 50);
    assert.deepEqual(codesOf(document), ['circular-rule', 'circular-rule']);
  });

  it('pauses while a run traces, and while it finds and prints a large result', () => {
    const document = arithmetic(`eval ${power(16)}`);
    assertShortSteps(runOf(document), 100);
    assertShortSteps(runOf(document, 1000), 200);
    assert.deepEqual(outputOf(document), [`=> ${numeral(2 ** 16)}`]);
  });

  it('traces the same steps when other work comes in its pauses', () => {
    const document = arithmetic(`let n = ${power(12)}\neval n`);
    const alone = [...runOf(document, 1000)].filter(({ kind }) => kind !== 'pause');
    const interrupted = [];
    for (const event of runOf(document, 1000)) {
      if (event.kind === 'pause') document.hover!(document.source.length);
      else interrupted.push(event);
    }
    assert(alone.length > 20);
    assert.deepEqual(interrupted, alone);
  });

  it('gives up a long check at an edit', () => {
    const document = program(LOOPS, 'eval swell(c)');
    const steps = analysisOf(document);
    for (let count = 0; count < 100; count++) assert(!steps.next().done);
    const start = document.source.text.indexOf('swell');
    document.edit({ span: { start, end: start + 'swell'.length }, text: 'copy' });
    assert(costOf(() => assert.deepEqual(outputOf(document), ['=> node(c, c)'])) < LONGEST_STEP);
  });

  it('leaves the split of a long text to the analysis', () => {
    const items = lines(20_000, () => 'eval copy(c)');
    assert(costOf(() => program(LOOPS, items)) < LONGEST_STEP);
    const document = program(LOOPS, '');
    codesOf(document);
    const { length } = document.source;
    assert(
      costOf(() => document.edit({ span: { start: length, end: length }, text: items })) < MAX_REQUEST_WORK,
    );
    assert.equal(outputOf(document).length, 20_000);
  });

  it('answers hovers and hints within an allowance, with types even where the check was long', () => {
    const heavy = `app(lam(id(nat, ${power(15)}, ${power(15)}), p.p), refl(${power(14, power(14))}), _.Big)`;
    const document = arithmetic(
      `let Big = id(nat, ${power(15)}, ${power(15)})\n${lines(30, (at) => `let p${at} = refl(${power(20)})`)}` +
        `let last = lam(nat, k.${heavy})`,
    );
    assert.deepEqual(codesOf(document), []);
    const answer = <T>(ask: () => T): T => {
      let answered!: T;
      const cost = costOf(() => (answered = ask()));
      assert(cost <= MAX_REQUEST_WORK + LONGEST_STEP, `it costs ${cost}`);
      return answered;
    };
    const hover = (text: string) =>
      answer(() => document.hover!(document.source.text.lastIndexOf(text))!.markdown);
    assert.match(hover('k.app'), /k : nat/);
    assert.match(hover('lam(nat, k'), /lam\(…\) : pi\(nat, k\.id\(nat, /);
    assert.match(hover('p0'), /let p0 : id\(nat, app[^]*takes too long/);
    assert.equal(answer(() => document.inlayHints!(wholeOf(document), DEFAULT_SETTINGS)).length, 32);
  });

  it('bounds the hover of an item whose check did not end', () => {
    const document = program(LOOPS, 'check deeper(c) : o');
    codesOf(document);
    const hover = () =>
      assert.match(document.hover!(document.source.text.indexOf('deeper'))!.markdown, /type takes too long/);
    assert(costOf(hover) <= MAX_REQUEST_WORK);
  });
});

describe('a hover during the check of a program', () => {
  it('is the final one above, in and below a long `eval`, before that has its result', () => {
    const document = arithmetic(`eval ${power(16)}\nlet last = zero\n`);
    const places = ['twice =', 'app(app', 'last'].map((text) => document.source.text.indexOf(text));
    const steps = analysisOf(document);
    let before = 0;
    for (; !places.every((place) => document.hoverMeanwhile!(place)); before++) assert(!steps.next().done);
    const early = places.map((place) => document.hoverMeanwhile!(place)!.hover);
    let after = 0;
    while (!steps.next().done) after++;
    assert(after > before, `${before} steps come before the hovers, and ${after} after`);
    assert(early.every((hover) => hover));
    assert.deepEqual(
      early,
      places.map((place) => document.hover!(place)),
    );
  });
});

describe('the type hint of a `let` in a program', () => {
  it('can be inserted, or is cut short and does not look like an annotation', () => {
    const items = `assume n : nat\nlet m = n\nlet hiding = lam(nat, n.refl(m))\nlet zeros = lam(nat, zero.refl(zero))\nlet long = refl(${numeral(30)})\n`;
    const document = arithmetic(items);
    const hints = document.inlayHints!(wholeOf(document), DEFAULT_SETTINGS);
    assert.deepEqual(
      hints.map(({ label, edits }) => `${label[0]} ${edits?.length ?? 0}`),
      [': 1', ': 1', ': 1', ': 1', '▸ 0'],
    );
    for (const edit of hints.flatMap(({ edits }) => edits ?? []).toReversed()) document.edit(edit);
    assert.deepEqual(codesOf(document), []);
    assert.equal(document.inlayHints!(wholeOf(document), DEFAULT_SETTINGS).length, 1);
  });
});
