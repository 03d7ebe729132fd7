// Programs to try the prover on: from files, from bundles of cases, and from the generators of the property tests.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { problemsOf } from '../../server/src/analysis/problems';
import { loadProgram } from '../../server/src/cli/program';
import { ProgramDocument } from '../../server/src/documents/program-document';
import type { Program } from '../../server/src/project/program';
import { isError } from '../../server/src/trusted/text/diagnostic';
import { ROOT } from '../support/paths';

export type Sample = readonly [name: string, program: Program];

const isProgram = (path: string): boolean => /\.(gimel|alef)$/.test(path);

function* loaded(name: string, path: string): Generator<Sample> {
  const { document } = loadProgram(path);
  if (document instanceof ProgramDocument && !problemsOf(document.program).some(isError))
    yield [name, document.program];
}

/** Those without an error. They may import each other. */
function* samplesOf(title: string, texts: ReadonlyMap<string, string>): Generator<Sample> {
  const folder = mkdtempSync(join(tmpdir(), 'gimel-samples-'));
  try {
    for (const [name, text] of texts) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), text);
    }
    for (const name of [...texts.keys()].filter(isProgram)) yield* loaded(`${title}: ${name}`, join(folder, name));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** See test-fixtures/conformance/README.md. */
export function casesIn(path: string): Map<string, string> {
  const cases = readFileSync(path, 'utf8').split(/^==== /m).slice(1);
  return new Map(
    cases.map((one) => {
      const [name = '', ...lines] = one.split('\n');
      const from = /^--\? from (.*)$/m.exec(one)?.[1];
      const text = lines.filter((line) => !line.startsWith('--?')).join('\n');
      return [name, from ? readFileSync(join(dirname(path), from), 'utf8') : text];
    }),
  );
}

export function* samplesAt(path: string): Generator<Sample> {
  if (statSync(path).isDirectory()) for (const name of readdirSync(path).sort()) yield* samplesAt(join(path, name));
  else if (path.endsWith('.cases')) yield* samplesOf(basename(path), casesIn(path));
  else if (isProgram(path)) yield* loaded(path, path);
}

/** Of `count` from each generator of the differential test, those that check. */
export function randomSamples(count: number, seed: number): Iterable<Sample> {
  const loaders = ['--require', 'tsx/cjs', '--require', './test/support/text-files.cjs'];
  const printed = execFileSync(process.execPath, [...loaders, 'test/support/generate/print.ts', `${count}`, `${seed}`], {
    cwd: ROOT,
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  return samplesOf(`seed ${seed}`, new Map(JSON.parse(printed) as [string, string][]));
}
