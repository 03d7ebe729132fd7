// Programs whose shapes are right, but whose rows and grades are guesses. They pass functions through
// row-polymorphic combinators, so those that still check have put the row solver to work. Some of their
// variables are solved only after the code that has them in its row has been checked.
import type { Random } from './random';

const T = (row: string) => `(unit -> nat${row})`;

const COMBINATORS = {
  wrap: [`${T('<a>')} -> ${T('<a>')}`, 'fun f -> f'],
  noisy: [`${T('<a>')} -> ${T('<Print | a>')}`, 'fun f u -> Print 1; f ()'],
  both: [`${T('<a>')} -> ${T('<a>')} -> ${T('<a>')}`, 'fun f g u -> f () + g ()'],
  second: [`${T('<a>')} -> ${T('<b>')} -> ${T('<b>')}`, 'fun f g -> g'],
  rescue: [`${T('<fail | a>')} -> ${T('<a>')}`, 'fun f u -> try f () with 0'],
  sure: [`${T('<Print> @ ok')} -> ${T('<Print> @ ok')}`, 'fun f -> f'],
  once: [`${T('<a> @ errok')} -> ${T('<a> @ errok')}`, 'fun f -> f'],
  apply: [`${T('<a>')} -> nat<a>`, 'fun f -> f ()'],
  sum: [`${T('<a>')} -> ${T('<a>')} -> nat<a>`, 'fun f g -> f () + g ()'],
  through: [`(${T('<a>')} -> nat<a>) -> ${T('<a>')} -> nat<a>`, 'fun h f -> h f'],
  lend: [`(${T('<a>')} -> nat<b>) -> nat<b>`, 'fun k -> k (fun _ -> 0)'],
  quiet: [T('<a>'), 'fun u -> 0'],
  cell: [`${T('<a>')} -> (Ref ${T('<a>')})<alloc>`, 'fun f -> ref f'],
  mute: ['nat<Op1 | a> ->> nat<a>', 'handler val x -> x, {Op1 u k -> k ()}'],
  again: ['nat<Op1 | a> ->> nat<a>', 'handler val x -> x, {Op1 u k -> k (); k ()}'],
};

const EFFECTS = ['Print 2; 2', 'Op1 (); 3', 'fail', 'choose 4 5', 'Throw 6', '7'];

interface Names {
  thunks: string[];
  cells: string[];
  /** Functions from a thunk to a number. */
  runners: string[];
}

export function rowPuzzle(random: Random, size: number): string {
  const row = () => {
    const labels = random.some(['Print', 'Op1', 'fail', 'choose'], 0.15);
    if (random.chance(0.3)) labels.push('div', 'alloc', 'read', 'write');
    const inside = [labels.join(', '), random.pick(['', 'e', 'e', 'e', 'e', 'c'])].filter((part) => part);
    return `<${inside.join(' | ')}>${random.chance(0.1) ? ` @ ${random.pick(['ok', 'errok', '1..*', 'err'])}` : ''}`;
  };

  function thunk(names: Names, depth: number): string {
    const deep = depth > 0 ? 1 : 0;
    const [f, m] = [() => thunk(names, depth - 1), () => number(names, depth - 1)];
    return random.first([
      [8, () => random.pick(names.thunks)],
      [1, () => 'quiet'],
      [1, () => `(fun (u : unit) -> ${random.pick(EFFECTS)})`],
      [3, () => names.cells.length > 0 && `!${random.pick(names.cells)}`],
      [
        deep * 6,
        () => `(${random.pick(['wrap', 'wrap', 'wrap', 'noisy', 'rescue', 'sure', 'once'])} ${f()})`,
      ],
      [deep * 3, () => `(${random.pick(['both', 'both', 'second'])} ${f()} ${f()})`],
      [deep * 3, () => `(fun (u : unit) -> ${m()})`],
      [deep * 2, () => `(if ${random.pick(['true', 'false'])} then ${f()} else ${f()})`],
      [deep * 2, () => `(${f()} : ${T(row())})`],
      [
        deep,
        () => `(prec 2 ${f()} (acc i. ${thunk({ ...names, thunks: [...names.thunks, 'acc'] }, depth - 1)}))`,
      ],
      [
        deep,
        () =>
          `(case <l = ${f()}> of <l = p> -> ${thunk({ ...names, thunks: [...names.thunks, 'p'] }, depth - 1)})`,
      ],
      [deep * 4, () => statement(names, depth, thunk)],
    ])!;
  }

  function number(names: Names, depth: number): string {
    const deep = depth > 0 ? 1 : 0;
    const [f, m] = [() => thunk(names, depth - 1), () => number(names, depth - 1)];
    return random.first([
      [6, () => `(${f()} ())`],
      [2, () => `(apply ${f()})`],
      [1, () => `(${random.pick(EFFECTS)})`],
      [deep * 4, () => `(${runner(names, depth - 1)} ${f()})`],
      [names.runners.length * 4, () => `(${random.pick(names.runners)} ${f()})`],
      [deep * 2, () => `(lend ${runner(names, depth - 1)})`],
      [deep, () => `(${m()} + ${m()})`],
      [deep, () => `(choose ${m()} ${m()})`],
      [deep, () => `(try ${m()} with ${m()})`],
      [deep, () => `(with ${random.pick(['mute', 'again'])} handle ${m()})`],
      [deep, () => `(${m()} : nat${row()})`],
      [deep * 8, () => statement(names, depth, number)],
    ])!;
  }

  function runner(names: Names, depth: number): string {
    const deep = depth > 0 ? 1 : 0;
    const [r, x] = [() => runner(names, depth - 1), random.unique('p')];
    const taking = (annotation: string) =>
      `(fun (${x} : ${T(annotation)}) -> ${number({ ...names, thunks: [...names.thunks, x, x] }, depth)})`;
    return random.first([
      [3, () => random.pick(names.runners)],
      [1, () => 'apply'],
      [3, () => taking(random.pick(['<d>', '<d>', row()]))],
      [1, () => `(fun (${x} : ${T('<d>')}) -> try ${x} () with ${random.pick(['0', 'choose 0 1'])})`],
      [
        2,
        () =>
          `(fun (${x} : ${T(`<${random.some(['Print', 'Op1', 'Throw', 'fail', 'choose'], 0.7)}>`)}) -> 1)`,
      ],
      [2, () => `(sum ${thunk(names, depth - 1)})`],
      [2, () => `(through ${r()})`],
      [deep * 2, () => `(if true then ${r()} else ${r()})`],
    ])!;
  }

  function statement(names: Names, depth: number, rest: typeof thunk): string {
    const [x, g] = [random.unique('x'), random.unique('g')];
    const f = () => thunk(names, depth - 1);
    const withThunk = { ...names, thunks: [...names.thunks, x] };
    const text = random.first([
      [4, () => `let ${x} = ${f()} in ${rest(withThunk, depth - 1)}`],
      [
        3,
        () =>
          `let ${g} = ${runner(names, depth - 1)} in ${rest({ ...names, runners: [...names.runners, g] }, depth)}`,
      ],
      [3, () => `${number(names, depth - 1)}; ${rest(names, depth - 1)}`],
      [
        2,
        () =>
          `let ${x} = ${random.pick(['ref', 'cell'])} ${f()} in ${rest({ ...names, cells: [...names.cells, x] }, depth)}`,
      ],
      [
        1,
        () =>
          `let ${x} = ref quiet in ${x} := (fun u -> !${x} ()); ${rest({ ...names, cells: [x] }, depth - 1)}`,
      ],
      [6, () => names.cells.length > 0 && `${random.pick(names.cells)} := ${f()}; ${rest(names, depth - 1)}`],
      [
        2,
        () =>
          `let ${g} = fun (${x} : ${T(row())}) -> ${thunk(withThunk, depth - 1)} in ` +
          rest({ ...names, thunks: [...names.thunks, `(${g} ${f()})`] }, depth - 1),
      ],
    ]);
    return `(${text})`;
  }

  const depth = 1 + (size % 3);
  const parameters = random.pick([['f'], ['f'], ['f', 'g']]);
  const givesThunk = random.chance(0.4);
  const body = (givesThunk ? thunk : number)({ thunks: parameters, cells: [], runners: [] }, depth);
  const types = parameters.map(() => T(random.chance(0.7) ? '<e>' : row()));
  const puzzle = random.chance(0.4)
    ? `puzzle : ${types.join(' -> ')} -> ${givesThunk ? T(row()) : 'nat'}${row()}\npuzzle = fun ${parameters.join(' ')} -> ${body}`
    : `puzzle = fun ${parameters.map((name, index) => `(${name} : ${types[index]})`).join(' ')} -> ${body}`;
  const given = parameters.map(() => `(fun u -> ${random.pick(EFFECTS)})`);
  const used = Object.entries(COMBINATORS).filter(([name]) => body.includes(name));
  return [
    ...used.map(([name, [type, definition]]) => `${name} : ${type}\n${name} = ${definition}`),
    puzzle,
    `main = puzzle ${given.join(' ')}${givesThunk ? ' ()' : ''}\n`,
  ].join(';;\n');
}
