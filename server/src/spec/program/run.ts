import type { Run, RunEvent, RunOptions } from '../../service/run';
import { shift } from '../../text/span';
import { withinLimits } from '../faults';
import { Normalizer } from '../engine/normalize';
import { show } from '../engine/show';
import type { Program } from './program';

const TRACED_LENGTH = 100;

/** Prints the result of each `eval` of a program that has no errors. */
export function* run({ items }: Program, { traceLimit }: RunOptions): Run {
  let traced = 0;
  for (const { chunk, checked } of items) {
    const [root] = checked?.roots ?? [];
    if (!root || !checked?.result) continue;
    if (traceLimit !== undefined && traced <= traceLimit) {
      const events: RunEvent[] = [];
      const span = shift(root.syntax.span, chunk.start);
      const normalizer = new Normalizer(1, ({ name }, redex, reduct, around) => {
        if (traced++ === traceLimit) events.push({ kind: 'trace-limit' });
        if (traced > traceLimit) return;
        const names = around();
        events.push({
          kind: 'step',
          rule: name,
          span,
          text: `${show(redex, TRACED_LENGTH, names)} => ${show(reduct, TRACED_LENGTH, names)}`,
        });
      });
      withinLimits(() => normalizer.normalize(root.term));
      for (const event of events) yield event;
    }
    yield { kind: 'output', line: `=> ${show(checked.result)}` };
    yield { kind: 'pause' };
  }
  return { ok: true };
}
