// The whole term before each step of a run, with its redex marked.
import type { WholeTerm } from '../language-api/run';
import type { Machine, StepListener } from '../trusted/machine/machine';
import { nearestSearch } from '../trusted/machine/stack';
import { inOrder, type Delimiter } from '../trusted/machine/value';
import { layersOf, outwardsFrom, type Layer, type ReadBack } from './read-back';

/** More than a term shows. */
const LAYERS_TAKEN = 32;

export class Blackboard {
  /** A call or an operation is heard first as a reduction, and then as what comes of it. */
  private latest: (() => WholeTerm) | undefined;

  constructor(
    private readonly machine: Machine,
    private readonly terms: ReadBack,
  ) {}

  /** It must hear every step. What it gives is to be called before the machine goes on. */
  hear(...[step, code, values, environment]: Parameters<StepListener>): (() => WholeTerm) | undefined {
    const { terms } = this;
    const { frames, delimiter } = this.machine.state;
    switch (step) {
      case 'reduce':
        return (this.latest =
          code &&
          (() =>
            terms.reduction(code, inOrder(values), environment, layersOf(frames, outwardsFrom(delimiter)))));
      case 'handle-operation':
      case 'reach-top':
      case 'resume':
      case 'unfold':
        return this.latest;
      case 'handle-return':
      case 'collect':
        return () => terms.arrival(values?.first, layersFrom(delimiter));
      case 'fallback':
      case 'try-done':
        return () =>
          terms.arrival(
            step === 'fallback' ? undefined : inOrder(values)[0],
            layersFrom(nearestSearch(delimiter).owner),
          );
      case 'backtrack': {
        const { owner, search } = nearestSearch(delimiter);
        const next = search.pending?.first;
        return (
          next &&
          (() =>
            terms.branch(
              next.code,
              next.values,
              layersOf(next.frames, chained(next.crossed, outwardsFrom(owner))),
            ))
        );
      }
    }
  }
}

function layersFrom(delimiter: Delimiter): Layer[] {
  const layers: Layer[] = [];
  for (const layer of layersOf(undefined, outwardsFrom(delimiter)))
    if (layers.push(layer) === LAYERS_TAKEN) break;
  return layers;
}

function* chained(inner: Iterable<Delimiter>, outer: Iterable<Delimiter>): Generator<Delimiter> {
  yield* inner;
  yield* outer;
}
