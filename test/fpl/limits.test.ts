import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { DEFAULT_SETTINGS } from '../../server/src/language-api/results';
import { builtGimel, folderWith } from '../support/command-line';
import {
  codesOf,
  diagnosticsOf,
  THESIS_STYLE,
  FIXTURES,
  nest,
  outputOf,
  program,
  read,
  specification,
  wholeOf,
} from './support';

const MARTIN_LOF = read(THESIS_STYLE, 'martin-lof.fpl');
const FEATURES = read(FIXTURES, 'features.fpl');

const lines = (count: number, line: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => `${line(index)}\n`).join('');
const numeral = (value: number) => nest(value, (inner) => `suc(${inner})`, 'zero');

/** With the large stack of the real command. */
function runBuilt(language: string, items: string) {
  const folder = folderWith({ 'l.fpl': language, 'p.fpt': `language "l.fpl"\n${items}` });
  const { stdout, stderr } = spawnSync(process.execPath, [builtGimel(), 'run', join(folder, 'p.fpt')], {
    encoding: 'utf8',
  });
  return stdout + stderr;
}

describe('specified languages: limits', () => {
  it('takes terms and rules nested 500 deep, and a numeral of 5,000', () => {
    const rule = `Deep = |--- |- ${nest(500, (inner) => `refl(${inner})`, 'zero')} => zero`;
    const items = [
      `eval ${nest(500, (inner) => `app(lam(nat, x.suc(x)), ${inner}, _.nat)`, 'zero')}`,
      `eval ${nest(500, (inner, level) => `app(lam(nat, x${level}.${inner}), suc(x${level + 1}), _.nat)`, 'x0').replace('x500', 'zero')}`,
      `eval ${numeral(5000)}`,
    ];
    assert.equal(
      runBuilt(MARTIN_LOF + rule, items.join('\n')),
      [500, 500, 5000].map((value) => `=> ${numeral(value)}\n`).join(''),
    );
  });

  it('does not take exponential time where premises ask about an argument again', () => {
    const items = [
      nest(200, (inner) => `weak(${inner})`, 'c'),
      nest(100, (inner, level) => `twice(o, x${level}.same(x${level + 1}, ${inner}))`, 'x0').replace(
        'x100',
        'c',
      ),
    ];
    assert.equal(runBuilt(FEATURES, items.map((term) => `check ${term} : o\n`).join('')), '');
  });

  it('takes a term nested 11,000 deep on an ordinary stack', () => {
    assert.deepEqual(outputOf(program(MARTIN_LOF, `eval ${numeral(11_000)}`)), [`=> ${numeral(11_000)}`]);
  });

  it('reports nesting past the limit, or past the stack, at the item alone', () => {
    const substituted = nest(5000, (inner) => `x[x:=${inner}]`, 'zero');
    for (const term of [substituted, numeral(20_000)]) {
      const document = program(MARTIN_LOF, `let n = ${term}\ncheck n : nat\ncheck nat : nat`);
      assert.deepEqual(codesOf(document), ['limit', 'sort-mismatch']);
    }
    assert.deepEqual(codesOf(specification(`${MARTIN_LOF} Deep = |--- |- ${numeral(11_000)} => zero`)), [
      'limit',
    ]);
    assert.deepEqual(codesOf(program(MARTIN_LOF, `eval ${'a'.repeat(300_000)}`)), ['limit']);
  });

  it('takes 10,000 definitions that build on one another, on an ordinary stack', () => {
    const document = program(
      MARTIN_LOF,
      `let n0 = zero\n${lines(10_000, (index) => `let n${index + 1} = suc(n${index})`)}eval n10000`,
    );
    assert.deepEqual(outputOf(document), [`=> ${numeral(10_000)}`]);
    assert.match(document.hover!(document.source.text.length)!.markdown, /n10000 : nat/);
  });

  it('neither hangs nor floods a message when types double at each definition', () => {
    const doubling = (name: string) =>
      `let ${name}0 = nat\n${lines(200, (index) => `let ${name}${index + 1} = pi(${name}${index}, _.${name}${index})`)}`;
    const document = program(
      MARTIN_LOF,
      `${doubling('A')}${doubling('B')}assume a : A200\ncheck a : B200\ncheck a : B199\neval A200\nlet b = refl(a)`,
    );
    assert.deepEqual(codesOf(document), ['type-mismatch', 'limit']);
    const shown = [
      ...diagnosticsOf(document).map(({ message }) => message),
      ...document.declarations().map(({ type }) => type),
      ...document.inlayHints!(wholeOf(document), DEFAULT_SETTINGS).map(({ label }) => label),
      document.hover!(document.source.text.length - 4)!.markdown,
    ];
    assert(shown.every((text) => text.length < 3000));
  });

  it('stops a normal form that really is exponential', () => {
    const tower = nest(
      7,
      (inner) => `rec(${inner}, _.nat, suc(zero), (_ h).rec(h, _.nat, h, (_ g).suc(g)))`,
      'zero',
    );
    const [found, ...rest] = diagnosticsOf(program(MARTIN_LOF, `eval ${tower}`));
    assert.deepEqual([found?.code, rest], ['limit', []]);
    assert.match(found!.message, /`Rec-suc`/);
  });

  it('stops a term that keeps doubling before it takes 500 MB', () => {
    const language = read(FIXTURES, 'loops.fpl')
      .replace('  c : tm', '  c : tm\n  spin : (tm, 1) -> tm')
      .replace('Axioms :', 'Axioms : Spin = forall x.t : tm x : o |- t : o |--- |- spin(x.t) : o');
    const rule = 'Spin = forall x.t : tm |--- |- spin(x.t) => spin(y.t[x:=t[x:=y]])';
    const folder = folderWith({
      'l.fpl': language + rule,
      'p.fpt': 'language "l.fpl"\neval spin(x.node(x, c))',
    });
    const report = 'process.on("exit", () => console.log("peak", process.resourceUsage().maxRSS >> 10))';
    const { stdout, stderr } = spawnSync(
      process.execPath,
      ['--import', `data:text/javascript,${report}`, builtGimel(), 'check', join(folder, 'p.fpt')],
      { encoding: 'utf8' },
    );
    assert.match(stdout + stderr, /p\.fpt:2:6[^]*No normal form/);
    assert(Number(/peak (\d+)/.exec(stdout)?.[1]) < 500, stdout);
  });

  it('tells a term that leads back to itself from one that repeats work, or grows', () => {
    const loops = read(FIXTURES, 'loops.fpl');
    const messages = (term: string) => diagnosticsOf(program(loops, `eval ${term}`)).map((it) => it.message);
    assert.deepEqual(messages('node(copy(c), grow(c))'), [
      'Evaluating this does not end: the reduction `Grow` keeps applying.\nReducing `grow(c)` leads back to it.',
    ]);
    assert.match(
      messages('ping').join(),
      /^Evaluating this does not end: the reductions `Serve` and `Return`/,
    );
    assert.deepEqual(messages(nest(20, (inner) => `node(copy(c), ${inner})`, 'copy(c)')), []);
    assert.match(messages('swell(c)').join(), /^No normal form after 500,000 steps: the reduction `Swell`/);
  });

  it('bounds a rule whose substitutions double', () => {
    const chain = lines(60, (index) => `[x${index}:=node(x${index + 1}, x${index + 1})]`);
    const rule = `Big = forall x0.t : tm |--- |- bind(x0.t) => t${chain}[x60:=c]`;
    const language = read(FIXTURES, 'loops.fpl')
      .replace('  c : tm', '  c : tm\n  bind : (tm, 1) -> tm')
      .replace('Axioms :', 'Axioms : B = forall x.t : tm x : o |- t : o |--- |- bind(x.t) : o');
    assert.deepEqual(codesOf(specification(language + rule)), ['circular-rule', 'circular-rule', 'limit']);
  });
});
