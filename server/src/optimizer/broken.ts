// A signature proves nothing while its body is rejected. So no law is proposed in a declaration with an error or
// a hole, or in one that relies on such a declaration, however indirectly. The kernel would refuse it.
import type { Program } from '../project/program';
import { quote } from '../text/wording';

const known = new WeakMap<Program, ReadonlySet<number>>();

/** It is kept apart from checking, so that an error does not have all its users checked again. */
function brokenIn(program: Program): ReadonlySet<number> {
  let broken = known.get(program);
  if (!broken) {
    const { units, layoutProblems, importProblems, noteworthy, graph } = program;
    const own = noteworthy.filter(
      (index) => !units[index]?.isSound || layoutProblems.has(index) || importProblems.has(index),
    );
    const importing = [...program.imported.values()].some((other) => brokenIn(other).size > 0)
      ? [...units.keys()].filter((user) =>
          graph.importedBy(user).some(({ module, index }) => isBroken(program.module(module), index)),
        )
      : [];
    known.set(program, (broken = graph.withUsers([...own, ...importing])));
  }
  return broken;
}

export const isBroken = (program: Program, index: number): boolean => brokenIn(program).has(index);

/** Why no law may be used in a declaration, as far as is known without asking the kernel. */
export function doubtAbout(program: Program, index: number): string | undefined {
  if (isBroken(program, index)) return 'it relies on a declaration with an error or a hole';
  const user = [...program.graph.withUsers([index])]
    .map((at) => program.units[at])
    .find((unit) => unit?.hasError);
  return user && `${quote(user.entries[0]?.name ?? '')} uses it, and has an error`;
}
