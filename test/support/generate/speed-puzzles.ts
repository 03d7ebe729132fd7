// The left sides of the laws that save work, inside each other and over a few names that keep hiding each other.
// Each part mostly meets its law's condition, and otherwise does one thing more, which the rest of the run shows.
import type { Random } from './random';

const DEEDS = ['fail', 'choose', 'read', 'write', 'alloc', 'div', 'Print', 'Ask', 'context'] as const;

type Deed = (typeof DEEDS)[number];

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

export function speedPuzzle(random: Random, size: number): string {
  let shapesLeft = 1 + Math.floor(size / 14);
  const name = () => random.pick(NAMES);
  const atom = () => random.pick([name(), name(), String(random.below(4))]);
  const cell = () => random.pick(['r', 'r', 'r', 's']);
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
    fail: () => `(maybe ${atom()})`,
    choose: () => `(choose ${pure()} ${atom()})`,
    read: () => random.pick([`(!${cell()})`, '(peek ())']),
    write: () => random.pick([`(${cell()} := ${atom()}; ${atom()})`, '(tick ())']),
    alloc: () => `(ref 0, ${atom()}).2`,
    div: () => `(spin ${atom()})`,
    Print: () => `(Print ${atom()}; ${atom()})`,
    Ask: () => '(Ask ())',
    context: () => '(given ())',
  };
  /** A number, in parentheses if it needs them. */
  function within(...allowed: Deed[]): string {
    if (random.chance(0.3)) return doing[random.pick(DEEDS)]();
    return allowed.length > 0 && random.chance(0.7) ? doing[random.pick(allowed)]() : pure();
  }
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
    const part = () => random.pick([atom, any])() + note();
    const [scrutinee, ...arms] = random.pick([
      () => [`Some (${part()}, ${part()})`, 'None', `Some (0, ${a})`, `Some (${a}, ${b})`],
      () => [`Some (${part()}, ${part()})`, `Some (${a}, ${b})`, 'None'],
      () => [`[${part()}, ${part()}]`, '[]', `[${a}]`, `${a} :: ${b} :: _`],
      () => [`${part()} :: [${part()}]`, `${a} :: _`, '[]'],
      () => [`{p = ${part()}, q = ${part()}}`, '{q = 1}', `{q = ${a}, p = ${b}}`],
      () => [String(random.below(4)), '1', `succ (succ ${a})`, '_'],
    ])();
    return `case ${scrutinee} of ${arms.map((arm) => `| ${arm} -> (${rest()})${note()}`).join(' ')}`;
  }

  function maps(): string {
    const mapping = () =>
      `list.map ${random.chance(0.2) ? 'square' : `(fun ${name()} -> ${within()} + ${name()})`}`;
    const xs = `[${within()}, ${atom()}]`;
    return `list.fold (fun a b -> 10 * a + b) 0 (${random.pick([
      () => `${xs} |> ${mapping()}${note()} |> ${mapping()}`,
      () => `${mapping()} (${mapping()}${note()} ${xs})`,
    ])()})`;
  }

  function shape(): string {
    const test = () => step(within('fail', 'fail'));
    const repeated = () =>
      random.pick([within(), `(let ${name()} = ${within()} in${note()} ${atom()} + ${within()})`]);
    return random.pick([
      () =>
        `prec ${random.pick(['0', '2'])} ${atom()} (sum ${name()}. ${random.pick(['', 'r := sum; '])}sum + ${repeated()})`,
      () =>
        `list.sum (list.map (fun ${name()} -> ${name()} + ${repeated()}) ${random.pick(['[]', '[1, 2]'])})`,
      () => `${step(`choose ${within('fail')} ${atom()}`)} ${test()} ${random.pick(['', test()])} ${rest()}`,
      knownCase,
      () => `match ${random.below(3)} with | 0 -> ${any()} | succ ${name()} -> ${rest()}`,
      () => handled(any()),
      () => handled(`${step(within('Print', 'choose', 'fail'))} ${doing.Ask()} + ${any()}`),
      () => handled(`${step(random.pick(['Ask ()', `(Print ${atom()}; 1)`]))} ${rest()}`),
      () => handled(`Print ${random.pick([atom(), within()])};${note()} ${rest()}`),
      () => `${cell()} := ${within('read', 'alloc')};${note()} ${cell()} := ${within('alloc')}; ${rest()}`,
      () =>
        `r := ${atom()}; ${step(within('read', 'alloc', 'fail', 'div'))} let seen = ${within()} + !r in r := 9; seen`,
      maps,
      () => random.pick([`minus ${any()} ${within()}`, `${within()} |> minus ${any()}`]),
      () => `let f (${name()} : nat) = ${within()} + ${name()} in ${step(atom())} f ${any()}`,
    ])();
  }

  const text = `work : (unit -> nat<e>) -> Ref nat -> Ref nat -> nat -> nat -> nat -> nat<Print, Ask, fail, choose, div, alloc, read, write | e>
work given r s x y n = let peek () = !r in let tick () = (r := !r + 1; 1) in
 ${shape()};;
main = let r = ref 5 in
 Print (handle (try work (fun () -> r := 7; Read ()) r r 1 2 3 with 99) with Ask () k -> k 4 + k 6); !r`;
  const wanted = (used: string) =>
    Object.entries(LIBRARY)
      .filter(([key]) => used.includes(key))
      .map(([, item]) => item);
  return [...wanted(text + wanted(text).join()), text].join('\n');
}
