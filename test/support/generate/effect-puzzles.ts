// Short programs on numbers alone, dense with failure, choice, state and handlers. They repeat their own
// parts and print their variables, so a wrong grade or a wrong rewrite is likely to show.
import type { Random } from './random';

const PRELUDE = `signature { Bit : unit -> nat }
twice : nat<Bit | e> ->> nat<e>
twice = handler val x -> x, {Bit u k -> k 0 + k 1};;
`;

export function effectPuzzle(random: Random, size: number): string {
  const effects = random.some(
    [
      'fail',
      '(if true then 1 else fail)',
      '(choose 1 2)',
      '(choose 3 4)',
      '!r',
      '!r',
      '(r := !r + 1; 0)',
      '(r := 7; 0)',
      '(Print 9; 9)',
      '(Bit ())',
      '(g ())',
    ],
    0.45,
  );
  const leaves = ['0', '5', ...effects, ...effects];

  function term(names: string[], depth: number, earlier: string[] = []): string {
    const part = (inner = names) => term(inner, depth - 1 - random.below(2));
    const deep = depth > 0 ? 1 : 0;
    const binding = () => {
      const [x, bound] = [
        random.unique('x'),
        earlier.length > 0 && random.chance(0.4) ? random.pick(earlier) : term(names, random.below(2)),
      ];
      return `(let ${x} = ${bound} in ${term([...names, x], depth - 1, [...earlier, bound])})`;
    };
    const pair = () => {
      const [x, y, m] = [random.unique('x'), random.unique('y'), random.pick(leaves)];
      const between = random.pick(['', `${random.pick(leaves)}; `, 'r := !r + 2; ']);
      const n = random.chance(0.6) ? m : random.pick(leaves);
      return `(let ${x} = ${m} in ${between}let ${y} = ${n} in ${x} * 10 + ${y})`;
    };
    return random.first([
      [3, pair],
      [2, () => random.pick(leaves)],
      [
        6 - deep * 5,
        () =>
          names.length > 0 && random.some(names, 0.8).reduce((sum, name) => `(${sum} * 10 + ${name})`, '1'),
      ],
      [deep * 10, binding],
      [deep * 2, () => `(${term(names, 0)}; ${term(names, depth - 1, earlier)})`],
      [deep * 3, () => `(choose ${part()} ${term(names, depth - 1, earlier)})`],
      [deep * 3, () => `(try ${part()} with ${part()})`],
      [deep, () => ((same) => `(try ${same} with ${same})`)(part())],
      [deep * 2, () => `(if ${part()} < 3 then ${part()} else ${part()})`],
      [
        deep,
        () =>
          `(prec ${random.below(3)} (${part()} : nat) (acc i. ${term([...names, 'acc'], depth - 1, earlier)}))`,
      ],
      [deep, () => random.pick([`(try fail with ${part()})`, `(choose ${part()} fail)`])],
      [deep, () => `(with twice handle ${part()})`],
    ])!;
  }

  const body = term([], 1 + (size % 3));
  const given = random.pick(['Print 8; 8', 'fail', 'choose 5 6', 'Bit ()']);
  return `${PRELUDE}puzzle = fun (r : Ref nat) (g : unit -> nat<e>) -> ${body};;
main = let r = ref 0 in (with twice handle puzzle r (fun u -> ${given}), !r)\n`;
}
