import type { Program } from '../project/program';
import { shiftDiagnostic, type Diagnostic } from '../trusted/text/diagnostic';

/** Every error and warning, in the order of the text. */
export function problemsOf(program: Program): Diagnostic[] {
  const { units, layoutProblems } = program;
  return program.noteworthy.flatMap((index) => {
    const between = layoutProblems.get(index);
    return [...(units[index]?.diagnostics ?? []), ...(between ? [between] : [])]
      .sort((a, b) => a.span.start - b.span.start)
      .map((diagnostic) => shiftDiagnostic(diagnostic, program.startOf(index)));
  });
}
