// Moving a pure term out of a function or a loop, or back in. All of these are `loop_invariant`.
import type { Core } from '../../../trusted/core/term';
import { demand } from '../../../trusted/refusal';
import { boundTerm, lets, Site, under, type Binding, type Code } from '../code';
import type { Steps } from '../edit';
import { as, isA } from '../forms';
import type { Given } from '../instances';
import { packedToMove } from '../packing';
import type { Writing } from '../version';

/** The pure term within a part, and that part with a hole in its place. */
type Split = (hole: Code, given: Given) => [Omit<Binding, 'slot'>, Code];

function hoisting({ annotator, given, site }: Writing, around: Core, part: Core, split: Split): Code {
  const [{ length }, hole, slot] = [annotator.generalizing, new Site(), {}];
  let invariant: Required<Omit<Binding, 'isKnown'>> | undefined;
  annotator.replacements.set(part, (types) => {
    // It stays polymorphic in all that the `let`s which it leaves generalize.
    const left = annotator.generalizing.slice(length);
    const [{ bound, generalized = [] }, rest] = split(hole, types);
    invariant = { slot, bound, generalized: [...left, ...generalized] };
    return rest;
  });
  const context = under([slot], annotator.term(around, given));
  demand(invariant, 'the invariant is not inside the term');
  const instance = annotator.types.asThemselves(invariant.generalized);
  return site('LoopInvariant', boundTerm(invariant), context, hole.depth, ...instance);
}

export const loopInvariant: Steps = ({ before, term, anchor }) => {
  demand(anchor, 'the step names no invariant');
  const write = (writing: Writing): Code =>
    hoisting(writing, term.core, anchor.core, (hole, given) => [
      { bound: writing.annotator.term(anchor.core, given) },
      hole,
    ]);
  return [before.step(term.core, write)];
};

export const pureLambdaHoist: Steps = ({ before, after, term, result }) => {
  const isInwards = isA(term.core, 'let');
  const lambda = as(isInwards ? result().core : term.core, 'lambda');
  const step = as(lambda.body, 'let');
  const write = (writing: Writing): Code =>
    hoisting(writing, lambda, step, (hole, given) => {
      const { whole, parts } = packedToMove(writing.annotator, [step]);
      const rest = writing.annotator.term(step.body, given);
      return [whole, lets([{ ...whole, bound: hole }, ...parts], rest)];
    });
  return [isInwards ? after.step(lambda, write, 'Backwards') : before.step(lambda, write)];
};
