import { EMPTY_ROW, resolve, type Row, type RowVariable } from '../trusted/types/row';
import { compose } from '../trusted/types/seal';
import {
  componentsIn,
  isRow,
  mentionsVariables,
  type Argument,
  type Polarity,
  type Type,
} from '../trusted/types/type';

/** Each open row of a type or a row, resolved, with the polarity of its place. */
export function openRowsOf(whole: Argument): [Row & { tail: RowVariable }, Polarity][] {
  const found: ReturnType<typeof openRowsOf> = [];
  const visit = (part: Argument, polarity: Polarity): void => {
    if (!mentionsVariables(part)) return;
    const { labels, tail } = isRow(part) ? resolve(part) : EMPTY_ROW;
    if (tail) found.push([{ labels, tail }, polarity]);
    for (const component of componentsIn(part)) visit(component.part, compose(polarity, component.polarity));
  };
  visit(whole, 'positive');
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
  const { labels, tail } = resolve(row);
  for (const [{ tail: inner }] of openRowsOf({ labels, tail: undefined })) note(inner, 'invariant');
  if (tail && found.has(tail)) note(tail, 'positive');
  return found;
}
