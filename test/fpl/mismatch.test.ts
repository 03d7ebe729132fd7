// The two sides of a mismatch never read the same.
import assert from 'node:assert/strict';
import { generated } from './generated';
import { randomness, ROUNDS } from './random';
import { diagnosticsOf, FIXTURES, nest, program, read } from './support';

const FEATURES = read(FIXTURES, 'features.fpl');

const linesOf = (items: string) =>
  diagnosticsOf(program(FEATURES, items)).flatMap(({ message }) => message.split('\n'));

const SIDES = [
  /has type `(.*)`, but .* expects `(.*)`\.$/,
  /^`(.*)` is not equal to `(.*)`, as/,
  /one has `(.*)` and the other `(.*)`\.$/,
];
const GENERATED_SIDES =
  /(?:has type (.*), but (.*) is expected|^(.*) is not equal to (.*?))(?: \(in the premise|$)/;

describe('specified languages: the sides of a mismatch', () => {
  it('tells a bound variable from a constant of its name', () => {
    assert.deepEqual(linesOf('let known = tag(c)\neval lam(o, c.same(known, tag(c)))'), [
      "`tag(c)` has type `el(c')`, but the rule `Same` expects `el(c)`.",
      'The premise of `Same` that fails is `|- b : A`.',
      'There, `A` is the type of `tag(c)`.',
      "`c'` stands for the bound variable `c`, which hides a symbol of that name.",
    ]);
  });

  it('tells it from a constant in a mark', () => {
    const [headline] = linesOf('eval lam(o, c.lam(el(c), y.stable(y)))');
    assert.match(headline!, /^The free variable `y` has type `el\(c'\)`, but .* `o, el\(c\)` only/);
  });

  it('leaves the name to the outer of two variables, and to one that hides nothing in the message', () => {
    const hiding = "`x'` stands for the bound variable `x`, which hides an outer variable of that name.";
    for (const items of [
      'assume x : o\nassume y : el(x)\neval lam(o, x.same(y, tag(x)))',
      'eval lam(o, x.lam(el(x), y.lam(o, x.same(y, tag(x)))))',
    ]) {
      const lines = linesOf(items);
      assert.deepEqual(
        [lines[0], lines.at(-1)],
        ["`tag(x)` has type `el(x')`, but the rule `Same` expects `el(x)`.", hiding],
      );
    }
    assert.match(linesOf('eval lam(o, c.same(tag(d), tag(c)))')[0]!, /type `el\(c\)`, but .* `el\(d\)`/);
  });

  it('shows where long types differ', () => {
    const long = (end: string) => nest(40, (inner) => `pi(o, x.${inner})`, end);
    assert.deepEqual(linesOf(`assume a : ${long('el(c)')}\ncheck a : ${long('el(d)')}`), [
      '`a` has type `…pi(o, x.el(c))…`, but the annotation expects `…pi(o, x.el(d))…`.',
      'They are long, so this shows only where they first differ, 39 levels down.',
    ]);
    assert.deepEqual(linesOf(`assume a : pi(${long('o')}, _.o)\ncheck a : pi(${long('o')}, _.u)`), [
      '`a` has type `pi(…, _.o)`, but the annotation expects `pi(…, _.u)`.',
      'They are long, so this shows only where they first differ.',
    ]);
  });

  it('names the arguments that a repeated metavariable makes equal', () => {
    assert.equal(
      linesOf('eval twin(x.c, x.d)')[1],
      'The premise of `Twin` that fails is `x : o |- a (argument 1) = a (argument 2)`.',
    );
  });

  it('never shows two equal sides, in the editor or in the generated module', () => {
    const { below, pick } = randomness(1);
    const { parse, infer } = generated(FEATURES);
    const context = { x: parse('o'), "c'": parse('o') };
    const binders = ['c', 'd', 'x', 'y', "c'", "x'"];
    const document = program(FEATURES, `assume x : o\nassume c' : o\n`);
    const start = document.source.length;
    const counts = { mismatches: 0, renamed: 0, long: 0 };
    for (let round = 0; round < 150 * ROUNDS; round++) {
      // One text for both types, but for a binder or a name, so that they are as alike as can be.
      const padding = () => nest(pick([0, 0, 1, 25]), (inner) => `pi(o, _.${inner})`, 'o');
      const levels = Array.from({ length: pick([0, 1, 3, 5, 9]) }, () => [padding(), pick(binders)] as const);
      const type = (name: string, renamed = -1) =>
        levels.reduce(
          (inner, [domain, binder], at) =>
            at % 2
              ? `pi(${domain}, _.${inner})`
              : `pi(o, ${at === renamed ? pick(binders) : binder}.${inner})`,
          `el(${name})`,
        );
      const [name, other] = [pick(['c', 'd', 'x', "c'"]), pick(['c', 'd', 'x', "c'"])];
      const [left, right] = [type(name), type(pick([name, name, other]), below(levels.length + 1))];
      const use = pick([
        `lam(${right}, b.same(a, b))`,
        `equal(lam(${right}, b.c), lam(${right}, b.${other}))`,
      ]);
      const term = `lam(o, ${pick(binders)}.lam(${left}, a.lam(o, ${pick([name, name, other])}.${use})))`;

      document.edit({ span: { start, end: document.source.length }, text: `eval ${term}` });
      const lines = diagnosticsOf(document).flatMap(({ message }) => message.split('\n'));
      if (lines.length === 0) continue;
      const pairs = lines.flatMap((line) =>
        SIDES.flatMap((sides) => (sides.test(line) ? [sides.exec(line)!] : [])),
      );
      assert(pairs.length > 0, lines.join('\n'));
      for (const [line, first, second] of pairs) assert.notEqual(first, second, `${line}\n${term}`);
      assert.throws(
        () => infer(parse(term), context),
        ({ message }: Error) => {
          const [first, second] = GENERATED_SIDES.exec(message)!.slice(1).filter(Boolean);
          return second !== undefined && first !== second;
        },
        term,
      );
      counts.mismatches++;
      if (lines.some((line) => line.includes('stands for'))) counts.renamed++;
      if (lines.some((line) => line.startsWith('They are long'))) counts.long++;
    }
    assert(
      Object.values(counts).every((count) => count >= 10),
      JSON.stringify(counts),
    );
  });
});
