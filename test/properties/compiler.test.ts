// The properties `soundness` and `differential` compile their programs too: see `runBothWays`.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { controlPuzzles, runs } from '../support/generate';
import { scriptOf } from './support/compiled';
import { errorsOf, open, runBothWays } from './support/programs';
import { checkReducing, forPrograms } from './support/reduce';

/** A sign in the code of each way to compile a clause. */
const STYLES = [
  '$capture(',
  '$abort(',
  '$leaveClause(',
  '$forward(',
  '.parameter.content =',
  '.top.owner',
  '$awaitState(',
  '$States(',
];

const EDGES = [0n, 1n, 2n, 7n, 2n ** 31n, 94906267n, 2n ** 53n - 1n, 2n ** 53n, 2n ** 53n + 1n, 10n ** 30n];

describe('compiled code does what the machine does', () => {
  it('where handlers and searches nest', () => {
    const seen = new Set<string>();
    forPrograms(controlPuzzles, 50, (program) =>
      checkReducing('gimel', program, (text) => {
        const document = open('gimel', text);
        assert.deepEqual(errorsOf(document), []);
        runBothWays(document, 1);
        const code = scriptOf(document.program).text;
        for (const style of STYLES) if (code.includes(style)) seen.add(style);
      }),
    );
    assert.deepEqual(seen, new Set(STYLES));
  });

  const operations = (a: string, b: string) =>
    `(${['+', '-', '*', '/', '%', '==', '!=', '<', '<=', '>', '>='].map((operator) => `${a} ${operator} ${b}`).join(', ')})`;

  for (const [type, values] of [
    ['nat', [...EDGES.map(String), 'true', 'false']],
    ['int', EDGES.flatMap((edge) => [`${edge}`, `(-${edge})`])],
  ] as const) {
    it(`for each operator on each pair of awkward ${type}s`, () => {
      const literals = fc.sample(fc.constantFrom(...values), runs(3)).map((value) => `(${value} : ${type})`);
      const uses = [
        operations('a', 'b'),
        ...literals.flatMap((literal) => [operations('a', literal), operations(literal, 'b')]),
      ];
      const document = open(
        'gimel',
        `among : List ${type} -> ${type}<fail, choose>
        among xs = case xs of [] -> fail | x :: rest -> choose x (among rest);;
        main = let all : List ${type} = [${values.join(', ')}] in let a = among all in let b = among all in
          (${uses.join(', ')}, [a] == [b], "\${a}", case a of 1 -> 1 | ${2n ** 53n} -> 2 | _ -> 3,
           ${type === 'nat' ? 'toInt a, case a of succ (succ n) -> n | _ -> a' : 'toNat a, Some a'})`,
      );
      assert.deepEqual(errorsOf(document), []);
      assert.equal(runBothWays(document, 100).lines.length, values.length ** 2);
    });
  }
});
