// The `gimel` command. Parsing and checking recurse as deeply as the program nests, and only a worker thread
// can be given a large stack safely on every platform. Its pages cost nothing until they are touched.
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { Worker } from 'node:worker_threads';

const STACK_MB = 512;

// V8 can mistake Ohm's memo tables for long-lived, and then keeps every one until a full collection. That
// doubles the time to parse a large file.
setFlagsFromString('--no-allocation-site-pretenuring');
// A server lives long beside an editor. By default its heap may grow to four times what is in use.
setFlagsFromString('--heap-growing-percent=50');

const worker = new Worker(join(__dirname, 'main.js'), {
  argv: process.argv.slice(2),
  resourceLimits: { stackSizeMb: STACK_MB },
  // The worker uses the file descriptors itself, and this thread must leave them as they are.
  stdout: true,
  stderr: true,
});

worker.on('error', (error: NodeJS.ErrnoException) => {
  const reason =
    error.code === 'ERR_WORKER_OUT_OF_MEMORY' ? 'ran out of memory' : `internal error: ${error.message}`;
  process.stderr.write(`gimel: ${reason}\n`);
});
worker.on('exit', (status) => {
  process.exitCode = status;
});
