// Three plainly written programs, run by `gimel run` before and after `gimel optimize`.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ROOT } from '../scripts/support/paths';
import { median, ms, printTable, timed } from './report';

/** Each reads a number `n`, and as it is written does work in proportion to `n ** degree`. */
const PROGRAMS = [
  { name: 'search', title: 'A search with late tests', start: 64, degree: 3 },
  { name: 'loop', title: 'A loop with an invariant call', start: 1024, degree: 2 },
  { name: 'pipeline', title: 'A list pipeline', start: 512, degree: 1 },
] as const;

const RUNS = 3;
/** The work doubles until a run takes this many times its start-up, so the sizes suit any machine. */
const OVER_START_UP = 12;

function gimel(parameters: readonly string[], input = ''): { stdout: string; stderr: string } {
  const done = spawnSync(process.execPath, [join(ROOT, 'dist/gimel.js'), ...parameters], {
    input,
    encoding: 'utf8',
  });
  assert.equal(done.status, 0, done.stderr);
  return done;
}

async function run(path: string, size: number, runs = RUNS): Promise<{ time: number; output: string }> {
  const times: number[] = [];
  let output = '';
  while (times.length < runs)
    times.push(await timed(() => (output = gimel(['run', path], `${size}\n`).stdout)));
  return { time: median(times), output };
}

export async function measureOptimizations(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'gimel-bench-'));
  const rows: string[][] = [];
  for (const { name, title, start, degree } of PROGRAMS) {
    const [written, optimized] = [join(ROOT, `bench/optimized/${name}.gimel`), join(folder, `${name}.gimel`)];
    const { stdout, stderr } = gimel(['optimize', written]);
    writeFileSync(optimized, stdout);
    const startUp = (await run(written, 1)).time;
    let size: number = start;
    while ((await run(written, size, 1)).time < OVER_START_UP * startUp)
      size = Math.round(size * 2 ** (1 / degree));
    const [before, after] = [await run(written, size), await run(optimized, size)];
    assert.equal(after.output, before.output, title);
    const steps = (stderr.match(/^[a-z-]+(?= in )/gm) ?? []).map((law) => `\`${law}\``).join(', ');
    const speedup = (before.time / after.time).toFixed(1);
    rows.push([title, String(size), steps, ms(startUp), ms(before.time), ms(after.time), speedup]);
  }
  rmSync(folder, { recursive: true });
  printTable('Optimizations', ['', 'n', 'Steps', 'Start-up', 'Before', 'After', 'Times faster'], rows);
}
