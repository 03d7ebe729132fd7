import assert from 'node:assert/strict';
import fc from 'fast-check';
import { contrast } from '../../server/src/check/contrast';
import { TypePrinter } from '../../server/src/types/show';
import { alefPrograms, gimelPrograms, gradePuzzles, rowPuzzles, runs, seeds } from '../support/generate';
import { edited, mutationsOf } from '../support/generate/mutate';
import { Random } from '../support/generate/random';
import { errorsOf, open, type Language } from './support/programs';
import { forPrograms } from './support/reduce';

/** The wordings that set two types, rows, variables or grades against each other, with `_` for each side. */
const CONTRASTS = [
  'Expected _, but this has type _',
  'Expected the bound _, but this one is _',
  'must accept _, but its annotation says _',
  'function of type _, but this has type _',
  'has type _, but an earlier one has _',
  '_ is (?:not|not the same as|not within|not a subtype of|a subtype of) _',
  'has the row _, which lacks `\\w+`, but .* has _',
  'effects of both _ and _',
  'but they are _ and _',
  'promises the grade _\\.\\n.* grade is _',
].map((wording) => new RegExp(wording.replaceAll('_', '`([^`]*)`'), 'g'));

/** How many pairs the messages show. */
function assertSidesDiffer(language: Language, text: string) {
  const pairs = errorsOf(open(language, text)).flatMap((message) =>
    CONTRASTS.flatMap((wording) => [...message.matchAll(wording)]),
  );
  for (const [shown, first, second] of pairs) assert.notEqual(first, second, `${shown}\n${text}`);
  return pairs.length;
}

/** Every type variable gets the name of an alias, and every row variable that of the others. */
const withOneName = (text: string) => text.replace(/\b[XYZ]\d*\b/g, 'A').replace(/\be\d+>/g, 'e>');

const LONG = Array.from({ length: 30 }, (_, index) => `field${index} : nat`).join(', ');

// prettier-ignore
/** What may stand around a value. */
const SURROUNDINGS = [
  (value: string) => `{a = ${value}}`,
  (value: string) => `{${LONG.replaceAll(': nat', '= 1')}, last = ${value}}`,
  (value: string) => `(${'1, '.repeat(60)}${value}, 1)`,
  (value: string) => `(fun ${'(_ : nat) '.repeat(40)}-> ${value})`,
  (value: string) => `(fun [Id] (_ : Id) -> ${value})`,
  (value: string) => `<some = ${value}>`,
  (value: string) => `(ref ${value})`,
];

/** Two values whose types look alike, in the same surroundings, where one must fit the other. */
function lookalikes(random: Random) {
  const values = random.pick([
    ['alias', 'outer', 'inner'],
    ['old', 'opaque'],
    ['f', 'g'],
    ['two', 'three'],
    ['1', '()'],
  ]);
  const surroundings = Array.from({ length: random.below(3) }, () => random.pick(SURROUNDINGS));
  const [a, b] = random
    .shuffled(values)
    .map((value) => surroundings.reduce((inner, wrap) => wrap(inner), value));
  const use = random.pick([`ref ${a} := ${b}`, `if true then ${a} else ${b}`, `prec 1 ${a} (_ _. ${b})`]);
  return `
    type Id = nat;; alias : Id alias = 1;; old : Unit old = ();; type Unit;;
    type Roll = unit -> nat<choose>;;
    two : Roll two = fun _ -> choose 1 2;; three : Roll three = fun _ -> choose 1 (two ());;
    test : (unit -> nat<e>) -> Top
    test = fun f (g : unit -> nat<e>) (opaque : Unit) [Id] (outer : Id) [Id] (inner : Id) (_ : unit) -> ${use}`;
}

describe('no message shows two equal sides', () => {
  it('in mutated programs', () => {
    let pairs = 0;
    const sources = [
      ['gimel', gimelPrograms],
      ['gimel', rowPuzzles],
      ['gimel', gradePuzzles],
      ['alef', alefPrograms],
    ] as const;
    for (const [language, programs] of sources) {
      forPrograms(programs, 15, (text, random) => {
        const mutation = mutationsOf(random, language, text);
        for (let left = 4; left > 0; left--) {
          const mutant = edited(text, mutation());
          pairs += assertSidesDiffer(language, random.chance(0.5) ? withOneName(mutant) : mutant);
        }
      });
    }
    assert.ok(pairs > 30, `only ${pairs} pairs`);
  });

  it('of types that differ only in an inferred grade', () => {
    const { program } = open(
      'gimel',
      `type Roll = unit -> nat<choose>;; two : Roll two = fun _ -> choose 1 2;;
       three : Roll three = fun _ -> choose 1 (two ())`,
    );
    const [two, three] = program.units.slice(1).map(({ entries: [entry] }: any) => entry.scheme.type);
    assert.deepEqual(contrast(program.effectRules, new TypePrinter(), two, three), [
      '`unit -> nat<choose> @ 2`',
      '`unit -> nat<choose> @ 3`',
    ]);
  });

  it('of types that look alike', () => {
    let pairs = 0;
    const property = fc.property(seeds, (seed) => {
      pairs += assertSidesDiffer('gimel', lookalikes(new Random(seed)));
    });
    fc.assert(property, { ...runs(80), includeErrorInReport: true });
    assert.ok(pairs > 30, `only ${pairs} pairs`);
  });
});
