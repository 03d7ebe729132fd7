import { erased } from '../syntax/walk';
import type { Term } from '../trusted/syntax/tree';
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
  if (inner.kind !== 'handler') return undefined;
  const returned = erased(inner.value.body);
  return {
    operations: inner.clauses.flatMap(({ operation }) => facts.operationAt(operation) ?? []),
    returnsUnchanged: returned.kind === 'variable' && returned.name.text === inner.value.name.text,
  };
}
