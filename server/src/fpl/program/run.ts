import type { Run, RunEvent, RunOptions } from '../../language-api/run';
import { shift, type Span } from '../../trusted/text/span';
import { Checker } from '../engine/checker';
import { Heap } from '../engine/heap';
import type { Observer } from '../engine/normalize';
import { Printer } from '../engine/show';
import type { StoredTerm } from '../engine/term';
import { withinLimits } from '../faults';
import type { Language } from '../plan';
import { printResult } from './evaluation';
import type { CheckedProgram } from './program';

const TRACED_LENGTH = 100;

/** Prints the result of each `eval` of a program that has no errors. */
export function* run({ items, linked }: CheckedProgram, { traceLimit }: RunOptions): Run {
  if (!linked) return { ok: true };
  const { language } = linked;
  const tracer = traceLimit === undefined ? undefined : new Tracer(language, traceLimit);
  for (const { chunk, syntax, checked } of items) {
    if (syntax?.kind !== 'eval') continue;
    const span = shift(syntax.term.span, chunk.start);
    const [root] = checked?.roots ?? [];
    if (!root || !checked?.evaluation)
      return { ok: false, message: 'The result of this depends on a hole, so the run stops here.', span };
    if (tracer) yield* tracer.trace(root.term, span);
    const printing = printResult(language, root.term, checked.evaluation);
    let step = printing.next();
    for (; !step.done; step = printing.next()) yield { kind: 'pause' };
    yield { kind: 'output', line: `=> ${step.value}` };
    yield { kind: 'pause' };
  }
  return { ok: true };
}

class Tracer {
  private traced = 0;

  constructor(
    private readonly language: Language,
    private readonly limit: number,
  ) {}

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
    const work = withinLimits(
      new Checker(heap, this.language, { observe }).normalizer.normalize(heap.load(term)),
    );
    for (let isDone = false; !isDone && this.traced <= this.limit;) {
      isDone = work.next().done ?? false;
      for (const event of events.splice(0)) yield event;
      if (!isDone) yield { kind: 'pause' };
    }
  }
}
