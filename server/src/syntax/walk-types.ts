// Walks over the types and the labels that a program writes.
import {
  anatomyOf,
  anatomyOfPattern,
  anatomyOfType,
  subpatternsOf,
  type Annotation,
  type StructuralLabel,
} from '../trusted/syntax/forms';
import type { ComputationSyntax, Item, Pattern, Term } from '../trusted/syntax/tree';
import { descendants } from './walk';

export const termsIn = (item: Item): Term[] =>
  item.kind === 'value' && item.body ? [...descendants(item.body)] : [];

/** Every pattern in an item, with all their parts. */
export const patternsIn = (item: Item): Pattern[] =>
  termsIn(item).flatMap((term) => (anatomyOf(term).patterns ?? []).flatMap(subpatternsOf));

function outermostAnnotations(item: Item): readonly (Annotation | undefined)[] {
  switch (item.kind) {
    case 'value':
      return [
        item.signature?.annotation,
        ...termsIn(item).flatMap((term) => anatomyOf(term).annotations ?? []),
        ...patternsIn(item).map((pattern) => anatomyOfPattern(pattern).annotation),
      ];
    case 'operations':
    case 'effect':
      return item.operations.flatMap(({ type }) =>
        type ? [...type.parameters.map(({ bound }) => bound), type.argument, type.result] : [],
      );
    case 'type':
      return [item.definition];
    case 'data':
      return item.constructors.map(({ content }) => content);
    case 'pragma':
    case 'import':
    case 'nothing':
      return [];
  }
}

/** Every type in an item, with all their parts. */
export function annotationsIn(item: Item): Annotation[] {
  const all = outermostAnnotations(item).filter((annotation) => annotation !== undefined);
  for (const annotation of all) for (const { type } of anatomyOfType(annotation).parts) all.push(type);
  return all;
}

/** The computations that using a value of this type runs: its calls, one argument after another, or its handling. */
export function resultsOf(annotation: Annotation): ComputationSyntax[] {
  if ('labels' in annotation) return [];
  if (!('kind' in annotation)) return [annotation, ...resultsOf(annotation.type)];
  switch (annotation.kind) {
    case 'group':
      return resultsOf(annotation.inner);
    case 'forall':
      return resultsOf(annotation.body);
    case 'function':
      return resultsOf(annotation.result);
    case 'handler':
      return resultsOf(annotation.output);
    case 'base':
    case 'named':
    case 'ref':
    case 'tuple':
    case 'record':
    case 'variant':
    case 'exists':
      return [];
  }
}

export function structuralLabelsIn(item: Item): StructuralLabel[] {
  return [
    ...termsIn(item).map(anatomyOf),
    ...patternsIn(item).map(anatomyOfPattern),
    ...annotationsIn(item).map(anatomyOfType),
  ].flatMap(({ structural = [] }) => structural);
}
