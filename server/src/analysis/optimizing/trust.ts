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

function findDistrusted({ units, names, layoutProblems, noteworthy }: Program): Set<number> {
  const found = new Set(noteworthy.filter((index) => !units[index]?.isSound || layoutProblems.has(index)));
  const [first = units.length] = found;
  for (let index = first + 1; index < units.length; index++) {
    if (units[index]?.dependencies(names, index).some((used) => found.has(used))) found.add(index);
  }
  return found;
}
