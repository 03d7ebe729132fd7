// The whole term before each step of a run, with its redex marked.
import type { WholeTerm } from '../language-api/run';
import type { Machine, StepListener } from '../trusted/machine/machine';
import { nearestSearch } from '../trusted/machine/stack';
import { inOrder, type Delimiter } from '../trusted/machine/value';
import { innermost, layersOf, outwardsFrom, type Layer, type ReadBack } from './read-back';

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
        return () => terms.arrival([values?.first ?? null], layersFrom(delimiter));
      case 'fallback':
      case 'try-done':
        return () => terms.arrival(inOrder(values), layersFrom(nearestSearch(delimiter).owner));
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

const layersFrom = (delimiter: Delimiter): Layer[] => innermost(layersOf(undefined, outwardsFrom(delimiter)));

function* chained(inner: Iterable<Delimiter>, outer: Iterable<Delimiter>): Generator<Delimiter> {
  yield* inner;
  yield* outer;
}
