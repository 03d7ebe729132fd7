import type { Run, RunEvent, RunOptions } from '../../language-api/run';
import { shift, type Span } from '../../trusted/text/span';
import { Heap } from '../engine/heap';
import { Normalizer, type Observer } from '../engine/normalize';
import { Printer } from '../engine/show';
import type { StoredTerm } from '../engine/term';
import { withinLimits } from '../faults';
import { printResult } from './evaluation';
import type { Program } from './program';

const TRACED_LENGTH = 100;

/** Prints the result of each `eval` of a program that has no errors. */
export function* run({ items }: Program, { traceLimit }: RunOptions): Run {
  const tracer = traceLimit === undefined ? undefined : new Tracer(traceLimit);
  for (const { chunk, checked } of items) {
    const [root] = checked?.roots ?? [];
    if (!root || !checked?.evaluation) continue;
    if (tracer) yield* tracer.trace(root.term, shift(root.syntax.span, chunk.start));
    const printing = printResult(root.term, checked.evaluation);
    let step = printing.next();
    for (; !step.done; step = printing.next()) yield { kind: 'pause' };
    yield { kind: 'output', line: `=> ${step.value}` };
    yield { kind: 'pause' };
  }
  return { ok: true };
}

class Tracer {
  private traced = 0;

  constructor(private readonly limit: number) {}

  *trace(term: StoredTerm, span: Span): Generator<RunEvent, void> {
    const events: RunEvent[] = [];
    const admits = (): boolean => {
      if (this.traced++ === this.limit) events.push({ kind: 'trace-limit' });
      return this.traced <= this.limit;
    };
    const heap = new Heap();
    const observe: Observer = function* ({ name }, redex, reduct, around) {
      if (!admits()) return;
      const names = yield* around;
      const before = yield* new Printer(heap).print(redex, TRACED_LENGTH, names);
      const after = yield* new Printer(heap).print(reduct, TRACED_LENGTH, names);
      events.push({ kind: 'step', rule: name, span, text: `${before} => ${after}` });
    };
    const work = withinLimits(new Normalizer(heap, { observe }).normalize(heap.load(term)));
    for (let isDone = false; !isDone && this.traced <= this.limit;) {
      isDone = work.next().done ?? false;
      for (const event of events.splice(0)) yield event;
      if (!isDone) yield { kind: 'pause' };
    }
  }
}
