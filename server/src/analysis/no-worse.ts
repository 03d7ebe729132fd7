import type { Entry } from '../check/environment';
import { forgetGrades } from '../check/refine';
import { RowSolver } from '../check/solver';
import type { Program } from '../project/program';
import { justVariable } from '../trusted/types/row';
import { instantiate, rowVariablesOf } from '../trusted/types/substitute';
import { Subtyping, type SubtypingRules } from '../trusted/types/subtype';
import { functionType, UNIT, type Type } from '../trusted/types/type';

/**
 * An optimization that is offered keeps each value type, on which an operator in an unseen file may depend. One that is
 * only replayed may narrow it, and may be let widen rows and grades.
 */
export type TypesAfter =
  'the same values' | 'no worse' | 'no worse but for grades' | 'no worse but for effects';

/** Whether, after an edit of one item, every declaration that checked still does, at as good a type. */
export function isNoWorse(
  before: Program,
  after: Program,
  edited: number,
  types: TypesAfter = 'no worse',
): boolean {
  const [old, units] = [before.units, after.units];
  if (units.length !== old.length || after.layoutProblems.size > before.layoutProblems.size) return false;
  const isAlone = units[edited]?.declaresSameAs(old[edited]);
  for (const index of isAlone ? [edited] : units.keys()) {
    const [was, is] = [old[index], units[index]];
    if (was === is || !was || was.hasError) continue;
    if (!is || is.hasError || (was.isSound && !is.isSound)) return false;
    if (!is.entries.every((entry, place) => subsumes(after, entry, was.entries[place], types))) return false;
    const keepsRows = types === 'the same values' && !is.item.syntax.isPrivate && isForImport(after);
    if (
      keepsRows &&
      !was.entries.every((entry, place) =>
        subsumes(after, entry, is.entries[place], 'no worse but for grades'),
      )
    )
      return false;
  }
  return true;
}

/**
 * A file with no `main`, or that keeps something `private`, is there to be imported. A smaller row could then break
 * a file that we cannot see: a reference to the function would take fewer others.
 */
const isForImport = ({ dialect, main, units }: Program): boolean =>
  dialect.modules && (main === undefined || units.some(({ item }) => item.syntax.isPrivate));

/** Whether the new entry can be used wherever the old one could. */
function subsumes(program: Program, entry: Entry, old: Entry | undefined, types: TypesAfter): boolean {
  if (entry === old) return true;
  if (entry.namespace !== 'value' || old?.namespace !== 'value') return false;
  const solver: RowSolver = new RowSolver((a, b) => new Subtyping(rules).sameArguments(a, b));
  const rigid = { description: 'the old type', span: { start: 0, end: 0 }, released: false, isFixed: true };
  const [wanted, given] = [old, entry].map(({ scheme, computation }): Type => {
    const type = computation ? functionType(UNIT, computation) : scheme.type;
    const variables = rowVariablesOf(type);
    return instantiate(
      { variables, type },
      variables.map(({ name, lacks }) => justVariable(solver.fresh(name, lacks))),
    );
  }) as [Type, Type];
  for (const variable of rowVariablesOf(wanted)) solver.hold(variable, rigid);
  const rules: SubtypingRules = {
    ...program.effectRules,
    full: true,
    forgivesUnknown: false,
    includeRow: solver.include.bind(solver),
    widest: solver.widest.bind(solver),
  };
  const fitsButForEffects = (sub: Type, sup: Type): boolean =>
    !new Subtyping({ ...rules, includeRow: () => undefined }).relate(sub, forgetGrades(sup));
  if (types === 'no worse but for effects') return fitsButForEffects(given, wanted);
  if (types === 'no worse but for grades')
    return !!entry.computation || !new Subtyping(rules).relate(given, forgetGrades(wanted));
  const mayNarrow = types === 'no worse' || !!entry.computation || !program.dialect.subtyping;
  return !new Subtyping(rules).relate(given, wanted) && (mayNarrow || fitsButForEffects(wanted, given));
}
