// The interpreter and the generated module give the same verdict, type and normal form.
import assert from 'node:assert/strict';
import { basename, join } from 'node:path';
import { generated } from './generated';
import { randomness, ROUNDS } from './random';
import {
  diagnosticsOf,
  EXAMPLES,
  THESIS_STYLE,
  FIXTURES,
  outputOf,
  program,
  read,
  specification,
} from './support';

const VARIABLES = ['x', 'y', 'z'];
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
];

/** Grows terms from those found well formed. Binders reuse the names of the free variables, to invite capture. */
function randomTerms(
  language: string,
  seeds: string[],
  seed: number,
  sortOf: (text: string) => string | undefined,
  reduces: (text: string) => boolean,
) {
  const { below, pick } = randomness(seed);
  const symbols = specification(language)
    .declarations()
    .map(({ name, type }) => {
      const parameters = type.includes('->') ? type.split(' -> ')[0]!.split(' * ') : [];
      return {
        name,
        parameters: parameters.map(
          (parameter) => parameter.replace(/[()]/g, '').split(', ') as [string, string?],
        ),
      };
    });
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
    ...seeds,
  ].forEach(consider);
  for (let round = 0; round < CANDIDATES; round++) {
    const { name, parameters } = pick(symbols);
    const args = parameters.map(([sort, binders = '0']) => {
      const pool = pools.get(sort)!;
      const names = Array.from({ length: Number(binders) }, () => pick(VARIABLES));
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
    it(`agree on random terms of ${basename(path)}`, function () {
      this.timeout(0);
      const language = read(path);
      const { parse, show, infer, normalize } = generated(language);
      const context = VARIABLES.map((name) => [name, parse(base)]);
      const assumptions = VARIABLES.map((name) => `assume ${name} : ${base}\n`).join('');
      const sortOf = (text: string) => {
        try {
          const type = infer(parse(text), context);
          return type.tag === '#sort' ? type.name : 'tm';
        } catch {
          return undefined;
        }
      };
      const reduces = (text: string) => show(normalize(parse(text))) !== show(parse(text));
      for (let seed = 1; seed <= ROUNDS; seed++) {
        const { good, bad } = randomTerms(language, seeds, seed, sortOf, reduces);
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
            .slice(VARIABLES.length)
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
