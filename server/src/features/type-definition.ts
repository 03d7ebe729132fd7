// From a name or a term to the declarations of the types in its type.
import { binderOf } from '../analysis/bindings';
import { typeOfMember } from '../analysis/describe';
import { entryOf, occurrenceAt, termsAt, viewAt, type ItemView } from '../analysis/view';
import type { Location } from '../language-api/results';
import type { Program } from '../project/program';
import type { DefinitionId } from '../trusted/names/definition';
import { partsOf, typesAmong, type Type } from '../trusted/types/type';

export function typeDefinitions(program: Program, offset: number): Location[] {
  const view = viewAt(program, offset);
  const type = view && typeAt(view, offset);
  return [...new Set(type ? namedIn(type) : [])].flatMap((id) => {
    const home = program.module(id.module).names.declarationOf(id);
    return binderOf(program, { kind: 'global', namespace: 'type', name: id.name, home }) ?? [];
  });
}

function typeAt(view: ItemView, offset: number): Type | undefined {
  const occurrence = occurrenceAt(view, offset);
  if (occurrence?.referent.kind === 'value') return occurrence.referent.scheme.type;
  const entry = occurrence && entryOf(view, occurrence);
  if (entry?.namespace === 'value') return entry.scheme.type;
  if (entry?.namespace === 'operation') return typeOfMember(entry);
  if (entry?.namespace === 'type') return entry.definition;
  const term = termsAt(view, offset).at(-1);
  return term && view.facts.terms.get(term)?.type;
}

/** An alias stands for itself, and not for what it spells. */
function namedIn(whole: Type): DefinitionId[] {
  const [found, types]: [DefinitionId[], Set<Type>] = [[], new Set([whole])];
  for (const type of types) {
    const id =
      type.alias?.id ?? (type.kind === 'data' ? type.data.id : type.kind === 'opaque' ? type.id : undefined);
    if (id) found.push(id);
    for (const part of type.alias?.id ? typesAmong(type.alias.arguments) : partsOf(type)) types.add(part);
  }
  return found;
}
