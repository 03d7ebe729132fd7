// Runs a program on the abstract machine, perhaps with a trace.
import type { Run, RunEvent } from '../language-api/run';
import type { Code } from '../trusted/machine/code';
import { Machine, type Halt } from '../trusted/machine/machine';
import { toNumber } from '../trusted/machine/primitives';
import { showValue } from '../trusted/machine/show';
import { integer, Stuck } from '../trusted/machine/value';
import { NONE, PRINT, PRINT_LINE, READ, READ_LINE, SOME } from '../trusted/names/definition';
import { TypeTooLarge } from '../trusted/types/type';
import { Blackboard } from './blackboard';
import { UNHANDLED_WIDTH, type Engine, type Stop } from './engine';
import { locate } from './place';
import type { ReadBack } from './read-back';
import { topLevel } from './top-level';
import { describeStep } from './trace';

const STEPS_BETWEEN_PAUSES = 50_000;

export function runOnMachine(program: Code, traceLimit?: number, terms?: ReadBack): Run {
  const machine = new Machine(program);
  const run = topLevel(engineOf(machine), (code) => locate(code.place));
  return traceLimit === undefined
    ? run
    : traced(run, machine, traceLimit, terms && new Blackboard(machine, terms));
}

export function engineOf(
  machine: Machine,
  stepsAtOnce = STEPS_BETWEEN_PAUSES,
  resultWidth?: number,
): Engine<Code> {
  function stopAt(halt: Halt): Stop<Code> {
    if (halt.kind === 'finished') return halt;
    if (halt.kind === 'result') return { kind: 'result', shown: showValue(halt.value, resultWidth) };
    if (halt.kind === 'hole') return { kind: 'hole', site: halt.code };
    const { operation, argument, code: site } = halt;
    if (operation === READ) return { kind: 'read', site };
    if (operation === READ_LINE) return { kind: 'readLine' };
    if (operation !== PRINT && operation !== PRINT_LINE)
      return {
        kind: 'unhandled',
        operation: operation.name,
        argument: showValue(argument, UNHANDLED_WIDTH),
        site,
      };
    machine.resume(null);
    return { kind: 'print', line: operation === PRINT ? String(toNumber(argument)) : (argument as string) };
  }

  return {
    advance() {
      try {
        const halt = machine.run(stepsAtOnce);
        return halt && stopAt(halt);
      } catch (thrown) {
        if (thrown instanceof Stuck)
          return {
            kind: 'fault',
            message: `The run is stuck (${thrown.message}), which is a fault in Gimel.`,
          };
        if (thrown instanceof TypeTooLarge)
          return { kind: 'fault', message: 'A value is of too large a type to compare or show.' };
        throw thrown;
      }
    },
    answerNumber: (number) => machine.resume(integer(number)),
    answerLine: (payload) =>
      machine.resume({ kind: 'data', constructor: payload === undefined ? NONE : SOME, payload }),
    isDeeperThan: (limit) => machine.depth > limit,
  };
}

/** Before each event of a run come the steps that have led to it. */
function* traced(run: Run, machine: Machine, limit: number, blackboard: Blackboard | undefined): Run {
  const steps: RunEvent[] = [];
  let count = 0;
  machine.listener = (step, code, values, environment) => {
    const termOf = blackboard?.hear(step, code, values, environment);
    const event = describeStep(step, code, values);
    if (!event) return;
    steps.push(count++ < limit ? { ...event, ...(termOf && { term: termOf() }) } : { kind: 'trace-limit' });
    if (count > limit) machine.listener = undefined;
  };
  for (let line: string | undefined; ;) {
    const next = run.next(line);
    yield* steps.splice(0);
    if (next.done) return next.value;
    line = yield next.value;
  }
}
