// Runs a directive on the machine, with no input and within a number of steps.
import type { Code } from '../trusted/machine/code';
import { Machine } from '../trusted/machine/machine';
import { Meter, OutOfSteps } from '../trusted/machine/meter';
import { showValue } from '../trusted/machine/show';
import { inOrder, type List, type Value } from '../trusted/machine/value';
import type { Work } from '../trusted/work';
import { engineOf } from './machine';
import { topLevel } from './top-level';

const MOST_LINES = 100;
const VALUE_WIDTH = 300;
const COMPARED_WIDTH = 20_000;
const CONTEXT_WIDTH = 40;
const STEPS_AT_ONCE = 5000;

export interface BoundedRun {
  /** The first of what it prints, and of its `=> result` lines. */
  readonly lines: readonly string[];
  readonly hasMoreLines: boolean;
  readonly isEveryResultTrue: boolean;
  /** Why it has stopped short, unless it has run out of steps. */
  readonly fault: string | undefined;
  readonly isOutOfSteps: boolean;
  /** The operands of the operator that `isWatched` picks, up to the first result that is not `true`. */
  readonly sides: readonly string[];
}

/** `program` is loaded for a trace, so that every step is heard. */
export function* runBounded(
  program: Code,
  steps: number,
  isWatched: (code: Code) => boolean,
): Work<BoundedRun> {
  const [machine, meter] = [new Machine(program), new Meter(steps)];
  const run = { lines: [] as string[], hasMoreLines: false, isEveryResultTrue: true, sides: [] as string[] };
  machine.listener = (step, code, operands) => {
    meter.listener(step, code, operands);
    if (step === 'reduce' && code) meter.pay(hiddenWork(machine, code, operands));
    if (step === 'reduce' && code?.instruction === 'binary' && run.isEveryResultTrue && isWatched(code))
      run.sides = fromTheirDifference(inOrder(operands).map((side) => showValue(side, COMPARED_WIDTH)));
  };
  const events = topLevel(engineOf(machine, STEPS_AT_ONCE, VALUE_WIDTH), () => ({}));
  try {
    for (let next; ; yield) {
      if ((next = events.next()).done)
        return { ...run, fault: next.value.ok ? undefined : next.value.message, isOutOfSteps: false };
      if (next.value.kind !== 'output') continue;
      const { line, isResult } = next.value;
      meter.payFor([line]);
      run.isEveryResultTrue &&= !isResult || line === '=> true';
      if (run.lines.length < MOST_LINES) run.lines.push(line.slice(0, 2 * VALUE_WIDTH));
      else run.hasMoreLines = true;
    }
  } catch (thrown) {
    if (!(thrown instanceof OutOfSteps)) throw thrown;
    return { ...run, fault: undefined, isOutOfSteps: true };
  }
}

/** Two long values would look equal if only their starts were shown. */
function fromTheirDifference([left = '', right = '']: readonly string[]): string[] {
  const [ours, theirs] = [[...left], [...right]];
  const differs = ours.findIndex((character, at) => character !== theirs[at]);
  const from = differs < VALUE_WIDTH - CONTEXT_WIDTH ? 0 : differs - CONTEXT_WIDTH;
  return [ours, theirs].map(
    (side) =>
      (from > 0 ? '…' : '') +
      side.slice(from, from + VALUE_WIDTH).join('') +
      (side.length > from + VALUE_WIDTH ? '…' : ''),
  );
}

/** One reduction may cross any number of handlers, or read a whole string. Unpaid, that would make a budget last for minutes. */
function hiddenWork(machine: Machine, { instruction, definitions }: Code, operands: List<Value>): number {
  if (instruction === 'apply' || instruction === 'pipe') {
    const [earlier, later] = [operands?.rest?.first, operands?.first];
    const [callee, argument] = instruction === 'apply' ? [earlier, later] : [later, earlier];
    if (typeof callee !== 'object' || callee === null) return 0;
    if (callee.kind === 'continuation') return callee.crossed.length - 1;
    return callee.kind === 'primitive' && callee.name === 'primitiveLength' ? (argument as string).length : 0;
  }
  if (instruction !== 'perform' && instruction !== 'choose' && instruction !== 'fail') return 0;
  const [operation] = definitions;
  let crossed = 0;
  for (let { delimiter } = machine.state; delimiter.outer; delimiter = delimiter.outer, crossed++)
    if (operation ? delimiter.handler?.code.definitions.includes(operation) : delimiter.search) break;
  return crossed;
}
