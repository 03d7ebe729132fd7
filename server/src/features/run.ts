import { problemsOf } from '../analysis/problems';
import { compile, runScript } from '../compiler/script';
import type { Refusal } from '../language-api/results';
import type { Run, RunOptions } from '../language-api/run';
import type { Program } from '../project/program';
import { runOnMachine } from '../run/machine';
import { NO_MAIN } from '../run/top-level';
import { load } from '../trusted/machine/code';
import { link } from '../trusted/modules/link';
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
  if (onMachine || traceLimit !== undefined)
    return runOnMachine(yield* load(linked, traceLimit !== undefined), traceLimit);
  return runScript(yield* compile(linked));
}
