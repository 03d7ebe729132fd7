import { compareLabels, type Label } from './label';

/** Variables are told apart by identity. The name is only for printing. */
export class RowVariable {
  /** Set at most once, by inference. */
  solution: Row | undefined = undefined;

  constructor(readonly name: string) {}
}

/** A set of labels, and perhaps a variable for more. Without one the row is closed. */
export interface Row {
  /** Sorted, and without repeats. */
  readonly labels: readonly Label[];
  readonly tail: RowVariable | undefined;
}

export const EMPTY_ROW: Row = { labels: [], tail: undefined };

export function rowOf(labels: readonly Label[], tail?: RowVariable): Row {
  if (labels.length <= 1) return { labels, tail };
  return { labels: [...new Set(labels)].sort(compareLabels), tail };
}

export const justVariable = (tail: RowVariable | undefined): Row => ({ labels: EMPTY_ROW.labels, tail });

export function withLabels(row: Row, labels: readonly Label[]): Row {
  return labels.every((label) => row.labels.includes(label))
    ? row
    : rowOf([...row.labels, ...labels], row.tail);
}

export const withoutLabels = (row: Row, labels: readonly Label[]): Row => ({
  labels: row.labels.filter((label) => !labels.includes(label)),
  tail: row.tail,
});

/** The labels of `row` that `other` lacks. */
export const labelsBeyond = (row: Row, other: Row): readonly Label[] =>
  withoutLabels(row, other.labels).labels;

export const sameLabels = (a: readonly Label[], b: readonly Label[]): boolean =>
  a.length === b.length && a.every((label) => b.includes(label));

export const sharedLabels = (a: Row, b: Row): readonly Label[] =>
  a.labels.filter((label) => b.labels.includes(label));

/** The row with every solved variable replaced by its solution. */
export function resolve(row: Row): Row {
  let resolved = row;
  while (resolved.tail?.solution) resolved = withLabels(resolved.tail.solution, resolved.labels);
  return resolved;
}

export function isEmptyRow(row: Row): boolean {
  const { labels, tail } = resolve(row);
  return labels.length === 0 && !tail;
}

/** Why one row is not part of another. */
export type RowMismatch =
  | { readonly kind: 'label'; readonly label: Label; readonly row: Row }
  | { readonly kind: 'variable'; readonly variable: RowVariable; readonly row: Row };

/** Inclusion with nothing to solve: every variable stands for itself. */
export function includeAsIs(inner: Row, outer: Row): RowMismatch | undefined {
  const [part, row] = [resolve(inner), resolve(outer)];
  const [label] = labelsBeyond(part, row);
  if (label !== undefined) return { kind: 'label', label, row };
  return part.tail && part.tail !== row.tail ? { kind: 'variable', variable: part.tail, row } : undefined;
}
