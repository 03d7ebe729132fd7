// The left sides of the laws that save work, inside each other and over a few names that keep hiding each other.
// Most meet their law's condition. In a puzzle with a breach, one part does one thing more, and the rest of the run
// is written to show it.
import type { Random } from './random';

const DEEDS = ['fail', 'choose', 'read', 'write', 'alloc', 'div', 'Print', 'Ask', 'context'] as const;

type Deed = (typeof DEEDS)[number];

/** The parts that a condition is about. */
const PARTS = [
  'invariant',
  'invariant of a function',
  'search',
  'test',
  'overwritten',
  'overwriting',
  'between',
  'operand',
  'mapped',
  'handled',
] as const;

type Part = (typeof PARTS)[number];

export interface Breach {
  readonly part: Part;
  /** Without one, the part is pure. */
  readonly deed?: Deed;
}

export const BREACHES: readonly Breach[] = PARTS.flatMap((part) =>
  [undefined, ...DEEDS].map((deed) => ({ part, deed })),
);

const NAMES = ['x', 'y', 'n'];

/** Each is in a program only if that mentions it. */
const LIBRARY = {
  'list.': 'import "std/list"',
  Ask: 'signature { Ask : unit -> nat }',
  base: 'base = 3;;',
  square: 'square (x : nat) = x * x;;',
  minus: 'minus (x : nat) (y : nat) = let n = x + base in n - y;;',
  below: 'below : int -> nat\nbelow y = toNat (y - 2 + 2);;',
  maybe: 'maybe (n : nat) = if n % 2 == 0 then fail else n;;',
  spin: 'spin : nat -> nat<div>\nspin n = if n > 3 then spin (n / 2) else n;;',
  bump: 'bump : nat<Ask | e> ->> nat<e>\nbump = handler val y -> y + base, {Ask () k -> k 1 + k base};;',
};

const HELPERS = { peek: 'let peek () = !r in', tick: 'let tick () = (r := !r + 1; 1) in' };

export function speedPuzzle(random: Random, size: number, breach?: Breach): string {
  let shapesLeft = breach ? 0 : Math.floor(size / 12);
  const name = () => random.pick(NAMES);
  const atom = () => random.pick([name(), name(), String(random.below(4))]);
  const note = () =>
    random.chance(0.15) ? random.pick([' (* # *)', ' -- #\n ']).replace('#', random.unique('keep')) : '';

  const pure = () =>
    random.pick([
      atom,
      () => `(square ${atom()})`,
      () => `(minus ${atom()} ${atom()})`,
      () => `(${atom()} + ${atom()})`,
      () => `(below ${random.below(3)})`,
    ])();
  const doing: Record<Deed, () => string> = {
    fail: () => `(maybe ${breach?.deed === 'fail' ? 2 : atom()})`,
    choose: () => `(choose ${pure()} ${atom()})`,
    read: () => random.pick([`(!${random.pick(['r', 's'])})`, '(peek ())']),
    write: () => random.pick([`(${random.pick(['r', 's'])} := 8; ${atom()})`, '(tick ())']),
    alloc: () => `(ref 0, ${atom()}).2`,
    div: () => `(spin ${atom()})`,
    Print: () => `(Print ${random.unique('')}; ${atom()})`,
    Ask: () => '(Ask ())',
    context: () => '(given ())',
  };
  /** A number, in parentheses if it needs them. */
  const within = (...allowed: Deed[]) =>
    allowed.length > 0 && random.chance(0.6) ? doing[random.pick(allowed)]() : pure();
  const part = (which: Part, ...allowed: Deed[]) =>
    breach?.part === which ? (breach.deed ? doing[breach.deed] : pure)() : within(...allowed);
  const any = (): string => (shapesLeft-- > 0 ? `(${shape()})` : within(...DEEDS));
  /** It shows the names and the store, and then changes the store for the branches that are still to come. */
  const rest = () =>
    random.pick([
      any,
      () => `Print (10 * ${name()} + ${name()}); ${any()}`,
      () => `let seen = !r in r := seen + 1; seen + ${any()}`,
    ])();
  const step = (bound: string) => (random.chance(0.7) ? `let ${name()} = ${bound} in` : `${bound};`) + note();

  function handled(body: string): string {
    const value = random.pick(['', `| val ${name()} -> ${atom()} + ${within()}`]);
    const clause = random.pick([`k ${atom()} + k 2`, `k ${within()}`, atom()]);
    return random.pick([
      `handle ${body}${note()} with ${value} | Ask () k -> ${clause}`,
      `handle ${body} with ${value} | Print ${name()} k -> ${atom()} + k ()${note()}`,
      `let base = ${atom()} in with bump handle ${body}`,
      `with bump handle (${body})`,
    ]);
  }

  function knownCase(): string {
    const [a, b] = random.shuffled([...NAMES, '_']);
    const field = () => random.pick([atom, any])() + note();
    const [scrutinee, ...arms] = random.pick([
      () => [`Some (${field()}, ${field()})`, 'None', `Some (0, ${a})`, `Some (${a}, ${b})`],
      () => [`Some (${field()}, ${field()})`, `Some (${a}, ${b})`, 'None'],
      () => [`[${field()}, ${field()}]`, '[]', `[${a}]`, `${a} :: ${b} :: _`],
      () => [`${field()} :: [${field()}]`, `${a} :: _`, '[]'],
      () => [`{p = ${field()}, q = ${field()}}`, '{q = 1}', `{q = ${a}, p = ${b}}`],
      () => [String(random.below(4)), '1', `succ (succ ${a})`, '_'],
    ])();
    return `case ${scrutinee} of ${arms.map((arm) => `| ${arm} -> (${rest()})${note()}`).join(' ')}`;
  }

  function maps(): string {
    const loud = breach ? random.pick([doing.Print, doing.Print, doing.write])() : within(...DEEDS);
    const [f, g] = random
      .shuffled([part('mapped'), loud])
      .map(
        (body) =>
          `list.map ${!breach && random.chance(0.2) ? 'square' : `(fun ${name()} -> ${body} + ${name()})`}`,
      );
    const xs = `[${within('Print')}, ${atom()}]`;
    const mapped = random.pick([`${xs} |> ${f}${note()} |> ${g}`, `${g} (${f}${note()} ${xs})`]);
    return `list.fold (fun a b -> 10 * a + b) 0 (${mapped})`;
  }

  /** A loop that never runs shows a failure, and one that writes shows a read. */
  const count = () =>
    breach ? (['fail', 'write', 'div'].includes(breach.deed ?? '') ? 0 : 2) : random.below(3);
  const invariant = (which: Part) => {
    const call = `(square ${part(which)})`;
    return `r := !r + 1; ${random.pick([call, `(let ${name()} = ${call} in${note()} i + ${atom()} * ${name()})`])}`;
  };

  function search(): string {
    const choice = step(`choose ${part('search', 'fail')} ${atom()}`);
    // What the search does is lost only if the test fails.
    const test =
      breach?.part === 'search' ? 'maybe 0;' : `let t = ${part('test', 'fail')} + maybe 1 in Print t;`;
    return `${choice} ${random.chance(0.3) && !breach ? step(within('fail')) : ''} ${test} r := !r + 1; ${rest()}`;
  }

  const stores = () =>
    `r := ${part('overwritten', 'read', 'alloc')};${note()} r := ${part('overwriting', 'alloc')}; ${rest()}`;
  const KEEPS: Deed[] = ['read', 'alloc', 'fail', 'div'];
  const reads = () =>
    `r := ${atom()}; ${step(part('between', ...KEEPS))} let seen = ${part('operand', ...KEEPS)} + !r in r := 9; Print seen; seen`;

  const conditional: Record<Part, () => string> = {
    invariant: () => `prec ${count()} ${atom()} (sum i. sum + (${invariant('invariant')}))`,
    'invariant of a function': () =>
      `list.sum (list.map (fun i -> ${invariant('invariant of a function')}) (list.range 0 ${count()}))`,
    search,
    test: search,
    overwritten: stores,
    overwriting: stores,
    between: reads,
    operand: reads,
    mapped: maps,
    handled: () => handled(`${step(part('handled', 'choose', 'fail', 'write'))} ${any()}`),
  };

  const shape = (): string =>
    random.pick([
      ...Object.values(conditional),
      knownCase,
      knownCase,
      () => `match ${random.below(3)} with | 0 -> ${any()} | succ ${name()} -> ${rest()}`,
      () => handled(`${step('Ask ()')} ${rest()}`),
      () => handled(`Print ${random.pick([atom(), any()])};${note()} ${rest()}`),
      () => random.pick([`minus ${any()} ${any()}`, `${any()} |> minus ${any()}`]),
      () => `let f (${name()} : nat) = ${any()} + ${name()} in ${step(atom())} f ${any()}`,
    ])();

  const body = breach ? conditional[breach.part]() : shape();
  const helpers = Object.entries(HELPERS).flatMap(([key, helper]) => (body.includes(key) ? [helper] : []));
  const text = `work : (unit -> nat<e>) -> Ref nat -> Ref nat -> nat -> nat -> nat -> nat<Print, Ask, fail, choose, div, alloc, read, write | e>
work given r s x y n = ${helpers.join(' ')}
 ${body};;
main = let r = ref 5 in
 Print (handle (try work (fun () -> r := 7; Read ()) r r 1 2 3 with 99) with Ask () k -> Print !r; k 4 + k 6); !r`;
  const wanted = (used: string) =>
    Object.entries(LIBRARY)
      .filter(([key]) => used.includes(key))
      .map(([, item]) => item);
  return [...wanted(text + wanted(text).join()), text].join('\n');
}
