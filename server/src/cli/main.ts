// What runs in the worker thread that `launch.ts` starts.
import { runCommandLine } from './command-line';
import { StandardTerminal } from './terminal';

export async function main(args: readonly string[]): Promise<void> {
  const terminal = new StandardTerminal();
  const status = await runCommandLine(args, terminal);
  terminal.flush();
  process.exitCode = terminal.hasFailed ? 2 : status;
}
