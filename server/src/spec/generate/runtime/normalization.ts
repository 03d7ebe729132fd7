import { MAX_REDUCTIONS } from '../../limits';

export const NORMALIZATION = String.raw`
const MAX_REDUCTIONS = ${MAX_REDUCTIONS};

/** Counts the use of a reduction, if it matched. */
function fired(rule: string, reduct: Term | undefined): Term | undefined {
  if (!reduct) return undefined;
  session.uses.set(rule, (session.uses.get(rule) ?? 0) + 1);
  if (++session.steps > MAX_REDUCTIONS) throw divergence();
  return reduct;
}

function divergence(): Error {
  const [busiest] = Array.from(session.uses).sort((a, b) => b[1] - a[1]);
  return new LimitError(busiest ? "no normal form in time: the reduction " + busiest[0] + " keeps applying" : "the term is too large");
}

/** Arguments first, under binders too, and then the first reduction that matches. */
function normalForm(root: Term): Term {
  const stack: { origin: Term; node: Application; args: Term[]; position: number }[] = [];
  const visit = (term: Term, origin: Term): Term | undefined => {
    if (!isApplication(term) || term.isNormal) return term;
    const known = term.size >= WORTH_REMEMBERING ? session.normalForms.get(term) : undefined;
    if (!known) stack.push({ origin, node: term, args: argumentsOf(term).slice(), position: 0 });
    return known;
  };
  let result = visit(root, root);
  for (let frame = stack[0]; frame; frame = stack[stack.length - 1]) {
    if (result) frame.args[frame.position++] = result;
    const next = frame.args[frame.position];
    if (next) {
      result = visit(next, next);
      continue;
    }
    stack.pop();
    const redex = withArguments(frame.node, frame.args);
    const reduct = reduce(redex);
    if (!reduct) redex.isNormal = true;
    result = visit(reduct ?? redex, frame.origin);
    if (result && result !== frame.origin && frame.origin.size >= WORTH_REMEMBERING) session.normalForms.set(frame.origin, result);
  }
  return result ?? root;
}

function convertible(left: Term, right: Term): boolean {
  return equal(left, right) || equal(normalForm(left), normalForm(right));
}
`;
