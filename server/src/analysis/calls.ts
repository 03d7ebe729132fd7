// Calls, as the user thinks of them: a head with all its arguments.
import type { Facts } from '../check/facts';
import { bare, isCall, type Call } from '../syntax/walk';
import type { Parameter, Term, TermOf } from '../trusted/syntax/tree';
import { hasLabel } from '../trusted/types/label';
import { EMPTY_ROW, resolve, type Row } from '../trusted/types/row';
import { expose, UNKNOWN } from '../trusted/types/type';

export type Application = Call | TermOf<'typeApplication'>;

const calleeOf = (term: Application): Term => (term.kind === 'pipe' ? term.right : term.callee);

/** `f a [T] b` is the head `f` and three applications, innermost first. So is `b |> f a [T]`. */
export function spineOf(term: Term): { head: Term; applications: Application[] } {
  const applications: Application[] = [];
  let head = term;
  for (; isCall(head) || head.kind === 'typeApplication'; head = bare(calleeOf(head)))
    applications.push(head);
  return { head, applications: applications.reverse() };
}

/** What one application does by itself, apart from its function and its argument. */
export function rowOfCall(facts: Facts, term: Call): Row {
  const arrow = expose(facts.typeInUse(calleeOf(term)) ?? UNKNOWN);
  const whole = facts.terms.get(term)?.effect.row;
  if (arrow.kind !== 'function' || !whole) return EMPTY_ROW;
  // The own row of the term has had the variables and labels that mean nothing here taken out.
  const [call, own] = [resolve(arrow.result.row), resolve(whole)];
  return { labels: call.labels.filter((label) => hasLabel(own.labels, label)), tail: own.tail && call.tail };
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
