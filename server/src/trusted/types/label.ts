import type { DefinitionId } from '../names/definition';
import { BUILT_IN_LABELS, type BuiltInLabel } from '../syntax/built-in-labels';

export { BUILT_IN_LABELS, isBuiltInName, type BuiltInLabel } from '../syntax/built-in-labels';

/** An operation, or a built-in label. */
export type Label = DefinitionId | BuiltInLabel;

export const isBuiltIn = (label: Label): label is BuiltInLabel => typeof label === 'string';

export const isOperation = (label: Label): label is DefinitionId => !isBuiltIn(label);

export const nameOfLabel = (label: Label): string => (isBuiltIn(label) ? label : label.name);

/** Operations come first, by name. */
export function compareLabels(a: Label, b: Label): number {
  if (isOperation(a) && isOperation(b))
    return a.name === b.name ? a.serial - b.serial : a.name < b.name ? -1 : 1;
  const rank = (label: Label): number => (isBuiltIn(label) ? BUILT_IN_LABELS.indexOf(label) : -1);
  return rank(a) - rank(b);
}
