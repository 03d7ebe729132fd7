import type { ModuleId } from '../trusted/names/definition';
import type { ImportedScopes, ModuleScope } from '../trusted/names/scope';
import type { Program } from './program';

/** Why a path brings no module. */
export interface FailedImport {
  readonly code: 'unknown-module' | 'import-cycle';
  readonly message: string;
}

export type Imported = Program | FailedImport;

export const isFailed = (imported: Imported): imported is FailedImport => 'code' in imported;

/** The other files that one program sees, each in one version. It is never changed. */
export class Imports {
  /** Those that it imports, and the prelude. */
  readonly direct: readonly Program[];
  /** All that it imports, however indirectly, each after its own imports. */
  readonly modules = new Map<ModuleId, Program>();

  constructor(
    readonly prelude: Program | undefined,
    readonly byPath: ReadonlyMap<string, Imported>,
  ) {
    this.direct = [prelude ?? [], ...[...byPath.values()].map((one) => (isFailed(one) ? [] : one))].flat();
    for (const program of this.direct) {
      for (const [id, indirect] of program.imported) this.modules.set(id, indirect);
      this.modules.set(program.id, program);
    }
  }

  get scopes(): ImportedScopes {
    const byPath = new Map<string, ModuleScope>();
    for (const [path, imported] of this.byPath) if (!isFailed(imported)) byPath.set(path, imported.names);
    return { prelude: this.prelude?.names, byPath };
  }

  areFor(paths: readonly string[]): boolean {
    return paths.length === this.byPath.size && paths.every((path) => this.byPath.has(path));
  }

  areSameAs(byPath: ReadonlyMap<string, Imported>): boolean {
    const isSame = (a: Imported, b: Imported | undefined): boolean =>
      a === b || (!!b && isFailed(a) && isFailed(b) && a.message === b.message);
    return (
      byPath.size === this.byPath.size &&
      [...byPath].every(([path, one]) => isSame(one, this.byPath.get(path)))
    );
  }
}
