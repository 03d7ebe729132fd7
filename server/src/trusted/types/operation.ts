import { PRINT, READ, THROW, type DefinitionId } from '../names/definition';
import { EMPTY, NAT, UNIT, type Type } from './type';

export interface OperationType {
  readonly argument: Type;
  readonly result: Type;
}

/** The operations that the outside world answers. A program may declare them again only at these types. */
export const WORLD_OPERATIONS: ReadonlyMap<DefinitionId, OperationType> = new Map([
  [PRINT, { argument: NAT, result: UNIT }],
  [READ, { argument: UNIT, result: NAT }],
  [THROW, { argument: NAT, result: EMPTY }],
]);
