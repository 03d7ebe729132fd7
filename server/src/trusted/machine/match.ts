import type { UntypedPattern } from '../core/erase';
import { calculate, project, toNumber } from './primitives';
import { as, Stuck, type List, type Value } from './value';

/** The first pattern that a value matches, and `environment` with the values of its variables. */
export function firstMatch(
  patterns: readonly UntypedPattern[],
  value: Value,
  environment: List<Value>,
): { arm: number; environment: List<Value> } {
  for (let arm = 0; arm < patterns.length; arm++) {
    const extended = match(patterns[arm] as UntypedPattern, value, environment);
    if (extended !== false) return { arm, environment: extended };
  }
  throw new Stuck('no arm matches');
}

function match(
  { kind, attributes, parts }: UntypedPattern,
  value: Value,
  environment: List<Value>,
): List<Value> | false {
  switch (kind) {
    case 'variable':
      return { first: value, rest: environment };
    case 'constant': {
      const [literal] = attributes;
      // A `number` and a `bigint` compare by value.
      const matches =
        typeof literal === 'bigint'
          ? toNumber(value) <= literal && toNumber(value) >= literal
          : value === literal;
      return matches && environment;
    }
    case 'succ':
      return toNumber(value) > 0 && match(parts[0] as UntypedPattern, calculate('-', value, 1), environment);
    case 'construct': {
      const { constructor, payload } = as('data', value);
      return (
        constructor === attributes[0] &&
        (parts[0] ? match(parts[0], payload as Value, environment) : environment)
      );
    }
    case 'variant': {
      const { label, payload } = as('variant', value);
      return label === attributes[0] && match(parts[0] as UntypedPattern, payload, environment);
    }
    case 'record':
    case 'tuple': {
      let extended: List<Value> | false = environment;
      for (let index = 0; index < parts.length && extended !== false; index++)
        extended = match(
          parts[index] as UntypedPattern,
          project(value, attributes[index] as string),
          extended,
        );
      return extended;
    }
  }
}
