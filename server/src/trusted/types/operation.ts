import { EMPTY, NAT, UNIT, type Type } from './type';

export interface OperationType {
  readonly argument: Type;
  readonly result: Type;
}

/** The operations that the outside world answers. A program may declare them again only at these types. */
export const WORLD_OPERATIONS: ReadonlyMap<string, OperationType> = new Map([
  ['Print', { argument: NAT, result: UNIT }],
  ['Read', { argument: UNIT, result: NAT }],
  ['Throw', { argument: NAT, result: EMPTY }],
]);

export const PREDECLARED_OPERATIONS: ReadonlyMap<string, OperationType> = new Map([
  ...WORLD_OPERATIONS,
  ...['Op1', 'Op2', 'Op3', 'Op4'].map((name) => [name, { argument: UNIT, result: UNIT }] as const),
]);
