// Programs that come with their least row, which is worked out here by plain sets and no solver. They pass
// functions to functions whose row variables are bounded from both sides, and name some of the steps.
import type { Random } from './random';

/** Operations, and `e` for the variable of the puzzle's signature. Nothing if there is no solution. */
type Labels = readonly string[] | undefined;

interface Computed {
  text: string;
  row: Labels;
}

/** A function from a thunk to a number. */
interface Runner {
  text: string;
  rowFor(argument: Labels): Labels;
}

const OPERATIONS = ['Op1', 'Op2', 'Print'];

export const rowText = (labels: readonly string[]) =>
  `<${[labels.filter((label) => label !== 'e').join(', '), labels.includes('e') ? 'e' : ''].filter((part) => part).join(' | ')}>`;

const thunkOf = (row: string) => `(unit -> nat${row})`;
const T = thunkOf('<a>');

const PRELUDE = `apply : ${T} -> nat<a>
apply = fun f -> f ();;
both : ${T} -> ${T} -> nat<a>
both = fun f g -> f () + g ();;
through : (${T} -> nat<a>) -> ${T} -> nat<a>
through = fun h f -> h f;;
flipped : ${T} -> (${T} -> nat<a>) -> nat<a>
flipped = fun f h -> h f;;
wrap : ${T} -> ${T}
wrap = fun f -> f;;
quiet : ${T}
quiet = fun _ -> 0;;
mute : nat<Op1 | a> ->> nat<a>
mute = handler val x -> x, {Op1 u k -> k ()};;
`;

const union = (...rows: Labels[]): Labels =>
  rows.includes(undefined) ? undefined : [...new Set(rows.flat() as string[])].sort();

/** The least row that holds `start`, and what the runner does with a thunk of that row. */
function closure(runner: Runner, start: Labels): Labels {
  const next = union(start, runner.rowFor(start));
  return next?.length === start?.length ? next : next && closure(runner, next);
}

export function leastRowPuzzle(random: Random, size: number) {
  /** The steps that have been given a name. Each is used once, and none has an effect. */
  const named: string[] = [];
  function perhapsNamed<Part extends { text: string }>(part: Part): Part {
    if (!random.chance(0.35)) return part;
    const name = random.unique('x');
    named.push(`let ${name} = ${part.text} in\n  `);
    return { ...part, text: name };
  }

  function thunk(depth: number): Computed {
    const deep = depth > 0 ? 1 : 0;
    const delayed = (body: Computed) => ({ text: `(fun (_ : unit) -> ${body.text})`, row: body.row });
    const over = (parts: Computed[], write: (...texts: string[]) => string) => ({
      text: write(...parts.map(({ text }) => text)),
      row: union(...parts.map(({ row }) => row)),
    });
    return perhapsNamed(
      random.first<Computed>([
        [1, () => ({ text: 'f', row: ['e'] })],
        [1, () => ({ text: 'quiet', row: [] })],
        [4, () => delayed(number(0))],
        [deep * 2, () => delayed(number(depth - 1))],
        [deep, () => over([thunk(depth - 1)], (inner) => `(wrap ${inner})`)],
        [deep, () => over([thunk(depth - 1), thunk(depth - 1)], (a, b) => `(if true then ${a} else ${b})`)],
      ])!,
    );
  }

  function runner(depth: number): Runner {
    const deep = depth > 0 ? 1 : 0;
    const closed = (): Runner => {
      const [allowed, calls] = [random.some(OPERATIONS, 0.85), random.chance(0.3)];
      return {
        text: `(fun (g : ${thunkOf(rowText(allowed))}) -> ${calls ? 'g ()' : '1'})`,
        rowFor: (row) =>
          row?.every((label) => allowed.includes(label)) ? (calls ? allowed : []) : undefined,
      };
    };
    const passedThrough = (inner: Runner): Runner => ({
      text: `(through ${inner.text})`,
      rowFor: (row) => closure(inner, row),
    });
    const beside = (first: Computed): Runner => ({
      text: `(both ${first.text})`,
      rowFor: (row) => union(first.row, row),
    });
    const either = (a: Runner, b: Runner): Runner => ({
      text: `(if true then ${a.text} else ${b.text})`,
      rowFor: (row) => union(a.rowFor(row), b.rowFor(row)),
    });
    return perhapsNamed(
      random.first<Runner>([
        [2, () => ({ text: 'apply', rowFor: (row) => row })],
        [1, () => ({ text: `(fun (g : ${thunkOf('<c>')}) -> g ())`, rowFor: (row) => row })],
        [2, closed],
        [2, () => passedThrough(runner(depth - 1))],
        [2, () => beside(thunk(depth - 1))],
        [deep * 3, () => either(runner(depth - 1), runner(depth - 1))],
      ])!,
    );
  }

  function number(depth: number): Computed {
    const deep = depth > 0 ? 1 : 0;
    const performing = (label: string) => ({
      text: `(${label} ${label === 'Print' ? 1 : '()'}; 1)`,
      row: [label],
    });
    const sum = (a: Computed, b: Computed) => ({ text: `(${a.text} + ${b.text})`, row: union(a.row, b.row) });
    const run = (by: Runner, argument: Computed) =>
      random.chance(0.8)
        ? { text: `(${by.text} ${argument.text})`, row: by.rowFor(argument.row) }
        : { text: `(flipped ${argument.text} ${by.text})`, row: closure(by, argument.row) };
    const muted = ({ text, row }: Computed) => ({
      text: `(with mute handle ${text})`,
      row: row?.filter((label) => label !== 'Op1'),
    });
    return random.first<Computed>([
      [1, () => performing(random.pick(OPERATIONS))],
      [deep * 8, () => run(runner(depth - 1), thunk(depth - 1))],
      [deep * 2, () => sum(number(depth - 1), number(depth - 1))],
      [deep, () => sum({ text: 'f ()', row: ['e'] }, number(depth - 1))],
      [deep * 2, () => muted(number(depth - 1))],
    ])!;
  }

  const { text, row } = number(1 + (size % 3));
  return {
    row,
    /** The program, with a signature that allows these labels. */
    allowing: (labels: readonly string[]) =>
      `${PRELUDE}puzzle : ${thunkOf('<e>')} -> nat${rowText(labels)}\npuzzle = fun f ->\n  ${named.join('')}${text};;\n` +
      'main = puzzle (fun _ -> Print 2; 2)\n',
  };
}
