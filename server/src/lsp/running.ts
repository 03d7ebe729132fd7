import { asking } from '../language-api/asking';
import { isRefusal, type Refusal } from '../language-api/results';
import type { RunOptions } from '../language-api/run';
import type { Span } from '../trusted/text/span';
import { toRange } from './convert';
import type { RunEnd, RunEntry } from './extensions';
import type { Host } from './host';
import type { OpenFile } from './open-file';
import { inSlices } from './slices';

const LARGEST_BATCH = 1000;

export interface RunConsole {
  /** The run waits for it. */
  write(entries: readonly RunEntry[]): Promise<unknown>;
  readLine(isText: boolean | undefined): Promise<string | undefined>;
  isStopped(): boolean;
}

/** Runs the file as it is now. Other messages are served at each of the program's pauses. */
export async function runProgram(
  host: Host,
  { document, source, locate }: OpenFile,
  options: RunOptions,
  terminal: RunConsole,
): Promise<RunEnd | Refusal> {
  const started = await inSlices(asking(document, 'run', options), () => host.pause());
  const run = started ?? { refused: 'This kind of file cannot be run.' };
  if (isRefusal(run)) return run;
  const placeOf = (span: Span | undefined) => span && toRange(source, span);
  const batch: RunEntry[] = [];
  const flush = (): Promise<unknown> => (batch.length > 0 ? terminal.write(batch.splice(0)) : host.pause());

  for (let line: string | undefined; !terminal.isStopped();) {
    const { done, value } = run.next(line);
    line = undefined;
    if (done) {
      await flush();
      if (value.ok) return { status: 'finished' };
      const { message, span, uri } = value;
      if (uri === undefined) return { status: 'failed', message, range: placeOf(span) };
      return { status: 'failed', message, elsewhere: span && locate(span, uri) };
    }
    if (value.kind === 'step') {
      batch.push({
        kind: 'step',
        rule: value.rule,
        text: value.text,
        term: value.term,
        range: placeOf(value.span),
      });
    } else if (value.kind === 'output') batch.push({ kind: 'output', line: value.line });
    else if (value.kind === 'trace-limit') batch.push(value);
    if (value.kind === 'pause' || value.kind === 'input' || batch.length >= LARGEST_BATCH) await flush();
    if (value.kind === 'input') line = await terminal.readLine(value.isText);
  }
  return { status: 'stopped' };
}
