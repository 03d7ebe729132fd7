// How long a heavy program keeps the server from answering, and how much memory it takes.
// Run it with `npx tsx bench/specifications-steps.ts [PART OF A NAME]`.
import { build } from 'esbuild';
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { ROOT } from '../scripts/support/paths';
import { script } from '../scripts/support/processes';
import { TEXT_FILES } from '../scripts/support/text-plugin';
import { HEAVY_PROGRAMS } from './specifications-programs';
import type { StepMeasurement } from './specifications-steps-worker';

/** A process for each program, so that the peak is its own, with the stack of the real server. */
const LAUNCHER = `
const { code, workerData } = JSON.parse(fs.readFileSync(0, 'utf8'));
new worker_threads.Worker(code, { eval: true, workerData, resourceLimits: { stackSizeMb: 512 } })
  .on('message', (found) => console.log(JSON.stringify(found)));`;

script(async () => {
  const bundle = await build({
    entryPoints: [join(ROOT, 'bench/specifications-steps-worker.ts')],
    bundle: true,
    write: false,
    platform: 'node',
    plugins: [TEXT_FILES],
  });
  const code = bundle.outputFiles[0]?.text;

  console.log('| Program | Outcome | Check | Its longest step | Of a run | Hover or hints | Peak memory |');
  console.log('|---|---|---|---|---|---|---|');
  for (const workerData of HEAVY_PROGRAMS.filter(({ name }) => name.includes(process.argv[2] ?? ''))) {
    const input = JSON.stringify({ code, workerData });
    const output = execFileSync(process.execPath, ['-e', LAUNCHER], { input, encoding: 'utf8' });
    const { outcome, checkMs, checkStepMs, runStepMs, queryMs, peakMb } = JSON.parse(
      output,
    ) as StepMeasurement;
    const times = [checkMs, checkStepMs, runStepMs, queryMs].map((time) => `${time.toFixed(0)} ms`);
    console.log(`| ${[workerData.name, outcome, ...times, `${peakMb.toFixed(0)} MB`].join(' | ')} |`);
  }
});
