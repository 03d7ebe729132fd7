// Recursive functions without `div`, on two lists or numbers. Their calls shrink, keep, swap or grow the arguments.
// The verdict comes from trying every order of the parameters, or every choice of them.
import { fill, type Puzzle } from './holders';
import type { Random } from './random';

interface Sort {
  type: string;
  start: string;
  /** The pattern for a smaller `$&`, which is also a term for the whole again. */
  around: string;
}

const SORTS: Sort[] = [
  { type: 'nat', start: '3', around: '(succ $&)' },
  { type: 'List nat', start: '[1, 2, 3]', around: '(1 :: $&)' },
  { type: 'Chain', start: '(Link (1, Link (1, Link (1, End))))', around: '(Link (1, $&))' },
];

/** `from` is the parameter that it is, or is a part of. */
interface Argument {
  text: string;
  from?: number;
  isSmaller?: boolean;
}

interface Call {
  caller: number;
  callee: number;
  given: Argument[];
}

const shrinks = ({ from, isSmaller }: Argument, parameter: number) => from === parameter && !!isSmaller;

function isStructural(calls: Call[], count: number): boolean {
  if (count > 1)
    return [0, 1, 2, 3, 4, 5, 6, 7].some((choice) =>
      calls.every(({ caller, callee, given }) =>
        shrinks(given[(choice >> callee) & 1], (choice >> caller) & 1),
      ),
    );
  return [0, 1].some((first) =>
    calls.every(
      ({ given }) =>
        shrinks(given[first], first) || (given[first].from === first && shrinks(given[1 - first], 1 - first)),
    ),
  );
}

export function recursionPuzzle(random: Random): Puzzle {
  const { type, start, around } = random.pick(SORTS);
  const count = random.pick([1, 1, 1, 2, 3]);
  const calls: Call[] = [];
  let isDisguised = false;

  function argument(place: number): Argument {
    const from = random.chance(0.85) ? place : 1 - place;
    const [whole, part] = [`p${from}`, `s${from}`];
    return random.first<Argument>([
      [7, () => ({ text: part, from, isSmaller: true })],
      [3, () => ({ text: whole, from })],
      [2, () => ({ text: random.pick([fill(around, part), fill(around, whole), start]) })],
    ])!;
  }

  function call(caller: number, callee: number): string {
    const given = [argument(0), argument(1)];
    calls.push({ caller, callee, given });
    const [f, a, b] = [`f${callee}`, ...given.map(({ text }) => text)];
    if (random.chance(0.85))
      return random.pick([`${f} ${a} ${b}`, `(${b} |> ${f} ${a})`, `(fun () -> (${f} ${a}) ${b}) ()`]);
    // Each makes the parts as large as the wholes again, or hides the call.
    isDisguised = true;
    const [first, second] = [0, 1].map((index) => fill(around, `p${index}`));
    return random.pick([
      `(let (s0, s1) = (${first}, ${second}) in ${f} s0 s1)`,
      `(case (${first}, ${second}) of | (${fill(around, 's0')}, ${fill(around, 's1')}) -> ${f} s0 s1 | _ -> 0)`,
      `(fun (s0 : ${type}) (s1 : ${type}) -> ${f} s0 s1) p0 p1`,
      `(handle (p0, p1) with | val (s0, s1) -> ${f} s0 s1)`,
      `(let again = ${f} in again p0 p1)`,
      `(let again = ${f} p0 in again p1)`,
    ]);
  }

  function body(caller: number): string {
    const callees = [(caller + 1) % count, ...(random.chance(0.5) ? [random.below(count)] : [])];
    const sum = callees.map((callee) => call(caller, callee)).join(' + ');
    const [first, second] = ['s0', 's1'].map((name) => fill(around, name));
    return random.pick([
      `case (p0, p1) of | (${first}, ${second}) -> ${sum} | _ -> 1`,
      `case p1 of | ${second} -> (case p0 of | ${first} -> ${sum} | _ -> 1) | _ -> 2`,
      ...(type === 'nat'
        ? [`match p0 with | 0 -> 1 | succ s0 -> match p1 with | 0 -> 2 | succ s1 -> ${sum}`]
        : []),
    ]);
  }

  const declared = (_: unknown, index: number) =>
    `f${index} : ${type} -> ${type} -> nat\nf${index} ${random.pick(['p0 p1 =', '= fun p0 p1 ->', 'p0 = fun p1 ->'])} ${body(index)}`;
  const first = `f0 ${start} ${start}`;
  const items =
    count === 1 && random.chance(0.4)
      ? [`main = let rec f0 (p0 : ${type}) (p1 : ${type}) : nat = ${body(0)} in ${first}`]
      : [...Array.from({ length: count }, declared), `main = let unused = ${first} in ${first}`];
  return {
    text: `${random.shuffled(['data Chain = End | Link (nat, Chain)', ...items]).join(';;\n')}\n`,
    isTyped: !isDisguised && isStructural(calls, count),
  };
}
