// Short Gimel programs of statements, whose branches often reach over a `;`, with things to optimize among them.
import type { Random } from './random';

export function statementPuzzle(random: Random, size: number): string {
  let left = Math.ceil(size / 3) + 2;
  const print = () =>
    `Print ${random.pick(['n', '1', '1000000000000000000000000000000 * 1000000000000000'])}`;
  const part = (): string => (left-- <= 0 ? print() : random.chance(0.25) ? `(${form()})` : form());
  // A `case` that is left open would take the arms after it.
  const arm = () => part().replace(/^.*case.*$/, '($&)');
  const form = (): string =>
    random.pick([
      () => `${print()}; ${part()}`,
      () => `${print()}; ${part()}`,
      () => `(${part()}); ${part()}`,
      () => `if n == 0 then ${print()} else ${part()}`,
      () => `if n == 0 then ${part()} else ${print()}; ${part()}`,
      () => `match n with | 0 -> ${print()} | succ n -> ${print()}; ${part()}`,
      () => `case s of | <a = n> -> ${arm()} | <b = n> -> ${part()}`,
      () => `try ${random.pick(['fail', print(), 'if n == 0 then fail else ()'])} with ${part()}`,
      () => `let ${random.pick(['n = Read ()', 'n = 2', 'unused = 2'])} in ${part()}`,
      () => `let u = ${part()} in ${random.pick([() => 'u', part])()}`,
      () => `with h handle ${part()}`,
      () => `choose fail (${part()})`,
    ])();
  return [
    'h : unit<Op1 | e> ->> unit<e>\nh = handler val x -> x, { Op1 x k -> k x }',
    `f = fun (n : nat) (s : <a : nat, b : nat>) -> ${part()}`,
    'main = f 1 <a = 1>',
  ].join(';;\n');
}
