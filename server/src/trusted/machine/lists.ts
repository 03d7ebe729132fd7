import { CONS, NIL } from '../names/definition';
import { as, type Value } from './value';

const PAIR = ['1', '2'];

export const pair = (first: Value, second: Value): Value => ({
  kind: 'tuple',
  labels: PAIR,
  fields: [first, second],
});

export const EMPTY_LIST: Value = { kind: 'data', constructor: NIL, payload: undefined };

export const listOf = (elements: readonly Value[], rest: Value = EMPTY_LIST): Value =>
  elements.reduceRight<Value>(
    (tail, head) => ({
      kind: 'data',
      constructor: CONS,
      payload: pair(head, tail),
    }),
    rest,
  );

export function elementsOf(list: Value, most = Infinity): Value[] {
  const elements: Value[] = [];
  for (let cell = as('data', list); cell.payload !== undefined && elements.length < most;) {
    const [head, tail] = as('tuple', cell.payload).fields as [Value, Value];
    elements.push(head);
    cell = as('data', tail);
  }
  return elements;
}
