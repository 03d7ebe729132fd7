// A `case` that opens a knot uses `div`, so only a typed step may drop it. The checker sees through any other.
import type { CoreArm, CorePattern, Variable } from '../../../trusted/core/term';
import { typePattern } from '../../../trusted/kernel/data';
import { knownCase as armThatRuns } from '../../../trusted/kernel/known-case';
import { demand } from '../../../trusted/refusal';
import { quoted } from '../../translation/coq-syntax';
import { code, lets, listOf, type Binding, type Code } from '../code';
import type { Steps } from '../edit';
import type { Writing } from '../version';

function partsOf(pattern: CorePattern | undefined, value: Code): [Variable, Code][] {
  if (!pattern || pattern.kind === 'constant') return [];
  if (pattern.kind === 'variable') return [[pattern.variable, value]];
  if ('payload' in pattern) return partsOf(pattern.payload, code('content_of', value));
  return pattern.fields.flatMap(([label, field]) => partsOf(field, code('field_of', quoted(label), value)));
}

export const knownCase: Steps = ({ before, term }) => {
  const { core } = term;
  if (core.kind !== 'case') return [];
  const { scrutinee, arms } = core;
  if (!arms.some(({ pattern }) => typePattern(pattern, scrutinee.type).opensKnot)) return [];
  const runsAlone = (arm: CoreArm): boolean =>
    armThatRuns({ ...term, core: { ...core, arms: [arm] } }).length > 0;
  const chosen = arms.find(runsAlone);
  demand(chosen, 'no arm is known to run');
  const write = ({ annotator, given, site }: Writing): Code => {
    const steps: Binding[] = [];
    const value = annotator.operand(scrutinee, steps);
    const all = arms.map(({ pattern, body }) => annotator.arm(pattern, annotator.term(body, given)));
    for (const [variable, part] of partsOf(chosen.pattern, value)) annotator.substituted.set(variable, part);
    return lets(steps, site('selecting L', value, listOf(all), annotator.term(chosen.body, given)));
  };
  return [before.step(core, write)];
};
