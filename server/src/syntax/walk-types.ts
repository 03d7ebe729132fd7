// Walks over the types that a program writes.
import type { ComputationSyntax, Item, Name, Parameter, Term, TypeSyntax } from '../trusted/syntax/tree';
import { descendants } from '../trusted/syntax/walk';

/** A written type of a value, or of a computation. */
export type Annotation = TypeSyntax | ComputationSyntax;

const present = (parts: readonly (Annotation | undefined)[]): Annotation[] =>
  parts.filter((part) => part !== undefined);

const ofParameter = (parameter: Parameter): TypeSyntax | undefined =>
  parameter.kind === 'value' ? parameter.annotation : parameter.bound;

function partsOfAnnotation(annotation: Annotation): readonly Annotation[] {
  if (!('kind' in annotation)) return [annotation.type];
  switch (annotation.kind) {
    case 'base':
      return [];
    case 'named':
      return annotation.arguments;
    case 'group':
      return [annotation.inner];
    case 'function':
      return [annotation.parameter, annotation.result];
    case 'handler':
      return [annotation.input, annotation.output];
    case 'ref':
      return [annotation.content];
    case 'tuple':
      return annotation.items;
    case 'record':
    case 'variant':
      return annotation.fields.map(({ content }) => content);
    case 'forall':
    case 'exists':
      return present([annotation.parameter.bound, annotation.body]);
  }
}

/** The types that stand in a term itself, and not in its parts. */
function annotationsOfTerm(term: Term): readonly Annotation[] {
  switch (term.kind) {
    case 'fail':
      return present([term.type]);
    case 'ascription':
    case 'let':
      return present([term.annotation]);
    case 'function':
      return present(term.parameters.map(ofParameter));
    case 'letRec':
      return present([...term.parameters.map(ofParameter), term.result]);
    case 'typeApplication':
      return [term.argument];
    case 'package':
      return [term.witness];
    default:
      return [];
  }
}

export const termsIn = (item: Item): Term[] =>
  item.kind === 'value' && item.body ? [...descendants(item.body)] : [];

function outermostAnnotations(item: Item): Annotation[] {
  switch (item.kind) {
    case 'value':
      return present([item.signature?.annotation, ...termsIn(item).flatMap(annotationsOfTerm)]);
    case 'operations':
      return item.operations.flatMap(({ type }) => (type ? [type.argument, type.result] : []));
    case 'type':
      return present([item.definition]);
    default:
      return [];
  }
}

/** Every type in an item, with all their parts. */
export function annotationsIn(item: Item): Annotation[] {
  const all = outermostAnnotations(item);
  for (const annotation of all) for (const part of partsOfAnnotation(annotation)) all.push(part);
  return all;
}

/** The computations that using a value of this type runs: its calls, one argument after another, or its handling. */
export function resultsOf(annotation: Annotation): ComputationSyntax[] {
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
    default:
      return [];
  }
}

/** A name that nothing declares: that of a record's field, or of a variant's alternative. */
export interface StructuralLabel {
  readonly name: Name;
  readonly of: 'record' | 'variant';
}

export function structuralLabelsIn(item: Item): StructuralLabel[] {
  return [...termsIn(item), ...annotationsIn(item)].flatMap((node): StructuralLabel[] => {
    if (!('kind' in node)) return [];
    if ('fields' in node) return node.fields.map(({ label }) => ({ name: label, of: node.kind }));
    if (node.kind === 'case') return node.arms.map(({ label }) => ({ name: label, of: 'variant' }));
    return 'label' in node ? [{ name: node.label, of: node.kind === 'variant' ? 'variant' : 'record' }] : [];
  });
}
