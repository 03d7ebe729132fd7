// Short Gimel programs that keep functions with sharp grades in data, and use them. Not all of them check.
import type { Random } from './random';

// prettier-ignore
const BODIES = [
  '1', 'choose 1 2', 'choose 1 (choose 2 3)', 'fail [nat]', 'Print 1; choose fail 1', 'Throw 1 + 1',
  'if true then choose 1 2 else fail', 'try Throw 1 with choose 1 2',
];

/** How to keep a value, and how to get it back. */
const CONTAINERS = [
  ['{roll = $&, sides = 6}', '$&.roll'],
  ['(1, $&)', '$&.2'],
  ['<some = $&>', '(case $& of <some = v> -> v)'],
  ['(fun (n : nat) -> $&)', '($& 1)'],
  ['(fun [Roll] -> $&)', '($& [nat])'],
  ['(let kept = $& in kept)', '$&'],
  ['(prec 1 $& (acc i. acc))', '$&'],
  ['(apply (fun x -> 1); $&)', '$&'],
];

export function gradePuzzle(random: Random, size: number): string {
  const fill = (template: string, term: string) => template.replace('$&', () => term);
  const roll = () => `(fun (_ : unit) -> ${random.pick(BODIES)})`;
  const containers = Array.from({ length: size % 4 }, () => random.pick(CONTAINERS));
  const kept = (term: string) => containers.reduce((inner, [keep]) => fill(keep, inner), term);
  const taken = containers.reduceRight((outer, [, take]) => fill(take, outer), 'dice');
  return [
    'type Roll = unit -> nat<choose>',
    'apply = fun (f : unit -> nat<e>) -> f ()',
    'coin : Roll\ncoin = fun _ -> choose 0 1',
    `dice = ${kept(random.chance(0.3) ? 'coin' : roll())}`,
    `throw = fun (_ : unit) -> let use = ${taken} in use ()`,
    `main = ${random.pick(['throw ()', `apply ${taken}`, `ref dice := ${kept(roll())}`])}`,
  ].join(';;\n');
}
