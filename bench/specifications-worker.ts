// The measuring half of `specifications.ts`. It sends the generated module, and gets it back as JavaScript.
import assert from 'node:assert/strict';
import { parentPort, workerData } from 'node:worker_threads';
import { DEFAULT_SETTINGS, isRefusal } from '../server/src/language-api/results';
import { openSpecification, openSpecifiedProgram } from '../server/src/fpl';
import { SourceText } from '../server/src/text/source';

/** Medians, from text to answer: parsing, checking, and for a product normalizing and printing too. */
export interface SpecificationMeasurement {
  readonly task: string;
  readonly interpreterMs: number;
  readonly generatedMs: number;
}

interface Generated {
  parse(text: string): unknown;
  show(term: unknown): string;
  infer(term: unknown): unknown;
  normalize(term: unknown): unknown;
}

const WARM_UP_RUNS = 5;
const RUNS = 15;
const HEADER = 'language "lambda-pi.fpl"\n';

const specification = SourceText.of(workerData as string);
const program = openSpecifiedProgram(SourceText.of(HEADER));
program.link?.('lambda-pi.fpl', { uri: 'lambda-pi.fpl', source: specification });

const STEP = 'pi(bool, _.bool)';
const NUMERAL = `pi(${STEP}, _.${STEP})`;
const applied = (times: number, fn: string, start: string): string =>
  `app(${fn}, `.repeat(times) + start + ', _.bool)'.repeat(times);
const numeral = (value: number): string => `lam(${STEP}, f.lam(bool, x.${applied(value, 'f', 'x')}))`;
const TIMES = `lam(${NUMERAL}, m.lam(${NUMERAL}, n.lam(${STEP}, f.app(m, app(n, f, _.${STEP}), _.${STEP}))))`;
const product = (a: number, b: number): string =>
  `app(app(${TIMES}, ${numeral(a)}, _.pi(${NUMERAL}, _.${NUMERAL})), ${numeral(b)}, _.${NUMERAL})`;

/** Gives the output. The item is taken out again, so that no run finds the last one's work. */
function interpret(item: string): string {
  const span = { start: HEADER.length, end: HEADER.length };
  program.edit({ span, text: item });
  assert.deepEqual(program.diagnostics(DEFAULT_SETTINGS), []);
  const run = program.run?.({});
  assert(run && !isRefusal(run));
  const output = Array.from(run, (event) => (event.kind === 'output' ? event.line : '')).join('');
  program.edit({ span: { ...span, end: span.end + item.length }, text: '' });
  program.diagnostics(DEFAULT_SETTINGS);
  return output;
}

function medianMs(work: () => string, expected: string): number {
  const times = Array.from({ length: WARM_UP_RUNS + RUNS }, () => {
    const start = performance.now();
    const answer = work();
    const time = performance.now() - start;
    assert(answer === expected, 'a wrong answer');
    return time;
  });
  return times.slice(WARM_UP_RUNS).sort((a, b) => a - b)[RUNS >> 1] ?? NaN;
}

function measure({ parse, show, infer, normalize }: Generated): SpecificationMeasurement[] {
  const text = product(100, 100);
  const evaluate = (): string => {
    const term = parse(text);
    infer(term);
    return show(normalize(term));
  };
  const church = {
    task: 'Church numerals, 100 × 100',
    interpreterMs: medianMs(() => interpret(`eval ${text}`), `=> ${numeral(10_000)}`),
    generatedMs: medianMs(evaluate, numeral(10_000)),
  };
  const nested = [100, 200].map((depth) => {
    const term = applied(depth, 'lam(bool, x.x)', 'true');
    return {
      task: `Applications nested ${depth} deep`,
      interpreterMs: medianMs(() => interpret(`check ${term} : bool`), ''),
      generatedMs: medianMs(() => show(infer(parse(term))), 'bool'),
    };
  });
  return [church, ...nested];
}

parentPort?.postMessage(openSpecification(specification).generate?.());
parentPort?.once('message', (code: string) => {
  const generated = { exports: {} };
  new Function('module', code)(generated);
  parentPort?.postMessage(measure(generated.exports as Generated));
});
