import { shiftDiagnostic, type Diagnostic } from '../../text/diagnostic';
import type { Program } from '../program';

/** Every error and warning, in the order of the text. */
export function problemsOf(program: Program): Diagnostic[] {
  const all: Diagnostic[] = [];
  const { units, layoutProblems } = program;
  units.forEach(({ diagnostics }, index) => {
    const between = layoutProblems.size > 0 ? layoutProblems.get(index) : undefined;
    if (diagnostics.length === 0 && !between) return;
    const own = [...diagnostics, ...(between ? [between] : [])].sort((a, b) => a.span.start - b.span.start);
    for (const diagnostic of own) all.push(shiftDiagnostic(diagnostic, program.startOf(index)));
  });
  return all;
}
