import {
  NONE,
  PRINT,
  PRINT_LINE,
  READ,
  READ_LINE,
  SOME,
  THROW,
  type DefinitionId,
} from '../names/definition';
import { contentOf } from './data';
import type { OperationType } from './declared';
import type { EffectInstance } from './label';
import { substitute } from './substitute';
import { variableType, type Type, type TypeVariable } from './type';

/** The type of an operation at the arguments of its effect. The variables of a polymorphic one are new. */
export function operationAt(
  { effect, arguments: given }: EffectInstance,
  id: DefinitionId,
): OperationType | undefined {
  const declared = effect.members.get(id);
  if (!declared || given.length + declared.parameters.length === 0) return declared;
  const parameters: TypeVariable[] = [];
  const at = (type: Type): Type =>
    substitute(
      type,
      [...effect.parameters, ...declared.parameters],
      [...given, ...parameters.map(variableType)],
    );
  for (const { name, bound } of declared.parameters) parameters.push({ name, bound: at(bound) });
  return { parameters, argument: at(declared.argument), result: at(declared.result) };
}

const isLine = (type: Type): boolean =>
  type.kind === 'data' &&
  type.data.members.has(NONE) &&
  !contentOf(type, NONE) &&
  contentOf(type, SOME)?.kind === 'string';

const takes =
  (argument: Type['kind'], result: Type['kind'] | typeof isLine) =>
  (type: OperationType): boolean =>
    type.parameters.length === 0 &&
    type.argument.kind === argument &&
    (typeof result === 'string' ? type.result.kind === result : result(type.result));

/** The operations that the outside world answers, and whether a type is the one at which it does. */
export const WORLD_OPERATIONS: ReadonlyMap<DefinitionId, (type: OperationType) => boolean> = new Map([
  [PRINT, takes('nat', 'unit')],
  [READ, takes('unit', 'nat')],
  [THROW, takes('nat', 'empty')],
  [PRINT_LINE, takes('string', 'unit')],
  [READ_LINE, takes('unit', isLine)],
]);
