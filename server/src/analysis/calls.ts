// Calls, as the user thinks of them: a head with all its arguments.
import type { Facts } from '../check/facts';
import { bare } from '../syntax/walk';
import type { Parameter, Term, TermOf } from '../trusted/syntax/tree';
import { EMPTY_ROW, resolve, type Row } from '../trusted/types/row';
import { expose, UNKNOWN } from '../trusted/types/type';

export type Application = TermOf<'application' | 'typeApplication'>;

/** `f a [T] b` is the head `f` and three applications, innermost first. */
export function spineOf(term: Term): { head: Term; applications: Application[] } {
  const applications: Application[] = [];
  let head = term;
  for (; 'callee' in head; head = bare(head.callee)) applications.push(head);
  return { head, applications: applications.reverse() };
}

/** What one application does by itself, apart from its function and its argument. */
export function rowOfCall(facts: Facts, term: Application): Row {
  const arrow = expose(facts.terms.get(term.callee)?.type ?? UNKNOWN);
  const whole = facts.terms.get(term)?.effect.row;
  if (arrow.kind !== 'function' || !whole) return EMPTY_ROW;
  // The own row of the term has had the variables and labels that mean nothing here taken out.
  const [call, own] = [resolve(arrow.result.row), resolve(whole)];
  return { labels: call.labels.filter((label) => own.labels.includes(label)), tail: own.tail && call.tail };
}

/** The parameters that a term takes before it does anything. */
export function leadingParameters(term: Term): Parameter[] {
  const parameters: Parameter[] = [];
  for (let inner = bare(term); ;) {
    if (inner.kind === 'ascription') inner = bare(inner.inner);
    else if (inner.kind === 'function') {
      parameters.push(...inner.parameters);
      inner = bare(inner.body);
    } else return parameters;
  }
}
