// Data and effects that mention themselves. Most of those that lack `div` would loop, with no recursion, if they
// were accepted. Those that have it are given a function that ends.
import { fill, programOf, someHolder, type Puzzle } from './holders';
import type { Random } from './random';

/** Ways for a `Knot` to hold `self`: the type, the value, and how to call it on `knot`. */
const NEGATIVE = [
  ['(Knot -> nat<row>)', 'self', '$& knot'],
  ['(Knot ->> nat<row>)', '(handler val k -> self k, {})', 'with $& handle knot'],
  ['(Caller Knot)', '(Caller self)', 'case $& of Caller f -> f knot'],
  ['(forall X <: Knot. X -> nat<row>)', '(fun k -> self k)', '$& [Knot] knot'],
  ['(unit -> nat<Ask Knot, row>)', '(fun () -> self (Ask ()))', 'handle $& () with | Ask () k -> k knot'],
  // These cannot loop, but are not strictly positive either.
  ['((Knot -> nat) -> nat)', '(fun _ -> 1)', '$& (fun _ -> 2)'],
  ['(Option (Ref Knot))', 'None', 'case $& of | None -> 1 | Some _ -> 2'],
];

const POSITIVE = [
  ['(List Knot)', '[]', 'case $& of | [] -> 1 | _ :: _ -> 2'],
  ['(nat -> Option Knot)', '(fun _ -> None)', '$& 1; 2'],
  ['(Caller nat)', '(Caller (fun n -> n))', 'case $& of Caller f -> f 1'],
];

function dataKnot(random: Random, row: string): Puzzle {
  const isPositive = random.chance(0.25);
  const [type, value, use] = random.pick(isPositive ? POSITIVE : NEGATIVE);
  const holder = someHolder(random);
  const isIndirect = random.chance(0.3);
  const [content, held] = [
    holder.type(type),
    holder.put(row === 'div' ? value.replace('self', '(fun (_ : Knot) -> 3)') : value),
  ];
  const opening = isIndirect ? '(Knot (Link inside))' : '(Knot inside)';
  const body = fill(use, holder.take('inside'));
  const definition = random.pick([
    `self knot = case knot of ${opening} -> ${body}`,
    `self knot = let ${opening} = knot in ${body}`,
    `self knot = (fun (${opening} : Knot) -> ${body}) knot`,
    `self knot = handle knot with | val ${opening} -> ${body}`,
  ]);
  const items = [
    isIndirect ? `data Knot = Knot Link;;\ndata Link = Link ${content}` : `data Knot = Knot ${content}`,
    'data Caller T = Caller (T -> nat<row>)',
    `self : Knot -> nat<row>\n${definition}`,
    `main = self (Knot ${isIndirect ? `(Link ${held})` : held})`,
  ];
  return { text: programOf(random, items), isTyped: isPositive || row === 'div' };
}

function effectKnot(random: Random, row: string): Puzzle {
  const holder = someHolder(random);
  const isIndirect = random.chance(0.4);
  const isKnot = random.chance(0.75);
  const thunk = `(unit -> nat<${isKnot ? 'Moo, ' : ''}row>)`;
  const type = holder.type(isIndirect ? 'Cow' : thunk);
  const given = isKnot && row !== 'div' ? 'moo' : '(fun () -> 1)';
  const taken = holder.take('(Moo ())');
  const items = [
    `effect Moo { ${random.pick(['', 'Graze : unit -> unit, '])}Moo : unit -> ${type} }`,
    ...(isIndirect ? [`data Cow = Cow ${thunk}`] : []),
    `moo : unit -> nat<Moo, row>\nmoo () = ${isIndirect ? `case ${taken} of Cow f -> f ()` : `${taken} ()`}`,
    `main = handle moo () with | Moo () k -> k ${holder.put(isIndirect ? `(Cow ${given})` : given)}`,
  ];
  return { text: programOf(random, items), isTyped: !isKnot || row === 'div' };
}

/** Code inside data inside a reference. */
function storeKnot(random: Random, row: string): Puzzle {
  const holder = someHolder(random);
  const cell = (body: string) => `(Cell ${holder.put(`(fun () -> ${body})`)})`;
  const call = `case !r of Cell inside -> ${holder.take('inside')} ()`;
  const items = [
    `data Cell = Cell ${holder.type('(unit -> nat<read, row>)')}`,
    `main : nat<alloc, read, write, row>\nmain = let r = ref ${cell('1')} in r := ${cell(row === 'div' ? '2' : call)}; ${call}`,
  ];
  return { text: programOf(random, items), isTyped: row === 'div' };
}

export function knotPuzzle(random: Random): Puzzle {
  const row = random.chance(0.3) ? 'div' : 'Print';
  const { text, isTyped } = random.pick([dataKnot, dataKnot, dataKnot, effectKnot, effectKnot, storeKnot])(
    random,
    row,
  );
  return { text: text.replace(/\brow\b/g, row), isTyped };
}
