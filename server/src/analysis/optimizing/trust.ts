// A signature proves nothing while its body is rejected. So no law is used in a declaration with an error or
// a hole, or in one that relies on such a declaration, however indirectly.
import type { Program } from '../program';

const distrusted = new WeakMap<Program, ReadonlySet<number>>();

/** It is kept apart from checking, so that an error does not have everything below it checked again. */
export function isTrusted(program: Program, index: number): boolean {
  let known = distrusted.get(program);
  if (!known) distrusted.set(program, (known = findDistrusted(program)));
  return !known.has(index);
}

function findDistrusted({ units, names, layoutProblems }: Program): Set<number> {
  const found = new Set(layoutProblems.keys());
  units.forEach((unit, index) => {
    if (!unit.isSound || (found.size > 0 && unit.dependencies(names, index).some((used) => found.has(used))))
      found.add(index);
  });
  return found;
}
