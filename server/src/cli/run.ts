import { isRefusal } from '../language-api/results';
import type { Run, RunOutcome } from '../language-api/run';
import { countOf } from '../text/wording';
import { error } from '../trusted/text/diagnostic';
import { Failure, REJECTED, SUCCESS, type Call, type Command } from './command';
import { printable } from './excerpt';
import { loadProgram, reportErrors } from './program';
import { renderDiagnostic } from './report';
import type { Terminal } from './terminal';

const DEFAULT_TRACE_LIMIT = 1000;
const RULE_WIDTH = 16;

export const run: Command = {
  name: 'run',
  usage: '[--trace] [--trace-limit STEPS] FILE',
  summary: 'Check a program and run it',
  operands: 'one',
  options: {
    trace: { help: 'Write each reduction step to standard error' },
    'trace-limit': { value: 'STEPS', help: `Trace this many steps (${DEFAULT_TRACE_LIMIT} unless given)` },
  },

  run(call) {
    const { operand: path, terminal } = call;
    const traceLimit = traceLimitOf(call);
    const program = loadProgram(path);
    if (reportErrors(program, terminal)) return REJECTED;
    const started = program.document.run?.({ traceLimit });
    if (!started) throw new Failure(`${path} is a specification; run a .fpt program that names it`);
    if (isRefusal(started)) throw new Failure(`${path}: ${started.refused}`, REJECTED);
    const outcome = drive(started, terminal);
    if (outcome.ok) return SUCCESS;
    if (!outcome.span) throw new Failure(`${path}: ${outcome.message}`, REJECTED);
    const stop = error('run', outcome.span, outcome.message);
    terminal.write('err', renderDiagnostic(program, stop, terminal.hasColours('err')));
    return REJECTED;
  },
};

function traceLimitOf(call: Call): number | undefined {
  const written = call.valueOf('trace-limit');
  if (written === undefined) return call.has('trace') ? DEFAULT_TRACE_LIMIT : undefined;
  if (!/^[1-9]\d*$/.test(written)) throw new Failure('`--trace-limit` needs a whole number above 0');
  return Number(written);
}

function drive(events: Run, terminal: Terminal): RunOutcome {
  let steps = 0;
  for (let line: string | undefined; !terminal.isClosed;) {
    const { done, value: event } = events.next(line);
    if (done) return event;
    line = undefined;
    switch (event.kind) {
      case 'output':
        terminal.write('out', `${event.line}\n`);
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
