// The laws about a write and what follows it.
import type { Untyped } from '../../../trusted/core/erase';
import { boundTerm, code, Let, Site, under, type Code } from '../code';
import type { Steps } from '../edit';
import { as, isA } from '../forms';
import { binderOf } from '../packing';

export const deadStore: Steps = ({ before, term }) => {
  const { bound, body } = as(term.core, 'let');
  const next = isA(body, 'let') ? as(body, 'let') : undefined;
  const [first, second] = [as(bound, 'write'), as(next?.bound ?? body, 'write')];
  return [
    before.step(term.core, ({ annotator, given, site }) => {
      const [r, a, b] = [
        annotator.cell(first.left, []),
        annotator.term(first.right),
        annotator.term(second.right),
      ];
      return site('DeadStore', r, a, b, next ? annotator.abstraction(next, given) : '(Return (just 0))');
    }),
  ];
};

/** The steps that run before the site. */
function wayThrough(term: Code): Code {
  if (!(term instanceof Let)) return code('Here');
  const { binding, body } = term;
  return binding.bound.hasSite
    ? code('Into', wayThrough(binding.bound), under([binding.slot], body))
    : code('Past', boundTerm(binding), under([binding.slot], wayThrough(body)));
}

function letsAround(inner: Untyped, outer: Untyped): Untyped[] | undefined {
  if (outer === inner) return [];
  const inside = outer.parts.reduce<Untyped[] | undefined>(
    (found, { term }) => found ?? letsAround(inner, term),
    undefined,
  );
  return inside && outer.kind === 'let' ? [outer, ...inside] : inside;
}

export const knownRead: Steps = ({ before, term, anchor }) => {
  const step = as(anchor?.core, 'let');
  const { left, right } = as(step.bound, 'write');
  return [
    before.step(step, ({ annotator, given, site }) => {
      for (const { core } of letsAround(term, anchor as Untyped) ?? []) annotator.flattened.add(core);
      annotator.replacements.set(term.core, () => new Site());
      const way = under([binderOf(step).variable], wayThrough(annotator.term(step.body, given)));
      return site('KnownRead', annotator.cell(left, []), annotator.operand(right, []), way);
    }),
  ];
};
