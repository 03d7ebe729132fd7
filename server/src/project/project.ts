import type { ModuleId } from '../trusted/names/definition';
import type { ModuleScope } from '../trusted/names/scope';
import type { Program } from './program';

/** The other files that a program sees, each in one version. It is never changed, and programs share it. */
export class Project {
  static readonly EMPTY = new Project(new Map());

  private constructor(readonly modules: ReadonlyMap<ModuleId, Program>) {}

  /** With one more file, or with another version of one. A file that imports it is given again, against this. */
  with(program: Program): Project {
    return new Project(new Map(this.modules).set(program.id, program));
  }

  /** Their names. Those of a later file hide those of an earlier one. */
  get scopes(): ModuleScope[] {
    return [...this.modules.values()].map(({ names }) => names).reverse();
  }
}
