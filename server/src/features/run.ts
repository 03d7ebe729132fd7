import { problemsOf } from '../analysis/problems';
import { compile, runScript } from '../compiler/script';
import type { Refusal } from '../language-api/results';
import type { Run, RunOptions } from '../language-api/run';
import type { Program } from '../project/program';
import { runOnMachine } from '../run/machine';
import { NO_MAIN } from '../run/top-level';
import { isStackOverflow } from '../trusted/faults';
import { load } from '../trusted/machine/code';
import { link, type LinkedProgram } from '../trusted/modules/link';
import { isError } from '../trusted/text/diagnostic';
import { shift, type Span } from '../trusted/text/span';
import type { Work } from '../trusted/work';

export function entryPoint(program: Program): Span | undefined {
  const index = program.main;
  const syntax = index === undefined ? undefined : program.units[index]?.item.syntax;
  if (index === undefined || syntax?.kind !== 'value') return undefined;
  return shift(syntax.signature?.name ?? syntax.name, program.startOf(index));
}

export function* startRun(program: Program, options: RunOptions): Work<Run | Refusal> {
  if (problemsOf(program).some(isError)) return { refused: 'The program has errors, so it cannot run.' };
  const { main } = program;
  if (main === undefined) return { refused: NO_MAIN };
  const linked = yield* link(program, main);
  const { traceLimit, onMachine } = options;
  const isTraced = traceLimit !== undefined;
  const compiled = onMachine || isTraced ? undefined : yield* runCompiled(linked);
  return compiled ?? runOnMachine(yield* load(linked, isTraced), traceLimit);
}

/** Gives nothing if the host forbids compiling, or its stack is too small for the program. */
function* runCompiled(linked: LinkedProgram): Work<Run | undefined> {
  try {
    return runScript(yield* compile(linked));
  } catch (thrown) {
    if (thrown instanceof EvalError || isStackOverflow(thrown)) return undefined;
    throw thrown;
  }
}
