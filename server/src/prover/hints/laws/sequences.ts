// The laws about the steps of a `let`.
import type { Core, CoreOf } from '../../../trusted/core/term';
import { boundTerm, lets, under, type Code } from '../code';
import type { Steps } from '../edit';
import { as, chain } from '../forms';
import { packedToMove, type LetStep } from '../packing';
import type { Writing } from '../version';

export function dropping(step: LetStep, body: Core, { annotator, given, site }: Writing): Code {
  return site(
    'DeadComputation',
    boundTerm(packedToMove(annotator, [step]).whole),
    annotator.term(body, given),
  );
}

export const deadComputation: Steps = ({ before, term }) => {
  const step = as(term.core, 'let');
  return [before.step(step, (writing) => dropping(step, step.body, writing))];
};

/** `test` goes before all that it has `passed`. */
const swapping =
  (law: string, passed: readonly LetStep[], test: CoreOf<'let'>) =>
  ({ annotator, given, site }: Writing): Code => {
    const [m, n] = [packedToMove(annotator, passed), packedToMove(annotator, [test])];
    const rest = lets([...m.parts, ...n.parts], annotator.term(test.body, given));
    return site(law, boundTerm(m.whole), boundTerm(n.whole), under([n.whole.slot, m.whole.slot], rest));
  };

export const commute: Steps = ({ before, term }) => {
  const first = as(term.core, 'let');
  return [before.step(first, swapping('Commute', [first], as(first.body, 'let')))];
};

export const failEarly: Steps = ({ before, term, anchor }) => {
  const first = as(term.core, 'let');
  const test = as(anchor?.core ?? first.body, 'let');
  return [before.step(first, swapping('FailEarly', chain(first, test), test))];
};
