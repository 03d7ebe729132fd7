import { present } from '../faults';
import type { Budget } from './budget';
import { bindersAt, bound, withArguments, WORTH_REMEMBERING } from './term';
import type { Application, Bound, Free, Term } from './term';

/**
 * Replaces the variables that are bound around `body`, outermost first, with `values`. The result and the
 * values lie under `depth` binders instead. Indices are adjusted, so nothing is captured.
 */
export function substitute(
  body: Term,
  values: readonly (Term | undefined)[],
  depth: number,
  budget: Budget,
): Term {
  const count = values.length;
  if (body.loose === 0) return body;
  const keepsIndices = values.every((value, position) => !value || value === bound(count - 1 - position));
  if (keepsIndices && (depth === count || body.loose <= count)) return body;
  return replaceVariables(
    body,
    (term, inner) => term.loose <= inner,
    (variable, inner) => {
      if (variable.kind === 'free') return variable;
      const outer = variable.index - inner;
      if (outer >= count) return bound(variable.index - count + depth);
      return substitute(present(values[count - 1 - outer]), [], inner, budget);
    },
    budget,
  );
}

/** Turns free variables into ones that are bound around the term, outermost first. */
export function abstract(body: Term, variables: readonly Free[], budget: Budget): Term {
  const oldest = Math.min(...variables.map(({ newest }) => newest));
  return replaceVariables(
    body,
    (term) => term.newest < oldest,
    (variable, inner) => {
      const position = variable.kind === 'free' ? variables.indexOf(variable) : -1;
      return position < 0 ? variable : bound(inner + variables.length - 1 - position);
    },
    budget,
  );
}

interface Frame {
  readonly node: Application;
  readonly depth: number;
  readonly args: Term[];
  position: number;
}

function replaceVariables(
  root: Term,
  isUntouched: (term: Term, depth: number) => boolean,
  replace: (variable: Bound | Free, depth: number) => Term,
  budget: Budget,
): Term {
  const done: Map<Term, Term>[] = [];
  const remember = (term: Term, depth: number, result: Term): Term => {
    if (result.size >= WORTH_REMEMBERING) (done[depth] ??= new Map()).set(term, result);
    return result;
  };
  const stack: Frame[] = [];
  /** The result for a term, unless it has become the top of the stack. */
  const enter = (term: Term, depth: number): Term | undefined => {
    const known = isUntouched(term, depth) ? term : done[depth]?.get(term);
    if (known) return known;
    if (term.kind !== 'apply') return remember(term, depth, replace(term, depth));
    budget.spend();
    stack.push({ node: term, depth, args: term.args.slice(), position: 0 });
    return undefined;
  };
  let result = enter(root, 0);
  for (let frame = stack.at(-1); frame; frame = stack.at(-1)) {
    if (result) frame.args[frame.position++] = result;
    const next = frame.args[frame.position];
    if (next) {
      result = enter(next, frame.depth + bindersAt(frame.node, frame.position));
    } else {
      stack.pop();
      result = remember(frame.node, frame.depth, withArguments(frame.node, frame.args));
    }
  }
  return present(result);
}
