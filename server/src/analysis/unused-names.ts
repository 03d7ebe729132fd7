// The local names and private values that nothing mentions. One that starts with `_` is meant so.
import type { Program } from '../project/program';
import { quote } from '../text/wording';
import type { Name } from '../trusted/syntax/tree';
import { shiftDiagnostic, type Diagnostic } from '../trusted/text/diagnostic';
import { encloses, spanOf } from '../trusted/text/span';
import { perItem } from './per-item';

export const UNUSED_NAME = 'unused-name';

const hintAt = (name: Name): Diagnostic => ({
  code: UNUSED_NAME,
  severity: 'hint',
  span: spanOf(name),
  message: `${quote(name.written)} is never used.`,
  unnecessary: true,
});

const isMeantUnused = ({ text, start, end }: Name): boolean => text.startsWith('_') || start === end;

/** A declaration with an error or a hole is not finished, and may yet use its names. */
const unusedLocals = perItem(({ unit, facts }): Diagnostic[] =>
  facts.occurrences
    .filter(
      ({ name, referent, isDefinition }) =>
        unit.isSound &&
        isDefinition &&
        referent.kind === 'value' &&
        referent.uses.length === 0 &&
        !isMeantUnused(name),
    )
    // An optimization may fade the whole `let` already.
    .filter(
      ({ name }) => !unit.proposals.some(({ finding }) => finding.isDead && encloses(finding.span, name)),
    )
    .map(({ name }) => hintAt(name)),
);

/** Of the items from `first` to `last`. */
export function unusedNames(program: Program, first = 0, last = program.units.length - 1): Diagnostic[] {
  const { units, graph } = program;
  let used: ReadonlySet<number> | undefined;
  const isUsed = (index: number): boolean => {
    used ??= new Set(units.flatMap((_, user) => graph.usedBy(user).filter((other) => other !== user)));
    return used.has(index) || program.noteworthy.some((other) => units[other]?.item.problem);
  };
  const found: Diagnostic[] = [];
  for (let index = first; index <= last; index++) {
    const syntax = units[index]?.item.syntax;
    if (syntax?.kind !== 'value') continue;
    const isIdle =
      syntax.isPrivate && syntax.name.text !== 'main' && !isMeantUnused(syntax.name) && !isUsed(index);
    if (isIdle) found.push(shiftDiagnostic(hintAt(syntax.name), program.startOf(index)));
    for (const hint of unusedLocals(program, index))
      found.push(shiftDiagnostic(hint, program.startOf(index)));
  }
  return found;
}
