// The `gimel` command. Parsing and checking recurse as deeply as the program nests, and only a worker thread
// can be given a large stack safely on every platform. Its pages cost nothing until they are touched.
import { join } from 'node:path';
import { isMainThread, Worker } from 'node:worker_threads';
import { loadBundle } from './bundle';
import type * as Main from './main';

const STACK_MB = 512;

function startWorker(): void {
  const worker = new Worker(__filename, {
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
}

if (isMainThread) startWorker();
else void loadBundle<typeof Main>(join(__dirname, 'main.js')).exports.main(process.argv.slice(2));
