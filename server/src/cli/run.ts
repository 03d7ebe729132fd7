import { isRefusal } from '../language-api/results';
import { Failure, REJECTED, SUCCESS, type Call, type Command } from './command';
import { drive } from './drive';
import { loadProgram, reportErrors } from './program';
import { renderStop } from './report';

const DEFAULT_TRACE_LIMIT = 1000;

export const run: Command = {
  name: 'run',
  usage: '[--quiet] [--machine] [--trace] [--trace-limit STEPS] FILE',
  summary: 'Check a program and run it',
  operands: 'one',
  options: {
    quiet: { help: 'Leave out the `=> result` lines' },
    machine: { help: 'Run on the abstract machine, instead of compiling' },
    trace: { help: 'Write each reduction step to standard error' },
    'trace-limit': { value: 'STEPS', help: `Trace this many steps (${DEFAULT_TRACE_LIMIT} unless given)` },
  },

  run(call) {
    const { operand: path, terminal } = call;
    const traceLimit = traceLimitOf(call);
    const program = loadProgram(path);
    if (reportErrors(program, terminal)) return REJECTED;
    const started = program.document.run?.({ traceLimit, onMachine: call.has('machine') });
    if (!started) throw new Failure(`${path} is a specification; run a .fpt program that names it`);
    if (isRefusal(started)) throw new Failure(`${path}: ${started.refused}`, REJECTED);
    const outcome = drive(started, terminal, call.has('quiet'));
    if (outcome.ok) return SUCCESS;
    terminal.write('err', renderStop(program, outcome, outcome.message, terminal.hasColours('err')));
    return REJECTED;
  },
};

function traceLimitOf(call: Call): number | undefined {
  const written = call.valueOf('trace-limit');
  if (written === undefined) return call.has('trace') ? DEFAULT_TRACE_LIMIT : undefined;
  if (!/^[1-9]\d*$/.test(written)) throw new Failure('`--trace-limit` needs a whole number above 0');
  return Number(written);
}
