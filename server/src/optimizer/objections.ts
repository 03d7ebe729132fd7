// Where the checker accepts a declaration and the kernel does not, one of them has a fault, and the user is told.
import type { Program } from '../project/program';
import type { Unit } from '../project/unit';
import { quote } from '../text/wording';
import { Verdicts, objectionTo } from '../trusted/kernel/verdicts';
import type { Diagnostic } from '../trusted/text/diagnostic';
import { shift } from '../trusted/text/span';
import type { Work } from '../trusted/work';
import { isBroken } from './broken';

/** Takes every declaration through the kernel, and gives those that it objects to. */
export function* audit(program: Program): Work<Unit[]> {
  const verdicts = Verdicts.of(program);
  const refused: Unit[] = [];
  for (const [index, unit] of program.units.entries())
    if ((yield* verdicts.judge(index)).objection !== undefined) refused.push(unit);
  return refused;
}

/** The warnings on those of `refused` that an edit has left as they were. It asks the kernel nothing. */
export function objections(program: Program, refused: readonly Unit[]): Diagnostic[] {
  if (refused.length === 0) return [];
  const { units, noteworthy } = program;
  // An error leaves types open, which the checker forgives and the kernel does not.
  const excused = program.graph.withUsers(noteworthy.filter((index) => units[index]?.hasError));
  return refused.flatMap((unit): Diagnostic[] => {
    const [index, reason, { syntax }] = [units.indexOf(unit), objectionTo(unit), unit.item];
    const reliesOnOthers = program.importProblems.size > 0 && isBroken(program, index);
    if (index < 0 || excused.has(index) || reliesOnOthers || reason === undefined || syntax.kind !== 'value')
      return [];
    const message =
      `The checker accepts ${quote(syntax.name.written)}, but the kernel does not (${reason}), which is a fault in Gimel.\n` +
      'Its type may be wrong, so nothing is optimized in it, in what it uses or in what uses it.';
    return [
      { code: 'internal', severity: 'warning', span: shift(syntax.name, program.startOf(index)), message },
    ];
  });
}
