import { compare } from './numbers';
import { fieldOf, membersOf, type Shape } from './shapes';
import { spend } from './stack';
import { Nil, type Cell, type Fields, type Integer, type List, type Value, type Variant } from './values';

/** `==`. It sees only what the shape shows, and keeps its stack on the heap. */
export function areEqual(left: Value, right: Value, whole: Shape): boolean {
  const pending: unknown[] = [left, right, whole];
  while (pending.length > 0) {
    const [shape, b, a] = [pending.pop() as Shape, pending.pop(), pending.pop()];
    spend(1);
    if (a === b) continue;
    if (shape.kind === 'list') {
      if (a === Nil || b === Nil) return false;
      pending.push((a as List).$2, (b as List).$2, shape, (a as List).$1, (b as List).$1, shape.element);
    } else if (shape.kind === 'declared') {
      const [cell, other] = [a as Cell, b as Cell];
      if (cell.$ !== other.$) return false;
      const content = membersOf(shape).get(cell.$);
      if ('$0' in cell) pending.push(cell.$0, other.$0, content);
      else pending.push(cell, other, content);
    } else if (shape.kind === 'variant') {
      const [{ label, payload }, other] = [a as Variant, b as Variant];
      if (label !== other.label) return false;
      pending.push(payload, other.payload, fieldOf(shape, label));
    } else if ('fields' in shape) {
      for (const [key, field] of shape.fields.toReversed())
        pending.push((a as Fields)[key], (b as Fields)[key], field);
    } else {
      const isNumber = shape.kind === 'nat' || shape.kind === 'int';
      if (
        !isNumber ||
        (typeof a === 'number' && typeof b === 'number') ||
        compare(a as Integer, b as Integer) !== 0
      )
        return false;
    }
  }
  return true;
}
