// Links `main` with the declarations that it needs, and starts the machine.
import { annotationsFrom } from '../check/elaborate';
import { erase } from '../trusted/core/erase';
import { lower } from '../trusted/core/lower';
import { code, compile, type Code } from '../trusted/machine/code';
import { run } from '../run/run';
import type { Cell } from '../trusted/machine/value';
import type { Refusal } from '../language-api/results';
import type { Run, RunOptions } from '../language-api/run';
import { finish, type Work } from '../trusted/work';
import { isError } from '../trusted/text/diagnostic';
import { shift, type Span } from '../trusted/text/span';
import type { Program } from '../project/program';
import { problemsOf } from './diagnostics';

export function entryPoint(program: Program): Span | undefined {
  const index = program.main;
  const syntax = index === undefined ? undefined : program.units[index]?.item.syntax;
  if (index === undefined || syntax?.kind !== 'value') return undefined;
  return shift(syntax.signature?.name ?? syntax.name, program.startOf(index));
}

export function* startRun(program: Program, options: RunOptions): Work<Run | Refusal> {
  if (problemsOf(program).some(isError)) return { refused: 'The program has errors, so it cannot run.' };
  const { main } = program;
  if (main === undefined) return { refused: 'The program has no `main`, so there is nothing to run.' };
  return run(yield* linking(program, main, options.traceLimit !== undefined), program.source.text, options);
}

export const link = (program: Program, main: number, stepwise: boolean): Code =>
  finish(linking(program, main, stepwise));

/** The other declarations are pure, so those that `main` cannot reach need not run. */
function* linking(program: Program, main: number, stepwise: boolean): Work<Code> {
  const cells = new Map<number, Cell>([[main, { content: null }]]);
  let linked: Code | undefined;
  for (let index = main; index >= 0; index--) {
    const [cell, unit] = [cells.get(index), program.units[index]];
    if (!cell || unit?.item.syntax.kind !== 'value' || !unit.item.syntax.body) continue;
    const cellOf = (name: string): Cell => {
      const home = program.names.find('value', name, program.dialect.recursion ? index + 1 : index) ?? index;
      if (!cells.has(home)) cells.set(home, { content: null });
      return cells.get(home) as Cell;
    };
    const core = lower(unit.item.syntax.body, annotationsFrom(unit.checked.facts));
    const body = compile(erase(core), { offset: program.startOf(index), stepwise, cellOf });
    linked = linked ? code('define', [body, linked], body.span, { cell }) : body;
    yield;
  }
  return linked as Code;
}
