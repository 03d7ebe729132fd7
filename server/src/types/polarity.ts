import { EMPTY_ROW, resolve, type Row, type RowVariable } from '../trusted/types/row';
import { componentsOf, type Polarity, type Type } from '../trusted/types/type';

/** The polarity of a place inside a place. */
const compose = (outer: Polarity, inner: Polarity): Polarity =>
  outer === 'invariant' || inner === 'invariant' ? 'invariant' : outer === inner ? 'positive' : 'negative';

/** Each open row of a type, resolved, with the polarity of its place. */
export function openRowsOf(type: Type): [Row & { tail: RowVariable }, Polarity][] {
  const found: ReturnType<typeof openRowsOf> = [];
  const visit = (whole: Type, outer: Polarity): void => {
    if (!whole.hasVariables) return;
    for (const { type: part, row = EMPTY_ROW, polarity } of componentsOf(whole)) {
      const { labels, tail } = resolve(row);
      if (tail) found.push([{ labels, tail }, compose(outer, polarity)]);
      visit(part, compose(outer, polarity));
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
