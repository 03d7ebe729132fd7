import type { CorePattern } from '../core/term';
import { unreachable } from '../faults';
import { expose, type Type } from '../types/type';

/** Whether every value of a type matches one of the patterns. */
export function isExhaustive(patterns: readonly CorePattern[], scrutinee: Type): boolean {
  const type = expose(scrutinee);
  const payloads = new Map<string, CorePattern[]>();
  for (const pattern of patterns) {
    switch (pattern.kind) {
      case 'variable':
        return true;
      case 'variant':
        payloads.set(pattern.label, [...(payloads.get(pattern.label) ?? []), pattern.payload]);
        break;
      default:
        unreachable(pattern);
    }
  }
  if (type.kind !== 'variant') return type.kind === 'empty';
  return [...type.fields].every(([label, payload]) => isExhaustive(payloads.get(label) ?? [], payload));
}
