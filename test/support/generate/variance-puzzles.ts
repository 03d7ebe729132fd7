// A value of a data type is made at one argument and used at another. Both sides use all that their argument offers,
// so a wrong variance shows in the run.
import { fill, programOf, someHolder, type Puzzle } from './holders';
import type { Random } from './random';

/** An argument, a value for it, and a number made from such a value. The first of each pair is the smaller. */
type Side = [argument: string, value: string, use: string];

const TYPES: [Side, Side][] = [
  [
    ['{a : nat, b : nat}', '{a = 1, b = 2}', '$&.b'],
    ['{a : nat}', '{a = 3}', '$&.a'],
  ],
  [
    ['<a : nat>', '<a = 1>', '(case $& of <a = n> -> n)'],
    ['<a : nat, b : nat>', '<b = 2>', '(case $& of | <a = n> -> n | <b = n> -> n)'],
  ],
];

const ROWS: [Side, Side] = [
  ['[]', '(fun () -> 1)', '($& ())'],
  ['[Print]', '(fun () -> Print 2; 2)', '($& ())'],
];

/** A type in which the parameter stands: a value of it for a side, and a number made from such a value. */
interface Position {
  type: string;
  goesUp: boolean;
  goesDown: boolean;
  make(side: Side): string;
  use(side: Side, term: string): string;
}

const itself = (type: string, wrapped = '$&', opened = '$&'): Position => ({
  type,
  goesUp: true,
  goesDown: false,
  make: ([, value]) => fill(wrapped, value),
  use: ([, , use], term) => fill(use, fill(opened, term)),
});

function around(random: Random, inner: Position): Position {
  const x = random.unique('x');
  const taking = (type: string, made: string, called: (term: string, given: string) => string): Position => ({
    type: fill(type, inner.type),
    goesUp: inner.goesDown,
    goesDown: inner.goesUp,
    make: (side) => fill(made, `${x} -> ${inner.use(side, x)}`),
    use: (side, term) => `(${called(term, inner.make(side))})`,
  });
  const holder = someHolder(random);
  return random.pick<Position>([
    taking('($& -> nat<Print>)', '(fun $&)', (f, given) => `${f} ${given}`),
    taking('($& ->> nat<Print>)', '(handler val $&, {})', (h, given) => `with ${h} handle ${given}`),
    taking('(Eats $&)', '(Eats (fun $&))', (term, given) => `case ${term} of Eats f -> f ${given}`),
    {
      ...inner,
      type: holder.type(inner.type),
      make: (side) => holder.put(inner.make(side)),
      use: (side, term) => inner.use(side, holder.take(term)),
    },
  ]);
}

export function variancePuzzle(random: Random, size: number): Puzzle {
  const isRow = random.chance(0.3);
  const sides = isRow ? ROWS : random.pick(TYPES);
  const [from, to] = random.shuffled(sides);
  const parameter = isRow ? '[e]' : 'A';
  const position = () => {
    let made = isRow
      ? random.pick([
          itself('(unit -> nat<e>)'),
          itself('(Later [e])', '(Later $&)', '(let Later f = $& in f)'),
        ])
      : itself('A');
    for (let count = random.below(2 + (size % 3)); count > 0; count--) made = around(random, made);
    return made;
  };
  const parts = [position(), position()].slice(0, random.pick([1, 1, 2]));
  const record = (sign: string, write: (part: Position) => string) =>
    `{${parts.map((part, index) => `p${index} ${sign} ${write(part)}`).join(', ')}}`;
  // A constructor that no value has, but that counts all the same.
  const [spare, isInvariant] = random.pick([
    ['', false],
    ['', false],
    ['', false],
    [` | Spare (Box ${parameter})`, false],
    [` | Spare (Box ${parameter} -> nat)`, true],
    [` | Spare (Ref (Box ${parameter}))`, true],
    [` | Spare (unit -> nat<Ask (Box ${parameter})>)`, true],
  ] as const);
  const used = parts.map((part, index) => part.use(to, `inside.p${index}`)).join(' + ');
  const items = [
    `data Box ${parameter} = Box ${record(':', ({ type }) => type)}${spare}`,
    'data Eats T = Eats (T -> nat<Print>)',
    `made : Box ${from[0]}\nmade = Box ${record('=', (part) => part.make(from))}`,
    `use : Box ${to[0]} -> nat<Print>\nuse box = case box of | Box inside -> ${used}${spare && ' | Spare _ -> 0'}`,
    `main = use ${random.pick(['made', `(made : Box ${to[0]})`, '(if true then made else made)'])}`,
  ];
  const fits = parts.every(({ goesUp, goesDown }) => (from === sides[0] ? goesUp : goesDown));
  return { text: programOf(random, items), isTyped: fits && !isInvariant };
}
