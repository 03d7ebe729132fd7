import type { OutputChannel } from 'vscode';
import { nameOf, Refused, targetDocument } from '../editors';
import type { Runner } from '../runner';

/** Between batches of output, so that a program that prints for ever leaves the editor responsive. */
const PACE_MS = 30;
/** The panel keeps everything, so it is emptied after this many lines. */
const MOST_LINES = 100_000;

export async function runProgram(runner: Runner, output: OutputChannel, target: unknown): Promise<void> {
  const document = await targetDocument(target);
  const name = nameOf(document);
  let shown = 0;
  output.replace(`[Running ${name}]\n`);
  output.show(true);
  try {
    const end = await runner.run(document, {
      async onEntries(entries) {
        const lines = entries.flatMap((entry) => (entry.kind === 'output' ? `${entry.line}\n` : []));
        if (shown >= MOST_LINES) {
          output.replace('[Earlier output was dropped]\n');
          shown = 0;
        }
        shown += lines.length;
        output.append(lines.join(''));
        await new Promise((resolve) => setTimeout(resolve, PACE_MS));
      },
      onInput: (line) => output.appendLine(`[Read ${line.trim()}]`),
    });
    if (end.status === 'failed') {
      const start = end.range?.start;
      output.appendLine(`${name}${start ? `:${start.line + 1}:${start.character + 1}` : ''}: ${end.message}`);
    }
    const lastLine = { finished: '[Finished]', stopped: '[Stopped]', failed: '[Failed]' };
    if (end.status !== 'replaced') output.appendLine(lastLine[end.status]);
  } catch (thrown) {
    if (!(thrown instanceof Refused)) throw thrown;
    output.appendLine(`${thrown.message}\n[Not run]`);
  }
}
