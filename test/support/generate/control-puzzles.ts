// Programs that nest handlers of every style with searches, loops and closures. All their values are `nat`s,
// and each operation, resumption and result leaves a mark, so a frame or a handler out of place shows.
import type { Random } from './random';

const OPERATIONS = ['A', 'B', 'C'];
const ROW = '<A, B, C, Print, fail, choose, read, write, div>';

const PREAMBLE = `signature { A : nat -> nat, B : nat -> nat, C : nat -> nat }
type Step = nat -> nat${ROW};;
twice : (nat -> nat<e>) -> nat -> nat<e>
twice f x = f (f x);;
mix (a : nat) (b : nat) = (3 * a + b + 1) % 1009;;
`;

export function controlPuzzle(random: Random, size: number): string {
  const operation = () => random.pick(OPERATIONS);

  function term(scope: string[], depth: number): string {
    const atom = () => (scope.length > 0 && random.chance(0.75) ? random.pick(scope) : `${random.below(9)}`);
    if (depth <= 0) return random.chance(0.5) ? `(${operation()} ${atom()})` : atom();
    const part = (...more: string[]) => term([...scope, ...more], depth - 1 - random.below(2));
    const [x, y, f] = ['x', 'y', 'f'].map((stem) => random.unique(stem));
    return `(${random.first([
      [4, () => `mix ${part()} ${part()}`],
      [4, () => `let ${x} = ${part()} in mix ${part(x)} ${x}`],
      [3, () => `${operation()} ${part()}`],
      [2, () => `Print ${part()}; ${part()}`],
      [2, () => `cell := mix !cell ${part()}; !cell`],
      [2, () => `if ${part()} % 2 == 0 then ${part()} else ${part()}`],
      [1, () => `choose ${part()} ${part()}`],
      [1, () => `if ${part()} % 3 == 0 then fail else ${atom()}`],
      [2, () => `try ${part()} with ${part()}`],
      [1, () => `prec 2 ${atom()} (${x} ${y}. ${part(x, y)})`],
      [1, () => `twice (fun (${x} : nat) -> ${part(x)}) ${atom()}`],
      [
        1,
        () => `let rec ${f} (${x} : nat) (${y} : Step) : nat${ROW} =
          if ${x} == 0 then ${y} ${atom()} else ${f} (${x} - 1) (fun z -> mix (${y} z) ${part(x)})
          in ${f} 2 (fun z -> z)`,
      ],
      [7, () => handled(scope, depth, 0)],
      [3, () => handled(scope, depth, 1)],
      [1, () => handled(scope, depth, 2)],
    ])})`;
  }

  /** Its handler threads `count` states. */
  function handled(scope: string[], depth: number, count: number): string {
    const [x, states] = [random.unique('x'), Array.from({ length: count }, () => random.unique('s'))];
    const small = () => term([...scope, x, ...states], random.below(Math.min(depth, 3)));
    const state = (s = random.pick(states)) =>
      random.chance(0.9) ? random.pick([s, `(mix ${s} ${x})`]) : small();
    const next = () => states.map(() => state()).join(' ');
    const k = (answer = small()) =>
      random.pick([
        () => `(k ${answer} ${next()})`,
        () => (count > 0 ? `(let rest = k ${answer} in rest ${next()})` : `(${answer} |> k)`),
        () => `(let all = k ${answer} ${next()} in all)`,
      ])();
    const body = (name: string) =>
      random.pick([
        () => k(),
        () => k(`(if ${x} % 2 == 0 then ${name} (${x} + 1) else ${x})`),
        () => `(${small()}; ${k()})`,
        () => `(if ${small()} % 3 == 0 then ${small()} else ${k()})`,
        () => `(if ${small()} % 2 == 0 then mix ${k()} ${k()} else ${k()})`,
        () => `mix ${k()} ${small()}`,
        () => `mix ${k()} ${k()}`,
        () => `(try ${k()} with ${small()})`,
        () => `twice (fun (z : nat) -> ${k('z')}) ${x}`,
        () => small(),
      ])();
    const head = count > 0 ? `fun ${states.join(' ')} -> ` : '';
    const clauses = [...new Set([operation(), operation()])].map(
      (name) => `| ${name} ${x} k -> ${head}${body(name)}`,
    );
    const whole = `handle ${term(scope, depth - 1)} with | val ${x} -> ${head}mix ${x} ${small()} ${clauses.join(' ')}`;
    const typed = `(${whole} : ${[`nat${ROW}`, 'Step', `nat -> Step${ROW}`][count]})`;
    const [f, start] = [random.unique('f'), () => states.map(() => term(scope, random.below(2))).join(' ')];
    return count === 0 || random.chance(0.7)
      ? `${typed} ${start()}`
      : `let ${f} = ${typed} in mix (${f} ${start()}) (${f} ${start()})`;
  }

  return `${PREAMBLE}
main =
  let cell = ref 0 in
  handle ${term([], 3 + Math.floor(size / 15))} with
  | A x k -> (Print x; k (x + 1))
  | B x k -> k (2 * x % 1009)
  | C x k -> ${random.pick(['k x', 'mix (k x) 1', 'if x % 4 == 0 then mix (k 1) (k 2) else k x'])}`;
}
