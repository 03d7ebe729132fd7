import type { Program } from '../project/program';
import type { Unit } from '../project/unit';
import { viewOf, type ItemView } from './view';

/** Remembers a result for each item, for as long as the item is not checked again. Its spans must count from the item. */
export function perItem<Result>(
  compute: (view: ItemView, program: Program) => Result,
): (program: Program, index: number) => Result {
  const results = new WeakMap<Unit, Result>();
  return (program, index) => {
    const unit = program.units[index] as Unit;
    if (results.has(unit)) return results.get(unit) as Result;
    const result = compute(viewOf(program, index) as ItemView, program);
    // A repaired tree depends on more than its unit knows of.
    if (!unit.item.problem) results.set(unit, result);
    return result;
  };
}
