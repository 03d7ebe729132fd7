import type { UntypedPattern } from '../core/erase';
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
    case 'variant': {
      const { label, payload } = as('variant', value);
      return label === attributes[0] && match(parts[0] as UntypedPattern, payload, environment);
    }
  }
}
