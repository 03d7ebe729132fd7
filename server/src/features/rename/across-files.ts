import type { GlobalBinding } from '../../analysis/shared-names';
import { programAfter } from '../../analysis/trial';
import { isFailed, type Imported } from '../../project/imports';
import type { Program } from '../../project/program';
import type { ModuleId } from '../../trusted/names/definition';
import type { Work } from '../../trusted/work';
import { editsOf, targetIn } from './target';

/** Every file of a workspace asks in turn, and they share most of what they import. */
const renamed = new WeakMap<Program, { readonly key: string; readonly after: Program }>();

/** A program after a name has changed in it, in the file that declares the name, and in all between the two. */
export function* renamedEverywhere(root: Program, binding: GlobalBinding, written: string): Work<Program> {
  const key = `${binding.home?.id.serial} ${written}`;
  const versions = new Map<ModuleId, Program>();
  const versionOf = (imported: Imported): Imported =>
    isFailed(imported) ? imported : (versions.get(imported.id) ?? imported);
  for (const program of [...root.imported.values(), root]) {
    const isConcerned =
      program.id === binding.home?.module || program.imports.direct.some(({ id }) => versions.has(id));
    if (!isConcerned) continue;
    let known = renamed.get(program);
    if (known?.key !== key) {
      const edits = editsOf(yield* targetIn(program, binding, binding.name), written);
      const byPath = new Map(
        [...program.imports.byPath].map(([path, imported]) => [path, versionOf(imported)]),
      );
      renamed.set(program, (known = { key, after: programAfter(program, edits).importing(byPath) }));
    }
    versions.set(program.id, known.after);
  }
  return versions.get(root.id) ?? root;
}
