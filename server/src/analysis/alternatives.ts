// Patterns for the values of a type, as an editor proposes them.
import { erasePattern, type UntypedPattern } from '../trusted/core/erase';
import { ANYTHING } from '../trusted/kernel/coverage';
import { type DefinitionId } from '../trusted/names/definition';
import { contentOf, elementOf, isUninhabited } from '../trusted/types/data';
import { expose, NAT, UNKNOWN, type Type } from '../trusted/types/type';
import { showPattern, type NameOf } from '../types/show-pattern';

/** One pattern for each constructor or label. */
export function alternativesOf(given: Type): UntypedPattern[] {
  const type = expose(given);
  if (type.kind === 'bool') return [true, false].map((value) => erasePattern({ kind: 'constant', value }));
  if (type.kind === 'variant')
    return [...type.fields.keys()].map((label) => ({
      kind: 'variant',
      attributes: [label],
      parts: [ANYTHING],
    }));
  if (type.kind !== 'data') return [];
  return [...type.data.members.keys()].flatMap((id): UntypedPattern[] => {
    const content = contentOf(type, id);
    return content && isUninhabited(content)
      ? []
      : [{ kind: 'construct', attributes: [id], parts: content ? [ANYTHING] : [] }];
  });
}

export const constructorsIn = ({ kind, attributes: [id], parts }: UntypedPattern): DefinitionId[] => [
  ...(kind === 'construct' ? [id as DefinitionId] : []),
  ...parts.flatMap(constructorsIn),
];

/** The type of what one part of a pattern matches. */
export function typeOfPart({ kind, attributes }: UntypedPattern, index: number, whole: Type): Type {
  const type = expose(whole);
  if (kind === 'succ') return NAT;
  if (type.kind === 'data') return contentOf(type, attributes[0] as DefinitionId) ?? UNKNOWN;
  return ('fields' in type && type.fields.get(attributes[index] as string)) || UNKNOWN;
}

/** A pattern with its tuples taken apart, and a name for each part that says something. */
export function spellPattern(
  root: UntypedPattern,
  matched: Type,
  nameOf: NameOf,
  decorate = (name: string, _count: number): string => name,
): string {
  const names: string[] = [];
  const named = (pattern: UntypedPattern, type: Type): UntypedPattern => {
    if (pattern.kind !== 'variable')
      return {
        ...pattern,
        parts: pattern.parts.map((part, index) => named(part, typeOfPart(pattern, index, type))),
      };
    if (type.kind === 'tuple') {
      const attributes = [...type.fields.keys()];
      return named({ kind: 'tuple', attributes, parts: attributes.map(() => ANYTHING) }, type);
    }
    const plural = elementOf(type) ? 's' : '';
    const name = ['x', 'y', 'z'].map((letter) => letter + plural).find((free) => !names.includes(free));
    names.push(type.kind === 'unit' || pattern === root ? '_' : (name ?? `x${plural}${names.length + 1}`));
    return pattern;
  };
  let count = 0;
  return showPattern(named(root, matched), nameOf, () => {
    const name = names.shift() as string;
    return name === '_' ? name : decorate(name, ++count);
  });
}
