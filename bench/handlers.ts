// The programs of the effect handlers benchmark suite beside their versions in Effekt, as whole processes.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ROOT } from '../scripts/support/paths';
import { findOnPath, run, runNode } from '../scripts/support/processes';
import { effekt } from '../scripts/support/tools';
import { mb, median, ms, printTable } from './report';

/** The large input of each, and its answer, as the suite publishes them. */
const PROGRAMS = {
  countdown: [200_000_000, 0],
  fibonacci_recursive: [40, 102_334_155],
  product_early: [100_000, 0],
  iterator: [40_000_000, 800_000_020_000_000],
  nqueens: [12, 14_200],
  generator: [25, 67_108_837],
  tree_explore: [16, 1005],
  triples: [300, 460_212_934],
  parsing_dollars: [20_000, 200_010_000],
  resume_nontail: [10_000, 860],
  handler_sieve: [60_000, 171_848_738],
} as const;

const SOURCES = join(ROOT, 'bench/handlers');
const GIMEL = join(ROOT, 'dist/gimel.js');
const ROUNDS = 3;

interface Cost {
  readonly time: number;
  readonly memory: number;
}

function measure(parameters: readonly string[], [input, answer]: readonly [number, number]): Cost {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ['--require', join(ROOT, 'bench/peak-memory.cjs'), ...parameters],
    { input: `${input}\n`, encoding: 'utf8' },
  );
  const time = performance.now() - start;
  assert.deepEqual(
    [status, stdout.split(/\s/)[0]],
    [0, String(answer)],
    `${parameters.join(' ')}: ${stderr}`,
  );
  return { time, memory: Number(stderr) / 1024 };
}

/** They take turns, so that a slow minute of the machine falls on all. */
function compare<Name extends string>(
  commands: Record<Name, readonly string[]>,
  task: readonly [number, number],
): Record<Name, Cost> {
  const entries = Object.entries<readonly string[]>(commands);
  const rounds = Array.from({ length: ROUNDS }, () =>
    entries.map(([, parameters]) => measure(parameters, task)),
  );
  const typical = (index: number, of: keyof Cost): number =>
    median(rounds.map((round) => round[index]?.[of] ?? NaN));
  return Object.fromEntries(
    entries.map(([name], index) => [
      name,
      { time: typical(index, 'time'), memory: typical(index, 'memory') },
    ]),
  ) as Record<Name, Cost>;
}

const geometricMean = (ratios: readonly number[]): number =>
  Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);

export async function measureHandlers(): Promise<void> {
  const java = findOnPath('java');
  if (!java)
    return console.log(
      "\nHandlers: not measured, since Effekt's compiler needs Java 17 and there is no `java` on the PATH.",
    );
  const folder = mkdtempSync(join(tmpdir(), 'gimel-bench-'));
  const sources = Object.keys(PROGRAMS).map((name) => `${name}.effekt`);
  run(java, ['-jar', effekt(), '--backend', 'js', '--build', '-o', folder, ...sources], {
    cwd: join(SOURCES, 'effekt'),
  });

  const results = Object.entries(PROGRAMS).map(([name, task]) => {
    const [source, module] = [join(SOURCES, `${name}.gimel`), join(folder, `${name}.mjs`)];
    runNode([GIMEL, 'build', source, '-o', module]);
    const commands = {
      peer: [join(folder, name), String(task[0])],
      built: [module],
      direct: [GIMEL, 'run', source],
    };
    return { name, ...compare(commands, task) };
  });
  rmSync(folder, { recursive: true });

  for (const [of, show] of [
    ['time', ms],
    ['memory', mb],
  ] as const) {
    const ratiosOf = (way: 'built' | 'direct'): number[] =>
      results.map((result) => result[way][of] / result.peer[of]);
    const rows = results.map(({ name, peer, built, direct }) => [
      name,
      show(peer[of]),
      ...[built, direct].flatMap((cost) => [show(cost[of]), (cost[of] / peer[of]).toFixed(2)]),
    ]);
    const means = (['built', 'direct'] as const).flatMap((way) => [
      '',
      geometricMean(ratiosOf(way)).toFixed(2),
    ]);
    printTable(
      `Handlers: ${of}`,
      ['', 'Effekt', 'Built', 'Ratio', '`gimel run`', 'Ratio'],
      [...rows, ['Geometric mean', '', ...means]],
    );
  }
}
