// The laws about the steps of a `let`.
import { erasePattern } from '../../../trusted/core/erase';
import type { Core, CoreOf } from '../../../trusted/core/term';
import { samePattern } from '../../../trusted/kernel/alpha';
import { monomorphic } from '../../../trusted/types/type';
import { boundTerm, code, lets, listOf, Site, under, type Binding, type Code } from '../code';
import { as, chain, type Steps } from '../edit';
import { binderOf, packed, packedToMove, type LetStep } from '../packing';
import type { Writing } from '../version';

function dropping(step: LetStep, body: Core, { annotator, given, site }: Writing): Code {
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

/** `let p = m` as `let x = m` and `let p = x`. */
function split(step: LetStep): [LetStep, ...LetStep[]] {
  const { bound } = step;
  if (!binderOf(step).pattern) return [step];
  const variable = { name: 'whole', scheme: monomorphic(bound.type) };
  return [
    { variable, bound },
    { ...step, bound: { kind: 'local', variable, rows: [], type: bound.type, span: { ...bound.span } } },
  ];
}

export const duplicateComputation: Steps = ({ before, term, anchor, conditions }) => {
  const [first, second] = [as(anchor?.core, 'let'), as(term.core, 'let')];
  const [p, q] = [first, second].map(binderOf).map(({ pattern }) => pattern && erasePattern(pattern));
  // With another pattern, the second binds nothing that is used, and its match goes first.
  const [[original, ...matches], [copy, unused]] = samePattern(p, q)
    ? [[first], [second]]
    : [split(first), split(second)];
  const unmatching = (match: LetStep): string =>
    before.step(second, (writing) =>
      lets([writing.annotator.binding(copy)], dropping(match, second.body, writing)),
    );

  const reusing = ({ annotator, given, site }: Writing): Code => {
    const flat = (step: LetStep): Binding[] =>
      (({ whole, parts }) => [whole, ...parts])(packed(annotator, [step]));
    const m = packed(annotator, [original]);
    const unpacking = [...m.parts, ...matches.flatMap(flat)];
    const again = (later: readonly Binding[], types = given): [Binding, Code] => {
      const { whole, parts } = packed(annotator, [copy]);
      return [whole, under([whole.slot], lets([...later, ...parts], annotator.term(second.body, types)))];
    };
    if (conditions.at(-1) === 'repeatableWrite') {
      const [y, n] = again(unpacking);
      return site('DuplicateWrite', boundTerm(m.whole), boundTerm(y), under([m.whole.slot], n));
    }
    if (conditions.at(-1) === 'repeatableRead') {
      const between = [...unpacking, ...chain(first.body, second).flatMap(flat)];
      const slots = [m.whole, ...between].map(({ slot }) => slot);
      const steps = between.map((step, place) => under(slots.slice(0, place + 1).reverse(), boundTerm(step)));
      const [y, n] = again([]);
      return site(
        'DuplicateInAChain',
        boundTerm(m.whole),
        boundTerm(y),
        listOf(steps),
        under(slots.toReversed(), n),
      );
    }
    const hole = new Site();
    let n: Code | undefined;
    annotator.replacements.set(second, (types) => {
      // The copy has the scheme of the original.
      annotator.types.generalize(copy.variable, copy.variable.scheme, annotator.types.namesOf(m.whole.slot));
      [, n] = again([], types);
      return hole;
    });
    const between = under([m.whole.slot], lets(unpacking, annotator.term(first.body, given)));
    return site(
      'DuplicateAtADistance',
      boundTerm(m.whole),
      between,
      hole.depth,
      hole.inside(n ?? code('Site')),
    );
  };
  return [...(unused ? [unmatching(unused)] : []), before.step(first, reusing)];
};
