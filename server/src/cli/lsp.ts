import { createReadStream, createWriteStream } from 'node:fs';
import { Socket } from 'node:net';
import { SUCCESS, type Command, type Status } from './command';

export const lsp: Command = {
  name: 'lsp',
  usage: '[--stdio]',
  summary: 'Start the language server, for an editor',
  operands: 'none',
  options: {
    stdio: { help: 'Talk over standard input and output (the default)' },
    clientProcessId: { value: 'ID', help: 'Exit when this process has', isHidden: true },
  },

  async run(): Promise<Status> {
    // Loaded only here, so that the other commands start sooner.
    const [{ serveStreams }, { nodeHost }] = await Promise.all([
      import('../lsp/node'),
      import('./node-host'),
    ]);
    const input = pipeAt(0) ?? createReadStream('', { fd: 0 });
    const output = pipeAt(1) ?? createWriteStream('', { fd: 1 });
    serveStreams(input, output, nodeHost);
    return SUCCESS;
  },
};

/** A worker's own `process.stdin` and `stdout` would send every message through the main thread. */
function pipeAt(fd: 0 | 1): Socket | undefined {
  try {
    return new Socket({ fd, readable: fd === 0, writable: fd === 1 });
  } catch {
    return undefined;
  }
}
