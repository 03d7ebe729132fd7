// One edit as the laws of `laws.ts` see it.
import type { Untyped } from '../../trusted/core/erase';
import type { Core, CoreOf } from '../../trusted/core/term';
import type { Evidence } from '../../trusted/kernel/kernel';
import { demand } from '../../trusted/refusal';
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

/** The term inside any forms that erasure drops, which must be of one of these kinds. */
export function as<Kind extends Core['kind']>(core: Core | undefined, ...kinds: Kind[]): CoreOf<Kind> {
  if (core && 'inner' in core) return as(core.inner, ...kinds);
  demand(core && kinds.includes(core.kind as Kind), 'the term does not have the form of the law');
  return core as CoreOf<Kind>;
}

export const isA = (core: Core, kind: Core['kind']): boolean =>
  'inner' in core ? isA(core.inner, kind) : core.kind === kind;

/** The `let`s of a straight chain, from `first` up to `last` and without it. */
export function chain(first: Core, last: Core): CoreOf<'let'>[] {
  const steps: CoreOf<'let'>[] = [];
  for (let step = as(first, 'let'); step !== last; step = as(step.body, 'let')) steps.push(step);
  return steps;
}
