// What the values of a data type hold.
import { CONS, NIL, type DefinitionId } from '../names/definition';
import { substitute } from './substitute';
import { expose, isRow, type Type, type TypeOf } from './type';

const contents = new WeakMap<Type, Map<DefinitionId, Type | undefined>>();

/** The content of a constructor at the arguments of its type, if it has any. */
export function contentOf(type: TypeOf<'data'>, constructor: DefinitionId): Type | undefined {
  let known = contents.get(type);
  if (!known) contents.set(type, (known = new Map()));
  if (!known.has(constructor)) {
    const content = type.data.members.get(constructor);
    known.set(constructor, content && substitute(content, type.data.parameters, type.arguments, type));
  }
  return known.get(constructor);
}

/** The type of a list's elements, if this is the type of lists: nothing, or an element and a list. */
export function elementOf(type: Type): Type | undefined {
  if (type.kind !== 'data') return undefined;
  const { members, parameters } = type.data;
  const [cell, [element]] = [members.get(CONS), type.arguments];
  const [head, tail] = cell?.kind === 'tuple' && cell.fields.size === 2 ? cell.fields.values() : [];
  const isList =
    members.size === 2 &&
    members.has(NIL) &&
    !members.get(NIL) &&
    parameters.length === 1 &&
    head?.kind === 'variable' &&
    tail?.kind === 'data' &&
    tail.data === type.data &&
    tail.arguments.every((argument) => !isRow(argument) && argument.kind === 'variable');
  return isList && element && !isRow(element) ? element : undefined;
}

/** How deeply data is opened to see that it has no values. */
const DEEPEST = 4;

/** Whether a type is sure to have no values. */
export function isUninhabited(given: Type, depth = 0): boolean {
  const type = expose(given);
  const isEmpty = (part: Type | undefined): boolean =>
    part !== undefined && isUninhabited(part, depth + Number(type.kind === 'data'));
  if (type.kind === 'data')
    return depth < DEEPEST && [...type.data.members.keys()].every((id) => isEmpty(contentOf(type, id)));
  if (!('fields' in type)) return type.kind === 'empty';
  const parts = [...type.fields.values()];
  return type.kind === 'variant' ? parts.every(isEmpty) : parts.some(isEmpty);
}
