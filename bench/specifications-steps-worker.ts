// The measuring half of `specifications-steps.ts`.
import { parentPort, workerData } from 'node:worker_threads';
import { DEFAULT_SETTINGS, isRefusal } from '../server/src/language-api/results';
import { openSpecification, openSpecifiedProgram } from '../server/src/fpl';
import { SourceText } from '../server/src/text/source';
import type { HeavyProgram } from './specifications-programs';

export interface StepMeasurement {
  readonly outcome: string;
  readonly checkMs: number;
  readonly checkStepMs: number;
  readonly runStepMs: number;
  readonly queryMs: number;
  readonly peakMb: number;
}

const HOVERS = 12;

function processorMs(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** The clock also counts other processes, and processor time the collector's helpers, so the less is nearer. */
function timeOf(work: () => unknown): number {
  const [clock, processor] = [performance.now(), processorMs()];
  work();
  return Math.min(performance.now() - clock, processorMs() - processor);
}

function timesOf(steps: Iterator<unknown> | undefined): { longest: number; total: number } {
  let [longest, total] = [0, 0];
  for (let isDone = !steps; !isDone;) {
    const time = timeOf(() => (isDone = steps?.next().done ?? true));
    [longest, total] = [Math.max(longest, time), total + time];
  }
  return { longest, total };
}

const { specification, items } = workerData as HeavyProgram;
const source = SourceText.of(specification);
const document =
  items === undefined
    ? openSpecification(source)
    : openSpecifiedProgram(SourceText.of(`language "l.fpl"\n${items}`));
// The first parse builds the grammar, whatever the input.
openSpecification(SourceText.of('DependentSorts : tm, ty')).diagnostics(DEFAULT_SETTINGS);

const linkMs = timeOf(() => document.linkedPaths?.().forEach((uri) => document.link?.(uri, { uri, source })));
const check = timesOf(document.analyze()[Symbol.iterator]());
const run = document.run?.({ traceLimit: 1000 });
const { length } = document.source;
const queries = [
  () => document.inlayHints?.({ start: Math.max(0, length - 10_000), end: length }, DEFAULT_SETTINGS),
  ...Array.from({ length: HOVERS }, (_, index) => () => document.hover?.(Math.max(0, length - index ** 2))),
];
parentPort?.postMessage({
  outcome: document.diagnostics(DEFAULT_SETTINGS).find((it) => it.severity === 'error')?.code ?? 'checks',
  checkMs: check.total,
  checkStepMs: Math.max(linkMs, check.longest),
  runStepMs: timesOf(run && !isRefusal(run) ? run : undefined).longest,
  queryMs: Math.max(...queries.map(timeOf)),
  peakMb: process.resourceUsage().maxRSS / 1024,
} satisfies StepMeasurement);
