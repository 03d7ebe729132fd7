// How a function of Gimel looks from JavaScript. The conversions and the declarations both follow it.
import { isEffect, type EffectInstance } from '../trusted/types/label';
import { resolve, type Row } from '../trusted/types/row';
import type { Variable } from '../trusted/types/substitute';
import type { Computation, Type, TypeOf } from '../trusted/types/type';

export interface Signature {
  /** All that it takes before it has any effect. */
  readonly parameters: readonly Type[];
  readonly result: Type;
  readonly effects: readonly EffectInstance[];
  /** It may have any number of results. */
  readonly searches: boolean;
}

export function signatureOfComputation({ type, row }: Computation): Signature {
  const { labels } = resolve(row);
  return {
    parameters: [],
    result: type,
    effects: labels.filter(isEffect),
    searches: labels.includes('fail') || labels.includes('choose'),
  };
}

/**
 * A row variable stands for nothing, since a function of JavaScript's has no effects. But what one of the
 * `declared` parameters of a data type stands for is not known, so a function that has it gets no signature.
 */
export function signatureOf(type: TypeOf<'function'>, declared: readonly Variable[]): Signature | undefined {
  const isUnknown = (row: Row): boolean => declared.some((parameter) => parameter === resolve(row).tail);
  const parameters = [type.parameter];
  let { result } = type;
  for (
    ;
    result.type.kind === 'function' && resolve(result.row).labels.length === 0;
    result = result.type.result
  ) {
    if (isUnknown(result.row)) return undefined;
    parameters.push(result.type.parameter);
  }
  return isUnknown(result.row) ? undefined : { ...signatureOfComputation(result), parameters };
}
