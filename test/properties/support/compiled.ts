// Holds compiled code against the machine.
import assert from 'node:assert/strict';
import { LIMITS } from '../../../server/src/compiler/runtime/execution';
import { compile, runScript } from '../../../server/src/compiler/script';
import type { Run, RunOutcome } from '../../../server/src/language-api/run';
import type { Program } from '../../../server/src/project/program';
import { link } from '../../../server/src/trusted/modules/link';
import { finish } from '../../../server/src/trusted/work';

export interface Transcript {
  /** What is printed and read, and the results, in order. */
  lines: string[];
  /** With its message and its place. An unfinished run has none. */
  outcome?: RunOutcome;
}

/** The answer to a `Read`, given how many lines came before it. */
export const inputAfter = (lines: string[]) => (lines.length * 7 + 2) % 5;

export function transcriptOf(run: Run, pauses: number, mostLines: number): Transcript {
  const lines: string[] = [];
  for (let answer: string | undefined, left = pauses; left > 0 && lines.length < mostLines;) {
    const { done, value: event } = run.next(answer);
    if (done) return { lines, outcome: event };
    if (event.kind === 'pause') left--;
    if (event.kind === 'output') lines.push(event.line);
    if (event.kind === 'input') lines.push(`read ${(answer = String(inputAfter(lines)))}`);
  }
  return { lines };
}

/** With no room, every call saves its caller. With a little, frames on both stacks meet. */
const STACKS = [
  { ...LIMITS, fuel: 5000 },
  { room: 0, fuel: 1000 },
  { room: 4, fuel: 7 },
];

/** More calls than the machine takes steps in any test. */
const MOST_CALLS = 50_000_000;

export const scriptOf = (program: Program) => finish(compile(finish(link(program, program.main!))));

/** Of a run that the machine has not finished, only the start is known. */
export function assertCompilesAlike(program: Program, expected: Transcript) {
  const script = scriptOf(program);
  for (const limits of STACKS) {
    const mostLines = expected.lines.length + (expected.outcome ? 1 : 0);
    const actual = transcriptOf(runScript(script, limits), MOST_CALLS / limits.fuel, mostLines);
    assert.deepEqual(actual, expected, `compiled code and the machine disagree, with room ${limits.room}`);
  }
}
