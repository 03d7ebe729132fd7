// What runs in the worker thread that `launch.ts` starts.
import { setFlagsFromString } from 'node:v8';
import { runCommandLine } from './command-line';
import { StandardTerminal } from './terminal';

export { runCommandLine };

export async function main(args: readonly string[]): Promise<void> {
  // V8 can mistake Ohm's memo tables for long-lived, and then keeps every one until a full collection. That
  // doubles the time to parse a large file.
  setFlagsFromString('--no-allocation-site-pretenuring');
  // A server lives long beside an editor. By default its heap may grow to four times what is in use.
  setFlagsFromString('--heap-growing-percent=50');
  const terminal = new StandardTerminal();
  const status = await runCommandLine(args, terminal);
  terminal.flush();
  process.exitCode = terminal.hasFailed ? 2 : status;
}
