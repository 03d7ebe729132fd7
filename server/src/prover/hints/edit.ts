// One edit as the files of `laws/` see it.
import type { Untyped } from '../../trusted/core/erase';
import type { Evidence } from '../../trusted/kernel/kernel';
import type { Version } from './version';

export interface Edit {
  readonly before: Version;
  readonly after: Version;
  /** The law's left side. */
  readonly term: Untyped;
  readonly anchor: Untyped | undefined;
  /** What stands in the place of `term` afterwards. */
  result(): Untyped;
  /** Those that the kernel has found to hold, in order. */
  readonly conditions: readonly Evidence['condition'][];
}

/** The checker's steps for an edit, by name. */
export type Steps = (edit: Edit) => string[];
