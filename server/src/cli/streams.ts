import { createReadStream, createWriteStream } from 'node:fs';
import { Socket } from 'node:net';
import type { Readable, Writable } from 'node:stream';

/** For a command that speaks a protocol. */
export const standardStreams = (): { input: Readable; output: Writable } => ({
  input: pipeAt(0) ?? createReadStream('', { fd: 0 }),
  output: pipeAt(1) ?? createWriteStream('', { fd: 1 }),
});

/** A worker's own `process.stdin` and `stdout` would send every message through the main thread. */
function pipeAt(fd: 0 | 1): Socket | undefined {
  try {
    return new Socket({ fd, readable: fd === 0, writable: fd === 1 });
  } catch {
    return undefined;
  }
}
