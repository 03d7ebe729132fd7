// `npm run bench` runs every part, and `npm run bench -- 10000 evaluation` only those named.
import { cpus, totalmem } from 'node:os';
import { version as typescript } from 'typescript';
import { measureEditing, measureLongDeclaration, measureMemoryOverEdits } from './editing';
import { measureEvaluation } from './evaluation';
import { measureOptimizations } from './optimizations';
import { measureSpecifications, specificationTable } from './specifications';
import { measureWaiting } from './waiting';

const PARTS: Readonly<Record<string, () => Promise<void>>> = {
  1000: () => measureEditing(1000),
  10000: () => measureEditing(10_000),
  100000: () => measureEditing(100_000),
  long: measureLongDeclaration,
  waiting: measureWaiting,
  memory: measureMemoryOverEdits,
  evaluation: measureEvaluation,
  optimizations: measureOptimizations,
  specifications: async () =>
    console.log(`\nSpecified languages\n\n${specificationTable(await measureSpecifications())}`),
};

async function main(names: readonly string[]): Promise<void> {
  const unknown = names.find((name) => !Object.hasOwn(PARTS, name));
  if (unknown) throw new Error(`there is no part ${unknown}; the parts are ${Object.keys(PARTS).join(', ')}`);
  const machine = `${cpus().length} cores of ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GB`;
  console.log(`${machine}; Node ${process.version}; TypeScript ${typescript}`);
  for (const name of names.length > 0 ? names : Object.keys(PARTS)) await PARTS[name]?.();
}

main(process.argv.slice(2)).catch((thrown: unknown) => {
  console.error(thrown);
  process.exitCode = 1;
});
