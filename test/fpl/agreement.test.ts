// The interpreter and the generated module give the same verdict, type and normal form.
import assert from 'node:assert/strict';
import { join, relative } from 'node:path';
import { ROOT } from '../../scripts/support/paths';
import { generated } from './generated';
import { randomness, ROUNDS } from './random';
import { diagnosticsOf, EXAMPLES, FIXTURES, outputOf, project, read, THESIS_STYLE } from './support';

const VARIABLES = ['x', 'y', 'z'];
const TYPE_VARIABLES = ['X', 'Y'];
const CANDIDATES = 12_000;
const MAX_LENGTH = 160;
/** The interpreter cuts a longer type short. */
const SHOWN_LENGTH = 1000;

/** Each with a type for the free variables, and terms that chance would take long to find. */
const LANGUAGES: [path: string, base: string, seeds: string[]][] = [
  [join(EXAMPLES, 'lambda-pi.fpl'), 'bool', ['lam(bool, x.lam(bool, y.x))', 'pi(bool, y.bool)']],
  [
    join(THESIS_STYLE, 'martin-lof.fpl'),
    'nat',
    ['refl(x)', 'id(nat, x, y)', 'pair(x, zero, y.nat)', 'lam(nat, x.y)', 'J(x, x, refl(x), (y z).nat, y)'],
  ],
  [
    join(THESIS_STYLE, 'simply-typed.fpl'),
    'base',
    ['lam(base, x.lam(base, y.x))', 'arrow(base, base)', 'pair(x, y)'],
  ],
  [join(FIXTURES, 'features.fpl'), 'o', ['lam(o, x.lam(o, y.x))', 'twin(x.x, y.y)']],
  [join(FIXTURES, 'names.fpl'), 'class', ['__proto__(a-b)']],
  [join(EXAMPLES, 'pcf.fpl'), 'nat', ['2', 'lam(nat, x.suc(x))', 'pair(x, 1)', 'nat -> nat']],
  [join(EXAMPLES, 'system-f.fpl'), 'nat', ['tlam(X.lam(X, x.x))', 'lam(Y, x.y)', 'all(X.X -> Y)']],
  [join(EXAMPLES, 'subtyping.fpl'), 'nat', ['lam(top, x.0)', 'lam(nat -> top, x.x)', 'top -> nat']],
  [
    join(EXAMPLES, 'martin-lof.fpl'),
    'nat',
    ['refl(x + 1)', 'x == y', 'pair(1, refl(1), x.x == 1)', 'lam(nat, x.refl(x))'],
  ],
  [
    join(FIXTURES, 'workbench.fpl'),
    'nat',
    [
      '1 :: nil',
      'wait(1 + 1)',
      'later(2)',
      'lam(vec(1), x.y)',
      'tlam(X.lam(X, x.x))',
      'pack(nat, 1, X.X)',
      'all(X.X -> top)',
    ],
  ],
];

const program = (language: string, items: string) =>
  project({ 'main.fpt': `language "language.fpl"\n${items}`, 'language.fpl': language });

/** Imported ones too, each with the sort of its arguments and of the variables that they bind. */
function symbolsOf(language: string) {
  const document = program(language, 'eval ');
  return document.completions!(document.source.length).flatMap(({ label: name, detail, kind }) => {
    if (kind === 'keyword') return [];
    const type = detail!.slice(`${name} : `.length);
    const parameters = (type.includes(' -> ') ? type.split(' -> ')[0]!.split(' * ') : []).map((parameter) => {
      const [sort, ...bound] = parameter.replace(/[~()[\]]/g, '').split(', ');
      return { sort, binders: parameter.includes('[') ? bound : Array(Number(bound[0] ?? 0)).fill('tm') };
    });
    return [{ name, parameters }];
  });
}

const typeVariablesOf = (language: string) =>
  symbolsOf(language).some(({ parameters }) => parameters.some(({ binders }) => binders.includes('ty')))
    ? TYPE_VARIABLES
    : [];

/** Grows terms from those found well formed. Binders reuse the names of the free variables, to invite capture. */
function randomTerms(
  language: string,
  seeds: string[],
  seed: number,
  sortOf: (text: string) => string | undefined,
  reduces: (text: string) => boolean,
) {
  const { below, pick } = randomness(seed);
  const symbols = symbolsOf(language);
  const pools = new Map<string, string[]>();
  const [good, bad] = [new Set<string>(), new Set<string>()];
  const consider = (text: string) => {
    if (text.length > MAX_LENGTH || good.has(text) || bad.has(text)) return;
    const sort = sortOf(text);
    (sort ? good : bad).add(text);
    if (sort) pools.set(sort, [...(pools.get(sort) ?? []), text]);
  };
  [
    ...symbols.flatMap(({ name, parameters }) => (parameters.length ? [] : [name])),
    ...VARIABLES,
    ...typeVariablesOf(language),
    ...seeds,
  ].forEach(consider);
  for (let round = 0; round < CANDIDATES; round++) {
    const { name, parameters } = pick(symbols);
    const args = parameters.map(({ sort, binders }) => {
      const pool = pools.get(sort)!;
      const names = binders.map((it) => pick(it === 'tm' ? VARIABLES : TYPE_VARIABLES));
      return `${names.length ? `(${names.join(' ')}).` : ''}${pool[below(Math.min(pool.length, pick([2, 8, 30, Infinity])))]}`;
    });
    if (args.length) consider(`${name}(${args.join(', ')})`);
  }
  // As many of each symbol, or the ones that are easy to satisfy would crowd out the rest.
  const sample = (terms: Set<string>, count: number) =>
    symbols.flatMap(({ name }) => {
      const headed = [...terms].filter((text) => text.startsWith(`${name}(`));
      return headed.length ? [...new Set(Array.from({ length: count }, () => pick(headed)))] : [];
    });
  const reducible = new Set([...good].filter(reduces));
  return { good: [...sample(good, 20), ...sample(reducible, 20)], bad: sample(bad, 15) };
}

describe('the interpreter and the generated module', () => {
  for (const [path, base, seeds] of LANGUAGES) {
    it(`agree on random terms of ${relative(ROOT, path)}`, function () {
      this.timeout(0);
      const language = read(path);
      const module = generated(language);
      const { parse, show, infer } = module;
      const declared = [
        ...VARIABLES.map((name) => [name, base]),
        ...typeVariablesOf(language).map((name) => [name, 'ty']),
      ];
      const context = declared.map(([name, type]) => [name, parse(type)]);
      const normalize = (term: unknown) => module.normalize(term, context);
      const assumptions = declared.map(([name, type]) => `assume ${name} : ${type}\n`).join('');
      const sortOf = (text: string) => {
        try {
          const type = infer(parse(text), context);
          return type.tag === '#sort' ? type.name : 'tm';
        } catch {
          return undefined;
        }
      };
      const endless = new Set<string>();
      const reduces = (text: string) => {
        try {
          return show(normalize(parse(text))) !== show(parse(text));
        } catch (thrown) {
          assert.match((thrown as Error).message, /found no normal form/);
          endless.add(text);
          return false;
        }
      };
      // Every other term is written as it is printed, with its operators and numerals.
      const respelled = (terms: string[]) =>
        terms.map((text, index) => (index % 2 ? show(parse(text)) : text));
      for (let seed = 1; seed <= ROUNDS; seed++) {
        const drawn = randomTerms(language, seeds, seed, sortOf, reduces);
        const [good, bad] = [drawn.good.filter((text) => !endless.has(text)), drawn.bad].map(respelled);
        const looping = [...endless].slice(-20);
        assert.deepEqual(
          diagnosticsOf(
            program(language, assumptions + looping.map((text) => `eval ${text}\n`).join('')),
          ).map(({ code }) => code),
          looping.map(() => 'limit'),
        );
        const accepted = program(
          language,
          assumptions + good.map((text, index) => `let t${index} = ${text}\neval t${index}\n`).join(''),
        );
        const normalForms = good.map((text) => show(normalize(parse(text))));
        assert.deepEqual(
          outputOf(accepted),
          normalForms.map((text) => `=> ${text}`),
        );
        assert.deepEqual(
          accepted
            .declarations()
            .slice(declared.length)
            .map(({ type }) => type.slice(0, SHOWN_LENGTH)),
          good.map((text) => show(infer(parse(text), context)).slice(0, SHOWN_LENGTH)),
        );
        assert.deepEqual(
          normalForms.map((text) => show(normalize(parse(text)))),
          normalForms,
        );
        assert(good.filter(reduces).length >= 10, 'too few terms reduce');

        const rejected = program(language, assumptions + bad.map((text) => `eval ${text}\n`).join(''));
        const errors = diagnosticsOf(rejected).filter(
          ({ code }) => !['syntax', 'internal', 'limit'].includes(code),
        );
        assert.deepEqual(
          errors.map(({ span }) => rejected.source.lineText(rejected.source.positionAt(span.start).line)),
          bad.map((text) => `eval ${text}`),
        );
        assert(bad.length >= 15 || path.endsWith('names.fpl'), 'too few terms are ill typed');
      }
    });
  }
});
