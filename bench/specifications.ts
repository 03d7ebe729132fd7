// The interpreter of specified languages beside the module that is generated from the same specification.
// Run it alone with `npx tsx bench/specifications.ts`.
import { build, transform } from 'esbuild';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { TEXT_FILES } from '../scripts/support/text-plugin';
import { ROOT } from '../scripts/support/paths';
import type { SpecificationMeasurement } from './specifications-worker';

export type { SpecificationMeasurement };

/** As large as that of the command line and the server, for Ohm's sake. */
const STACK_MB = 512;

export async function measureSpecifications(): Promise<SpecificationMeasurement[]> {
  const bundle = await build({
    entryPoints: [join(ROOT, 'bench/specifications-worker.ts')],
    bundle: true,
    write: false,
    platform: 'node',
    plugins: [TEXT_FILES],
  });
  const worker = new Worker(bundle.outputFiles.map(({ text }) => text).join(''), {
    eval: true,
    resourceLimits: { stackSizeMb: STACK_MB },
    workerData: readFileSync(join(ROOT, 'examples/specifications/lambda-pi.fpl'), 'utf8'),
  });
  const [generated] = (await once(worker, 'message')) as [string];
  worker.postMessage((await transform(generated, { loader: 'ts', format: 'cjs' })).code);
  const [measurements] = (await once(worker, 'message')) as [SpecificationMeasurement[]];
  return measurements;
}

export const specificationTable = (measurements: readonly SpecificationMeasurement[]): string =>
  [
    '| Task | Interpreter | Generated module |',
    '|---|---|---|',
    ...measurements.map(
      ({ task, interpreterMs, generatedMs }) =>
        `| ${task} | ${interpreterMs.toFixed(1)} ms | ${generatedMs.toFixed(1)} ms |`,
    ),
  ].join('\n');

if (require.main === module)
  void measureSpecifications().then((found) => console.log(specificationTable(found)));
