// Runs a program at the top level, where the outside world answers `Print`, `Read` and `Console`.
import type { Run, RunEvent, RunOptions, RunOutcome } from '../language-api/run';
import { excerpt, quote } from '../text/wording';
import type { Code } from '../trusted/machine/code';
import { Machine, type Halt } from '../trusted/machine/machine';
import { toNumber } from '../trusted/machine/primitives';
import { showValue } from '../trusted/machine/show';
import { integer, Stuck } from '../trusted/machine/value';
import { NONE, PRINT, PRINT_LINE, READ, READ_LINE, SOME } from '../trusted/names/definition';
import { TypeTooLarge } from '../trusted/types/type';
import { describeStep, spanInFile } from './trace';

/** How many frames and untried branches a run may hold. Past it, the host would soon be out of memory. */
export const DEPTH_LIMIT = 8_000_000;

const STEPS_BETWEEN_PAUSES = 50_000;

export function* run(program: Code, { traceLimit }: RunOptions): Run {
  const machine = new Machine(program);
  const steps: RunEvent[] = [];
  let traced = 0;
  if (traceLimit !== undefined) {
    machine.listener = (step, code, values) => {
      const event = describeStep(step, code, values);
      if (!event || !machine.listener) return;
      if (traced++ < traceLimit) steps.push(event);
      else {
        steps.push({ kind: 'trace-limit' });
        machine.listener = undefined;
      }
    };
  }
  let results = 0;
  for (let halts = 1; ; halts++) {
    let halt: Halt | undefined;
    try {
      halt = machine.run(STEPS_BETWEEN_PAUSES);
    } catch (thrown) {
      if (thrown instanceof Stuck)
        return stopped(`The run is stuck (${thrown.message}), which is a fault in Gimel.`);
      if (thrown instanceof TypeTooLarge)
        return stopped('A value is of too large a type to compare or show.');
      if (thrown instanceof RangeError)
        return stopped(
          `A ${/string/i.test(thrown.message) ? 'string' : 'number'} has grown larger than this host can hold.`,
        );
      throw thrown;
    }
    if (steps.length > 0) yield* steps.splice(0);
    if (machine.depth > DEPTH_LIMIT) {
      return stopped(
        `The run has more than ${DEPTH_LIMIT} unfinished calls and untried branches. The recursion may be endless.`,
      );
    }
    if (!halt || halts % 1000 === 0) yield { kind: 'pause' };
    if (halt?.kind === 'finished')
      return results > 0 ? { ok: true } : stopped('The program has no result: every branch failed.');
    if (halt?.kind === 'hole') return stopped('The run has reached a hole.', halt.code);
    if (halt?.kind === 'result') {
      results++;
      yield { kind: 'output', line: `=> ${showValue(halt.value)}` };
    } else if (halt?.operation === PRINT) {
      yield { kind: 'output', line: String(toNumber(halt.argument)) };
      machine.resume(null);
    } else if (halt?.operation === PRINT_LINE) {
      yield { kind: 'output', line: halt.argument as string };
      machine.resume(null);
    } else if (halt?.operation === READ_LINE) {
      const payload = yield { kind: 'input', isText: true };
      machine.resume({ kind: 'data', constructor: payload === undefined ? NONE : SOME, payload });
    } else if (halt?.operation === READ) {
      const line = yield { kind: 'input' };
      if (line === undefined)
        return stopped('`Read` needs a natural number, but the input has ended.', halt.code);
      if (!/^\d+$/.test(line.trim()))
        return stopped(
          `\`Read\` needs a natural number, but read ${JSON.stringify(excerpt(line))}.`,
          halt.code,
        );
      machine.resume(integer(BigInt(line.trim())));
    } else if (halt) {
      return stopped(
        `${quote(`${halt.operation.name} ${showValue(halt.argument, 60)}`)} is performed, and no handler takes it.`,
        halt.code,
      );
    }
  }
}

const stopped = (message: string, code?: Code): RunOutcome => ({
  ok: false,
  message,
  ...spanInFile(code),
});
