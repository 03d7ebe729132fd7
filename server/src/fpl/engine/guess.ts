// Reads a typing rule backwards: from the type that is wanted to what its metavariables would have to be.
import type { Work } from '../../trusted/work';
import { shouldPause } from '../pace';
import type { Template } from '../plan';
import type { Budget } from './budget';
import type { Heap } from './heap';
import { mentionsIndex } from './inspect';
import { isReady, substitute } from './substitute';
import { bindersAt, bound, type Term } from './term';

/**
 * Values by slot, with gaps where the term says nothing. A substitution cannot be undone, but a `bold` guess takes
 * `B[x:=a]` for a `B` that does not mention `x`.
 */
export function* guessSlots(
  heap: Heap,
  budget: Budget,
  root: Template,
  wanted: Term,
  manner: 'safe' | 'bold',
): Work<Term[]> {
  const guesses: Term[] = [];
  const pending = [{ template: root, term: wanted, depth: 0 }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (shouldPause()) yield;
    const { template, term, depth } = next;
    const head = heap.application(term);
    if (template.kind === 'apply' && head?.symbol === template.symbol) {
      for (const [position, { body }] of [...template.args.entries()].reverse())
        pending.push({
          template: body,
          term: heap.argument(term, position),
          depth: depth + bindersAt(head, position),
        });
    }
    if (template.kind !== 'meta' || guesses[template.slot.index]) continue;
    const { values, slot } = template;
    if (manner === 'safe' && values.some((value) => value && value.kind !== 'bound')) continue;
    // What each variable that is bound around the term is called in the slot.
    const inverse: (Term | undefined)[] = [];
    let fits = true;
    for (let index = depth - 1; index >= 0; index--) {
      const position = values.findIndex((value) => value?.kind === 'bound' && value.index === index);
      inverse.push(position < 0 ? undefined : bound(values.length - 1 - position));
      fits &&= position >= 0 || !(yield* mentionsIndex(heap, term, index, budget));
    }
    if (!fits) continue;
    const guess = substitute(heap, term, inverse, values.length, budget);
    guesses[slot.index] = isReady(guess) ? guess : yield* guess;
  }
  return guesses;
}
