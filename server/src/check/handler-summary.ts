import { erased } from '../syntax/walk';
import type { DefinitionId } from '../trusted/names/definition';
import type { Term, TermOf } from '../trusted/syntax/tree';
import { EffectType } from '../trusted/types/declared';
import { isEffect, type EffectInstance, type Label } from '../trusted/types/label';
import type { HandlerSummary } from './environment';
import type { Facts } from './facts';

/** What is known of the handler that a checked term is, or names. */
export function handlerSummary(facts: Facts, term: Term): HandlerSummary | undefined {
  const inner = erased(term);
  if (inner.kind === 'variable') {
    const referent = facts.referents.get(inner.name);
    if (referent?.kind === 'value') return referent.handler;
    return referent?.kind === 'global' && referent.entry?.namespace === 'value'
      ? referent.entry.handler
      : undefined;
  }
  return inner.kind === 'handler' ? summaryOfClauses(facts, inner) : undefined;
}

export function summaryOfClauses(
  facts: Facts,
  { value, clauses }: TermOf<'handler' | 'inlineHandler'>,
): HandlerSummary {
  const returned = value && erased(value.body);
  return {
    operations: clauses.flatMap(({ operation }) => {
      const entry = facts.entryAt(operation);
      return entry?.namespace === 'operation' && entry.owner instanceof EffectType
        ? [{ id: entry.id, effect: entry.owner }]
        : [];
    }),
    returnsUnchanged:
      !value || (!value.pattern && returned?.kind === 'variable' && returned.name.text === value.name.text),
  };
}

/** The effects that a handler has a clause for. */
export const effectsOf = ({ operations }: HandlerSummary): EffectInstance[] =>
  [...new Set(operations.map(({ effect }) => effect))].map((effect) => ({ effect, arguments: [] }));

/** The operations of an effect that a handler has no clause for. */
export const unhandledOf = ({ operations }: HandlerSummary, { effect }: EffectInstance): DefinitionId[] =>
  [...effect.members.keys()].filter((member) => !operations.some(({ id }) => id === member));

/** Whether it has a clause for each operation of a label, and so removes it. */
export const removes = (summary: HandlerSummary, label: Label): boolean =>
  isEffect(label) && unhandledOf(summary, label).length === 0;
