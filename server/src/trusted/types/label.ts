import type { DefinitionId } from '../names/definition';
import { BUILT_IN_LABELS, type BuiltInLabel } from '../syntax/built-in-labels';
import type { EffectType } from './declared';
import type { Argument } from './type';

export { BUILT_IN_LABELS, isBuiltInName, type BuiltInLabel } from '../syntax/built-in-labels';

/** An effect at its arguments. */
export interface EffectInstance {
  readonly effect: EffectType;
  readonly arguments: readonly Argument[];
}

export type Label = EffectInstance | BuiltInLabel;

/** What a row holds once at most: an effect, at whichever arguments. */
export type LabelKey = DefinitionId | BuiltInLabel;

export const isBuiltIn = (label: Label): label is BuiltInLabel => typeof label === 'string';

export const isEffect = (label: Label): label is EffectInstance => !isBuiltIn(label);

export const hasArguments = (label: Label): label is EffectInstance =>
  isEffect(label) && label.effect.parameters.length > 0;

export const keyOf = (label: Label): LabelKey => (isBuiltIn(label) ? label : label.effect.id);

export const nameOfLabel = (label: Label): string => (isBuiltIn(label) ? label : label.effect.id.name);

/** The label among `labels` of the same effect, whatever its arguments. */
export function findLabel<Wanted extends Label>(
  labels: readonly Label[],
  wanted: Wanted,
): Wanted | undefined {
  const key = keyOf(wanted);
  return labels.find((label) => keyOf(label) === key) as Wanted | undefined;
}

export const hasLabel = (labels: readonly Label[], wanted: Label): boolean =>
  findLabel(labels, wanted) !== undefined;

/** One of its operations returns `empty`. */
export const aborts = (label: Label): boolean => isEffect(label) && label.effect.aborts;

/** A reference has one type for good, and so has the answer to a polymorphic operation. */
export const forbidsGeneralizing = (label: Label): boolean =>
  isBuiltIn(label) ? label === 'alloc' : label.effect.isPolymorphic;

const compareTexts = (a = '', b = ''): number => (a === b ? 0 : a < b ? -1 : 1);

/** Effects come first, by name. */
export function compareLabels(first: Label, second: Label): number {
  const [a, b] = [keyOf(first), keyOf(second)];
  if (typeof a !== 'string' && typeof b !== 'string')
    return compareTexts(a.name, b.name) || compareTexts(a.module.uri, b.module.uri) || a.serial - b.serial;
  const rank = (key: LabelKey): number => (typeof key === 'string' ? BUILT_IN_LABELS.indexOf(key) : -1);
  return rank(a) - rank(b);
}
