import type { EffectType } from './declared';
import { compareLabels, hasArguments, hasLabel, keyOf, type EffectInstance, type Label } from './label';

/** Variables are told apart by identity. The name is only for printing. */
export class RowVariable {
  /** Set at most once, by inference. */
  solution: Row | undefined = undefined;

  constructor(
    readonly name: string,
    /** The effects with parameters that it never stands for. Inference may add to them. */
    public lacks: readonly EffectType[] = [],
  ) {}
}

/** A set of labels, and perhaps a variable for more. Without one the row is closed. */
export interface Row {
  /** Sorted, and with each effect once. */
  readonly labels: readonly Label[];
  readonly tail: RowVariable | undefined;
}

export const EMPTY_ROW: Row = { labels: [], tail: undefined };

export function rowOf(labels: readonly Label[], tail?: RowVariable): Row {
  if (labels.length <= 1) return { labels, tail };
  const sorted = labels.toSorted(compareLabels);
  const isFirst = (label: Label, index: number): boolean =>
    index === 0 || keyOf(label) !== keyOf(sorted[index - 1] as Label);
  return { labels: sorted.filter(isFirst), tail };
}

export const justVariable = (tail: RowVariable | undefined): Row => ({ labels: EMPTY_ROW.labels, tail });

export function withLabels(row: Row, labels: readonly Label[]): Row {
  return labels.every((label) => hasLabel(row.labels, label))
    ? row
    : rowOf([...row.labels, ...labels], row.tail);
}

export const withoutLabels = (row: Row, labels: readonly Label[]): Row => ({
  labels: row.labels.filter((label) => !hasLabel(labels, label)),
  tail: row.tail,
});

/** The labels of `row` that `other` lacks. */
export const labelsBeyond = (row: Row, other: Row): readonly Label[] =>
  withoutLabels(row, other.labels).labels;

export const sharedLabels = (a: Row, b: Row): readonly Label[] =>
  a.labels.filter((label) => hasLabel(b.labels, label));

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
  | { readonly kind: 'variable'; readonly variable: RowVariable; readonly row: Row }
  /** `row` holds the effect of `label` at the arguments of `other`. */
  | {
      readonly kind: 'arguments';
      readonly label: EffectInstance;
      readonly other: EffectInstance;
      readonly row: Row;
    }
  /** `row` holds an effect that its place, or `variable`, lacks. */
  | {
      readonly kind: 'lacked';
      readonly effect: EffectType;
      readonly variable?: RowVariable;
      readonly row: Row;
    }
  /** A rigid variable would have to lack an effect, and is not known to. */
  | {
      readonly kind: 'unlacked';
      readonly effect: EffectType;
      readonly variable: RowVariable;
      readonly row: Row;
    }
  /** The arguments of `label` mention the very row that would hold it. */
  | { readonly kind: 'cyclic'; readonly label: EffectInstance; readonly row: Row };

/** The effects that a row's variable must lack, because the row holds them at some arguments. */
export const shadowedBy = ({ labels }: Row): EffectType[] =>
  labels.filter(hasArguments).map(({ effect }) => effect);

/** Whether a row is sure to lack an effect, whatever its variable stands for. */
export function surelyLacks(row: Row, effect: EffectType): boolean {
  const { labels, tail } = resolve(row);
  return !labels.some((label) => keyOf(label) === effect.id) && (!tail || tail.lacks.includes(effect));
}

/** Inclusion with nothing to solve: every variable stands for itself. The caller compares the labels' arguments. */
export function includeAsIs(inner: Row, outer: Row): RowMismatch | undefined {
  const [part, row] = [resolve(inner), resolve(outer)];
  const [label] = labelsBeyond(part, row);
  if (label !== undefined) return { kind: 'label', label, row };
  return part.tail && part.tail !== row.tail ? { kind: 'variable', variable: part.tail, row } : undefined;
}
