// Why a recursion is structural, in the terms of `Checker/Checking.v`.
import type { Untyped } from '../../trusted/core/erase';
import {
  lexicographicOrder,
  recursiveMentions,
  type MemberOf,
  type RecursiveMention,
} from '../../trusted/kernel/termination';
import type { Span } from '../../trusted/text/span';
import { OutsideModel } from '../translation/outside-model';

export interface Descent {
  /** For each function, the parameters that are compared, in order. */
  readonly priorities: readonly (readonly number[])[];
  /** For the name in each recursive call, the first priority at which its argument is smaller. */
  readonly forms: ReadonlyMap<Span, number>;
}

export function descentOf(
  functions: readonly Untyped[],
  arities: readonly number[],
  memberOf: MemberOf,
): Descent {
  const calls = recursiveMentions(functions, memberOf).flat();
  const priorities =
    functions.length === 1 ? lexicographic(calls) : oneEach(calls, arities, [])?.map((chosen) => [chosen]);
  if (!priorities) throw new OutsideModel('a recursive group in which only some functions have `div`');
  const formOf = ({ callee, sizes }: RecursiveMention): number =>
    priorities[callee]?.findIndex((parameter) => sizes?.[parameter]?.isSmaller) as number;
  return { priorities, forms: new Map(calls.map((call) => [call.name, formOf(call)])) };
}

function lexicographic(calls: readonly RecursiveMention[]): number[][] | undefined {
  const { order, left } = lexicographicOrder(calls);
  return left.length === 0 ? [order] : undefined;
}

function oneEach(
  calls: readonly RecursiveMention[],
  arities: readonly number[],
  chosen: readonly number[],
): readonly number[] | undefined {
  const descends = ({ caller, callee, sizes }: RecursiveMention): boolean => {
    const [own, other] = [chosen[caller], chosen[callee]];
    const size = sizes?.[other ?? -1];
    return other === undefined || (!!size?.isSmaller && size.parameter === (own ?? size.parameter));
  };
  if (!calls.every(descends)) return undefined;
  if (chosen.length === arities.length) return chosen;
  for (let parameter = 0; parameter < (arities[chosen.length] as number); parameter++) {
    const all = oneEach(calls, arities, [...chosen, parameter]);
    if (all) return all;
  }
  return undefined;
}
