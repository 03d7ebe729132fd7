// A signature proves nothing while its body is rejected. So no law is used in a declaration with an error or
// a hole, or in one that relies on such a declaration, however indirectly.
import { quote } from '../text/wording';
import type { Program } from '../project/program';

const distrusted = new WeakMap<Program, ReadonlySet<number>>();

/** It is kept apart from checking, so that an error does not have everything below it checked again. */
export function isTrusted(program: Program, index: number): boolean {
  let known = distrusted.get(program);
  if (!known) distrusted.set(program, (known = findDistrusted(program)));
  return !known.has(index);
}

/** Why no law may be used in a declaration, as far as is known without asking the kernel. */
export function doubtAbout(program: Program, index: number): string | undefined {
  if (!isTrusted(program, index)) return 'it relies on a declaration with an error or a hole';
  const user = [...withUsers(program, [index])].map((at) => program.units[at]).find((unit) => unit?.hasError);
  return user && `${quote(user.entries[0]?.name ?? '')} uses it, and has an error`;
}

function findDistrusted(program: Program): Set<number> {
  const { units, layoutProblems, noteworthy } = program;
  return withUsers(
    program,
    noteworthy.filter((index) => !units[index]?.isSound || layoutProblems.has(index)),
  );
}

/** Some items, given in order, and then those that rely on one of them, however indirectly. */
export function withUsers({ units, names }: Program, used: readonly number[]): Set<number> {
  const found = new Set(used);
  for (let index = (used[0] ?? units.length) + 1; index < units.length; index++) {
    if (units[index]?.dependencies(names, index).some((other) => found.has(other))) found.add(index);
  }
  return found;
}
