import assert from 'node:assert/strict';
import { basename, join } from 'node:path';
import ts from 'typescript';
import { folderWith } from '../support/command-line';
import { generated, generatedText } from './generated';
import {
  diagnosticsOf,
  EXAMPLES,
  THESIS_STYLE,
  filesIn,
  FIXTURES,
  nest,
  open,
  read,
  specification,
} from './support';

describe('generated modules', () => {
  it('pass tsc --strict, with no import', () => {
    const valid = [EXAMPLES, FIXTURES, THESIS_STYLE]
      .flatMap(filesIn)
      .filter(
        (path) =>
          path.endsWith('.fpl') && diagnosticsOf(open(path)).every(({ severity }) => severity !== 'error'),
      );
    const modules = Object.fromEntries(
      valid.map((path, index) => [`${index}-${basename(path)}.ts`, open(path).generate!() as string]),
    );
    modules['least.ts'] = generatedText(
      'DependentSorts: tm, ty FunctionalSymbols: o : ty Axioms: O = |--- |- o def',
    );
    assert(valid.length >= 15);
    for (const text of Object.values(modules))
      assert.deepEqual(ts.preProcessFile(text, true, true).importedFiles, []);
    const folder = folderWith(modules);
    const options = {
      strict: true,
      noUncheckedIndexedAccess: true,
      erasableSyntaxOnly: true,
      noEmit: true,
      skipLibCheck: true,
    };
    const compilation = ts.createProgram(
      Object.keys(modules).map((name) => join(folder, name)),
      {
        ...options,
        target: ts.ScriptTarget.ES2018,
        lib: ['lib.es2018.d.ts'],
        types: [],
      },
    );
    const problems = ts
      .getPreEmitDiagnostics(compilation)
      .map(
        ({ file, messageText }) => `${file?.fileName}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`,
      );
    assert.deepEqual(problems, []);
  });

  it('are refused for a specification with errors or with no symbols', () => {
    assert.match(
      JSON.stringify(specification(read(FIXTURES, 'recovery.fpl')).generate!()),
      /refused.*errors/,
    );
    assert.deepEqual(specification('').generate!(), { refused: 'The specification declares no symbols.' });
  });

  it('keep names as data', () => {
    const { parse, show, infer, normalize } = generated(read(FIXTURES, 'names.fpl'));
    assert.equal(
      show(normalize(parse('make(__proto__(a_b), __proto__(a-b))'))),
      "toString(eval.make(a'b, eval))",
    );
    assert.equal(show(infer(parse('make(an\u0303o, undefined)'))), 'class');
    assert.equal(show(infer(parse('𝔸'))), '__proto__');
    assert.throws(() => infer(parse('hasOwnProperty'), {}), /hasOwnProperty is not in the context/);
  });

  describe('of Martin-Löf type theory', () => {
    let module: any;
    before(() => (module = generated(read(THESIS_STYLE, 'martin-lof.fpl'))));

    it('take a context as a record, a map or pairs', () => {
      const { parse, show, infer, check } = module;
      const pairs: [string, unknown][] = [
        ['n', parse('nat')],
        ['e', parse('id(nat, n, zero)')],
      ];
      for (const context of [pairs, new Map(pairs), Object.fromEntries(pairs)]) {
        assert.equal(show(infer(parse('e'), context)), 'id(nat, n, zero)');
        check(parse('refl(n)'), parse('id(nat, n, n)'), context);
      }
      assert.throws(() => infer(parse('zero'), pairs.toReversed()), /n is not in the context/);
      assert.throws(() => infer(parse('zero'), { n: parse('zero') }), /zero is not a type/);
      assert.throws(() => infer(parse('zero'), { zero: parse('nat') }), /zero is a symbol/);
    });

    it('throw on bad input, and work afterwards', () => {
      const { parse, show, infer, check } = module;
      for (const text of [
        '',
        'suc',
        'suc(',
        'suc(zero, zero)',
        'suc(nat)',
        'lam(nat, zero)',
        'suc(x.x)',
        'f(zero)',
        'zero zero',
        '#',
      ]) {
        assert.throws(() => parse(text), /^Error: 1:\d+: /, text);
      }
      assert.throws(
        () => infer(parse('suc(refl(zero))')),
        /id\(nat, zero, zero\), but nat .*\|- n : nat of the rule Nat-suc/,
      );
      assert.throws(() => check(parse('zero'), parse('id(nat, zero, zero)')), /zero has type nat/);
      assert.throws(() => check(parse('nat'), parse('nat')), Error);
      assert.throws(() => check(parse('zero'), parse('id(nat, refl(zero), zero)')), /of the rule Id/);
      assert.equal(show(infer(parse('lam(nat, n.refl(n)) -- a comment'))), 'pi(nat, n.id(nat, n, n))');
    });

    it('handle deep terms on an ordinary stack', () => {
      const { parse, show, infer, normalize } = module;
      const numeral = (value: number) => nest(value, (inner) => `suc(${inner})`, 'zero');
      assert.equal(
        show(normalize(parse(`rec(${numeral(10_000)}, _.nat, zero, (k h).suc(suc(h)))`))),
        numeral(20_000),
      );
      assert.equal(
        show(infer(parse(nest(500, (inner) => `app(lam(nat, x.${inner}), zero, _.nat)`, 'x')))),
        'nat',
      );
      assert.throws(() => infer(parse(numeral(100_000))), /nested too deeply/);
    });
  });

  it('report loops, and check shared premises once', () => {
    const loops = generated(read(FIXTURES, 'loops.fpl'));
    assert.throws(() => loops.normalize(loops.parse('grow(c)')), /the reduction Grow/);
    assert.equal(
      loops.show(loops.normalize(loops.parse('node(copy(c), copy(c))'))),
      'node(node(c, c), node(c, c))',
    );
    assert.throws(() => loops.infer(loops.parse('again(c)')), /leads back to itself/);
    assert.throws(
      () => loops.show(loops.normalize(loops.parse(nest(100, (inner) => `copy(${inner})`, 'c')))),
      /too large/,
    );
    const { parse, show, infer } = generated(read(FIXTURES, 'features.fpl'));
    assert.equal(
      show(
        infer(parse(nest(40, (inner, level) => `twice(o, x${level}.same(x${level + 1}, ${inner}))`, 'x0')), {
          x40: parse('o'),
        }),
      ),
      'o',
    );
  });
});
