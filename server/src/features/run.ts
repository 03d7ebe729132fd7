import { problemsOf } from '../analysis/problems';
import { compile, runScript } from '../compiler/script';
import { isRefusal, type Refusal } from '../language-api/results';
import type { Debuggee, Run, RunOptions } from '../language-api/run';
import type { Program } from '../project/program';
import { runOnMachine } from '../run/machine';
import { ReadBack } from '../run/read-back';
import { Sites } from '../run/sites';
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

function* linkMain(program: Program): Work<LinkedProgram | Refusal> {
  if (problemsOf(program).some(isError)) return { refused: 'The program has errors, so it cannot run.' };
  return program.main === undefined ? { refused: NO_MAIN } : yield* link(program, program.main);
}

export function* startRun(program: Program, options: RunOptions): Work<Run | Refusal> {
  const linked = yield* linkMain(program);
  if (isRefusal(linked)) return linked;
  const { traceLimit, onMachine, wholeTerms } = options;
  const isTraced = traceLimit !== undefined;
  const compiled = onMachine || isTraced ? undefined : yield* runCompiled(linked);
  if (compiled) return compiled;
  const code = yield* load(linked, isTraced);
  return runOnMachine(code, traceLimit, wholeTerms ? new ReadBack(new Sites(code, linked)) : undefined);
}

export function* debuggeeOf(program: Program): Work<Debuggee | Refusal> {
  const linked = yield* linkMain(program);
  const imported = [...program.imported.values()].map(({ id, source }) => [id.uri, source] as const);
  return isRefusal(linked)
    ? linked
    : { linked, sources: new Map([...imported, [undefined, program.source]]) };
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
