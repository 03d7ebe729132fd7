// Looking at the form of a typed term, through the casts and the type applications that erasure drops.
import type { Core, CoreOf } from '../../trusted/core/term';
import { demand } from '../../trusted/refusal';

const withoutWrappers = (core: Core): Core => ('inner' in core ? withoutWrappers(core.inner) : core);

export const isA = (core: Core, ...kinds: Core['kind'][]): boolean =>
  kinds.includes(withoutWrappers(core).kind);

export function as<Kind extends Core['kind']>(core: Core | undefined, ...kinds: Kind[]): CoreOf<Kind> {
  demand(core && isA(core, ...kinds), 'the term does not have the form of the law');
  return withoutWrappers(core) as CoreOf<Kind>;
}

/** The `let`s of a straight chain, from `first` up to `last` and without it. */
export function chain(first: Core, last: Core): CoreOf<'let'>[] {
  const steps: CoreOf<'let'>[] = [];
  for (let step = as(first, 'let'); step !== last; step = as(step.body, 'let')) steps.push(step);
  return steps;
}
