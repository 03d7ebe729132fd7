import { resolve, type Row, type RowVariable } from '../trusted/types/row';
import { partsOf, type Computation, type Type } from '../trusted/types/type';

/** Whether a larger row in this place makes a type larger, smaller, or neither. */
export type Polarity = 'positive' | 'negative' | 'invariant';

const FLIPPED = { positive: 'negative', negative: 'positive', invariant: 'invariant' } as const;

/** Each open row of a type, resolved, with the polarity of its place. */
export function openRowsOf(type: Type): [Row & { tail: RowVariable }, Polarity][] {
  const found: ReturnType<typeof openRowsOf> = [];
  const visitComputation = (computation: Computation, polarity: Polarity): void => {
    const { labels, tail } = resolve(computation.row);
    if (tail) found.push([{ labels, tail }, polarity]);
    visit(computation.type, polarity);
  };
  const visit = (part: Type, polarity: Polarity): void => {
    if (!part.hasVariables) return;
    if (part.kind === 'function') {
      visit(part.parameter, FLIPPED[polarity]);
      visitComputation(part.result, polarity);
    } else if (part.kind === 'handler') {
      visitComputation(part.input, FLIPPED[polarity]);
      visitComputation(part.output, polarity);
    } else if (part.kind === 'forall' || part.kind === 'exists') {
      visit(part.variable.bound, 'invariant');
      visit(part.body, polarity);
    } else {
      for (const inner of partsOf(part)) visit(inner, part.kind === 'ref' ? 'invariant' : polarity);
    }
  };
  visit(type, 'positive');
  return found;
}

/**
 * The polarity of each row variable of a type. `row` is that of the computation that gives it: the variable of
 * that row counts as positive too, if the type mentions it.
 */
export function polaritiesOf(type: Type, row: Row): Map<RowVariable, Polarity> {
  const found = new Map<RowVariable, Polarity>();
  const note = (variable: RowVariable, polarity: Polarity): void =>
    void found.set(variable, (found.get(variable) ?? polarity) === polarity ? polarity : 'invariant');
  for (const [{ tail }, polarity] of openRowsOf(type)) note(tail, polarity);
  const { tail } = resolve(row);
  if (tail && found.has(tail)) note(tail, 'positive');
  return found;
}
