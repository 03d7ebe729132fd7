// Maps a value along its shape, with the stack on the heap.
import type { Shape } from './shapes';
import type { Value } from './values';

/** One level of a conversion. It yields each part, and is given that part converted. */
export type Conversion = Generator<readonly [unknown, Shape], unknown, unknown>;

const UNFINISHED = Symbol('unfinished');

/** Converts a value of any depth. What it shares is converted once, and stays shared. */
export function convert(
  root: unknown,
  shape: Shape,
  level: (value: never, shape: Shape) => Conversion,
): unknown {
  const known = new Map<Shape, Map<unknown, unknown>>();
  const open: {
    readonly conversion: Conversion;
    readonly value: unknown;
    readonly results?: Map<unknown, unknown>;
  }[] = [];
  for (let step: ReturnType<Conversion['next']> = { value: [root, shape] }; ;) {
    let result: unknown;
    if (step.done) {
      const finished = open.pop();
      result = step.value;
      finished?.results?.set(finished.value, result);
    } else {
      const [value, at]: readonly [unknown, Shape] = step.value;
      if (typeof value === 'object' && !known.has(at)) known.set(at, new Map());
      const results = typeof value === 'object' ? known.get(at) : undefined;
      result = results?.get(value);
      if (result === UNFINISHED) throw new TypeError('A value that holds itself cannot be given to Gimel.');
      if (result === undefined)
        open.push({ conversion: level(value as never, at), value, results: results?.set(value, UNFINISHED) });
    }
    const waiting = open.at(-1);
    if (!waiting) return result;
    step = waiting.conversion.next(result);
  }
}

export function* each(
  parts: readonly (readonly [unknown, Shape])[],
): Generator<readonly [unknown, Shape], Value[], unknown> {
  const converted: Value[] = [];
  for (const part of parts) converted.push((yield part) as Value);
  return converted;
}
