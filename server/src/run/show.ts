import type { Value } from '../trusted/machine/value';

/** A value of type `Top` can hold far more than its type says: sharing lets it double at each step. */
const LONGEST_RESULT = 10_000_000;

/** How the values print that have no parts to show. */
const OPAQUE = {
  closure: '<fun>',
  continuation: '<fun>',
  delayed: '<fun>',
  handler: '<handler>',
  ref: '<ref>',
  package: '<package>',
};

/** Prints a value, whatever its depth. Past `width` characters the rest is `…`. */
export function showValue(root: Value, width = LONGEST_RESULT): string {
  let text = '';
  const pending: (Value | string)[] = [root];
  for (let next; (next = pending.pop()) !== undefined;) {
    if (text.length > width) return `${text}…`;
    if (next === null) text += '()';
    else if (typeof next !== 'object') text += String(next);
    else if (next.kind === 'variant') pending.push('>', next.payload, `<${next.label} = `);
    else if (next.kind === 'record' || next.kind === 'tuple') {
      const isRecord = next.kind === 'record';
      pending.push(isRecord ? '}' : ')');
      for (let index = next.fields.length - 1; index >= 0; index--) {
        pending.push(
          next.fields[index] ?? null,
          `${index > 0 ? ', ' : ''}${isRecord ? `${next.labels[index]} = ` : ''}`,
        );
      }
      text += isRecord ? '{' : '(';
    } else text += OPAQUE[next.kind];
  }
  return text;
}
