import type { Program } from '../project/program';
import { shiftDiagnostic, type Diagnostic } from '../trusted/text/diagnostic';

/** Every error and warning, in the order of the text. */
export function problemsOf(program: Program): Diagnostic[] {
  return program.noteworthy.flatMap((index) =>
    program
      .problemsAt(index)
      .sort((a, b) => a.span.start - b.span.start)
      .map((diagnostic) => shiftDiagnostic(diagnostic, program.startOf(index))),
  );
}
