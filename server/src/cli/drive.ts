// Connects a run to a terminal. Built modules carry it too.
import type { Run, RunOutcome } from '../language-api/run';
import { countOf } from '../text/phrases';
import { printable } from './excerpt';
import type { Terminal } from './terminal';

const RULE_WIDTH = 16;

export function drive<Place>(events: Run<Place>, terminal: Terminal, isQuiet = false): RunOutcome<Place> {
  let steps = 0;
  for (let line: string | undefined; !terminal.isClosed;) {
    const { done, value: event } = events.next(line);
    if (done) return event;
    line = undefined;
    switch (event.kind) {
      case 'output':
        if (!isQuiet || !event.isResult) terminal.write('out', `${event.line}\n`);
        break;
      case 'input':
        line = terminal.readLine();
        break;
      case 'step':
        terminal.write(
          'err',
          `${String(++steps).padStart(4)}  ${event.rule.padEnd(RULE_WIDTH)} ${printable(event.text)}\n`,
        );
        break;
      case 'trace-limit':
        terminal.write('err', `The trace ends at its limit of ${countOf(steps, 'step')}; the run goes on.\n`);
        break;
      case 'pause':
        terminal.flush();
    }
  }
  // Whoever read the output has seen enough, as in `gimel run … | head`.
  return { ok: true };
}
