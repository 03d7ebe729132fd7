// What runs in the worker thread that `launch.ts` starts.
import { runCommandLine } from './command-line';
import { StandardTerminal } from './terminal';

const terminal = new StandardTerminal();
void runCommandLine(process.argv.slice(2), terminal).then((status) => {
  terminal.flush();
  process.exitCode = terminal.hasFailed ? 2 : status;
});
