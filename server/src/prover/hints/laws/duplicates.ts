// `duplicate-computation`, which has a theorem for each of its three conditions.
import { erasePattern } from '../../../trusted/core/erase';
import type { CoreOf } from '../../../trusted/core/term';
import { samePattern } from '../../../trusted/kernel/alpha';
import { demand } from '../../../trusted/refusal';
import { monomorphic } from '../../../trusted/types/type';
import { boundTerm, lets, listOf, Site, under, type Binding, type Code } from '../code';
import type { Steps } from '../edit';
import { as, chain } from '../forms';
import { binderOf, packed, type LetStep } from '../packing';
import type { Writing } from '../version';
import { dropping } from './sequences';

interface Duplicate {
  readonly first: CoreOf<'let'>;
  readonly second: CoreOf<'let'>;
  /** The first computation, and the steps that take its value apart. */
  readonly original: Binding;
  readonly unpacking: readonly Binding[];
  readonly copy: LetStep;
}

function flat({ annotator }: Writing, step: LetStep): Binding[] {
  const { whole, parts } = packed(annotator, [step]);
  return [whole, ...parts];
}

/** The second computation, and below its binder all that follows it. */
function again(
  { second, copy }: Duplicate,
  { annotator, given }: Writing,
  later: readonly Binding[] = [],
): [Code, Code] {
  const { whole, parts } = packed(annotator, [copy]);
  return [
    boundTerm(whole),
    under([whole.slot], lets([...later, ...parts], annotator.term(second.body, given))),
  ];
}

function withNothingBetween(duplicate: Duplicate, writing: Writing): Code {
  const { original, unpacking } = duplicate;
  const [copy, rest] = again(duplicate, writing, unpacking);
  return writing.site('DuplicateWrite', boundTerm(original), copy, under([original.slot], rest));
}

function inAChain(duplicate: Duplicate, writing: Writing): Code {
  const { first, second, original, unpacking } = duplicate;
  const slots = [original.slot];
  const between = [...unpacking, ...chain(first.body, second).flatMap((step) => flat(writing, step))].map(
    (step) => {
      const written = under([...slots], boundTerm(step));
      slots.unshift(step.slot);
      return written;
    },
  );
  const [copy, rest] = again(duplicate, writing);
  return writing.site('DuplicateInAChain', boundTerm(original), copy, listOf(between), under(slots, rest));
}

function atADistance(duplicate: Duplicate, writing: Writing): Code {
  const [{ first, second, original, unpacking, copy }, { annotator }, hole] = [
    duplicate,
    writing,
    new Site(),
  ];
  let rest: Code | undefined;
  annotator.replacements.set(second, (given) => {
    // The checker gives the copy the scheme of the original.
    annotator.types.generalize(copy.variable, copy.variable.scheme, annotator.types.namesOf(original.slot));
    [, rest] = again(duplicate, { ...writing, given });
    return hole;
  });
  const between = under([original.slot], lets(unpacking, annotator.term(first.body, writing.given)));
  demand(rest, 'the first computation is not a `let` around the second');
  return writing.site('DuplicateAtADistance', boundTerm(original), between, hole.depth, hole.inside(rest));
}

/** With `isSplit`, `let p = m` becomes `let x = m` and `let p = x`. No body goes along, since the law moves its uses. */
function stepsOf({ variable, pattern, bound }: LetStep, isSplit: boolean): [LetStep, ...LetStep[]] {
  if (!isSplit || !binderOf({ variable, pattern }).pattern) return [{ variable, pattern, bound }];
  const whole = { name: 'whole', scheme: monomorphic(bound.type) };
  const use = {
    kind: 'local',
    variable: whole,
    rows: [],
    type: bound.type,
    span: { ...bound.span },
  } as const;
  return [
    { variable: whole, bound },
    { variable, pattern, bound: use },
  ];
}

export const duplicateComputation: Steps = ({ before, term, anchor, conditions }) => {
  const [first, second] = [as(anchor?.core, 'let'), as(term.core, 'let')];
  const [p, q] = [first, second].map(binderOf).map(({ pattern }) => pattern && erasePattern(pattern));
  const [[computed, ...matches], [copy, ...unused]] = [
    stepsOf(first, !samePattern(p, q)),
    stepsOf(second, !samePattern(p, q)),
  ];
  // With another pattern, the second binds nothing that is used, and its match goes first.
  const unmatching = unused.map((match) =>
    before.step(second, (writing) =>
      lets([writing.annotator.binding(copy)], dropping(match, second.body, writing)),
    ),
  );
  const condition = conditions.at(-1);
  const law =
    condition === 'repeatableWrite'
      ? withNothingBetween
      : condition === 'repeatableRead'
        ? inAChain
        : atADistance;
  const reusing = (writing: Writing): Code => {
    const [original, ...unpacking] = [computed, ...matches].flatMap((step) => flat(writing, step));
    return law({ first, second, original: original as Binding, unpacking, copy }, writing);
  };
  return [...unmatching, before.step(first, reusing)];
};
