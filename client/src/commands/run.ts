import { Uri, type OutputChannel } from 'vscode';
import { countOf } from '../../../server/src/text/wording';
import { nameOf, Refused, targetDocument } from '../editors';
import type { Runner } from '../runner';

/** Between batches of output, so that a program that prints for ever leaves the editor responsive. */
const PACE_MS = 50;
/** The panel keeps all that it is given, so of a long output it gets only the start and the end. */
const FIRST_LINES = 20_000;
const LAST_LINES = 1000;

const ENDINGS = { finished: '[Finished]', stopped: '[Stopped]', failed: '[Failed]' };

class Transcript {
  private count = 0;
  private withheld: string[] = [];

  constructor(private readonly output: OutputChannel) {}

  async add(lines: readonly string[]): Promise<void> {
    const room = Math.max(0, FIRST_LINES - this.count);
    if (this.count <= FIRST_LINES && lines.length > room) {
      this.write([...lines.slice(0, room), '[The last lines will be shown when the run ends]']);
    } else this.write(lines.slice(0, room));
    this.count += lines.length;
    this.withheld = [...this.withheld, ...lines.slice(room)].slice(-LAST_LINES);
    if (room > 0) await new Promise((resolve) => setTimeout(resolve, PACE_MS));
  }

  end(...lines: string[]): void {
    const dropped = this.count - FIRST_LINES - LAST_LINES;
    if (dropped > 0) this.write([`[${countOf(dropped, 'line')} left out; \`gimel run\` prints them all]`]);
    this.write([...this.withheld, ...lines]);
  }

  private write(lines: readonly string[]): void {
    if (lines.length > 0) this.output.appendLine(lines.join('\n'));
  }
}

export async function runProgram(runner: Runner, output: OutputChannel, target: unknown): Promise<void> {
  const document = await targetDocument(target);
  const name = nameOf(document);
  const transcript = new Transcript(output);
  output.replace(`[Running ${name}]\n`);
  output.show(true);
  try {
    const end = await runner.run(document, {
      onEntries: (entries) =>
        transcript.add(entries.flatMap((entry) => (entry.kind === 'output' ? entry.line : []))),
      onInput: (line) => void transcript.add([`[Read ${line.trim()}]`]),
    });
    if (end.status === 'failed') {
      const start = (end.elsewhere ?? end).range?.start;
      const file = end.elsewhere ? nameOf({ uri: Uri.parse(end.elsewhere.uri) }) : name;
      transcript.end(
        `${file}${start ? `:${start.line + 1}:${start.character + 1}` : ''}: ${end.message}`,
        ENDINGS.failed,
      );
    } else if (end.status !== 'replaced') transcript.end(ENDINGS[end.status]);
  } catch (thrown) {
    if (!(thrown instanceof Refused)) throw thrown;
    transcript.end(thrown.message, '[Not run]');
  }
}
