// The laws speak of a `let` that binds one name. Any steps are such a `let`: one that gives a tuple of what they bind.
import { erasePattern } from '../../trusted/core/erase';
import type { Bound, Core, Variable } from '../../trusted/core/term';
import { typePattern } from '../../trusted/kernel/data';
import { quoted } from '../translation/coq-syntax';
import { OutsideModel } from '../translation/outside-model';
import type { Annotator } from './annotator';
import { code, lets, listOf, pairOf, recordOf, returning, type Binding, type Code } from './code';

export type Binder = Omit<Bound, 'body'>;

/** With a `body`, its name has no uses but those. */
export type LetStep = Binder & { readonly bound: Core; readonly body?: Core };

/** A pattern that is only a name binds it as a name does. */
export const binderOf = ({ variable, pattern }: Binder): Binder =>
  pattern?.kind === 'variable' ? { variable: pattern.variable } : { variable, pattern };

export interface Packed {
  readonly whole: Binding;
  /** These take the tuple apart again. */
  readonly parts: readonly Binding[];
}

function variablesOf(step: LetStep): Variable[] {
  const { variable, pattern } = binderOf(step);
  const variables: Variable[] = [];
  if (pattern) erasePattern(pattern, variables);
  return pattern || variable.name === '_' ? variables : [variable];
}

export function packed(annotator: Annotator, steps: readonly LetStep[]): Packed {
  const [only] = steps;
  if (only && steps.length === 1 && !binderOf(only).pattern)
    return { whole: annotator.binding(only), parts: [] };
  const { types } = annotator;
  const bindings = steps.map((step) => annotator.binding(step));
  const [slot, fields] = [{}, steps.flatMap(variablesOf).map((one, place) => [`${place + 1}`, one] as const)];
  types.gather(
    slot,
    fields.map(([, variable]) => variable),
  );
  const typeOf = (variable: Variable): string =>
    types.type(variable.scheme.type, types.generalize(variable, variable.scheme));
  const type = (): Code =>
    code('Record_', listOf(fields.map(([label, one]) => pairOf(quoted(label), typeOf(one)))));
  const bound = steps.reduceRight(
    (rest, step, place) => lets([bindings[place] as Binding], annotator.matched(step, rest, type)),
    returning(recordOf(fields.map(([label, variable]) => [label, types.name(variable)]))),
  );
  const parts = fields.map(([label, variable]) => ({
    slot: variable,
    generalized: types.namesOf(variable),
    bound: code('Projection', types.name(slot), quoted(label)),
  }));
  return { whole: { slot, bound, generalized: types.namesOf(slot) }, parts };
}

/** The same, for a law that drops or moves the steps. The kernel does not count the `div` of their patterns. */
export function packedToMove(annotator: Annotator, steps: readonly LetStep[]): Packed {
  if (steps.some(({ pattern, bound }) => pattern && typePattern(pattern, bound.type).opensKnot))
    throw new OutsideModel('a law that drops or moves a pattern which opens a knot');
  return packed(annotator, steps);
}
