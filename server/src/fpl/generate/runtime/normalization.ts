import { MAX_REDUCTIONS } from '../../limits';

export const NORMALIZATION = String.raw`
const MAX_REDUCTIONS = ${MAX_REDUCTIONS};

/** Counts the use of a reduction, if it matched. */
function fired(rule: string, reduct: Term | undefined): Term | undefined {
  if (!reduct) return undefined;
  session.uses.set(rule, (session.uses.get(rule) ?? 0) + 1);
  session.latest = rule;
  if (++session.steps > MAX_REDUCTIONS) throw divergence();
  return reduct;
}

/** Blames the reduction that took the most steps, unless one is known to loop. */
function divergence(culprit = Array.from(session.uses).sort((a, b) => b[1] - a[1])[0]?.[0]): Error {
  return new LimitError(culprit ? "found no normal form: the reduction " + culprit + " keeps applying" : "the term is too large");
}

const HAS_LAZY_ARGUMENTS = Array.from(SIGNATURES.values()).some(({ args }) => args.some((it) => it.isLazy));

function isLazy(term: Application, position: number): boolean {
  return HAS_LAZY_ARGUMENTS && SIGNATURES.get(term.tag)?.args[position]?.isLazy === true;
}

/** Arguments first, under binders too but not lazy ones, and then the first reduction that matches. */
function normalForm(root: Term): Term {
  const stack: { origin: Term; node: Application; args: Term[]; position: number }[] = [];
  const visit = (term: Term, origin: Term): Term | undefined => {
    if (!isApplication(term) || term.isNormal || session.stuck?.has(term)) return term;
    const known = term.size >= WORTH_REMEMBERING ? session.normalForms.get(term) : undefined;
    if (!known) stack.push({ origin, node: term, args: argumentsOf(term).slice(), position: 0 });
    return known;
  };
  // A redex that turns up again before its own normal form is found is in a loop. One is watched at a time.
  let watched: { redex: Term; depth: number } | undefined;
  let result = visit(root, root);
  for (let frame = stack[0]; frame; frame = stack[stack.length - 1]) {
    if (result) frame.args[frame.position++] = result;
    const next = frame.args[frame.position];
    if (next) {
      result = isLazy(frame.node, frame.position) ? next : visit(next, next);
      continue;
    }
    stack.pop();
    const redex = withArguments(frame.node, frame.args);
    const reduct = reduce(redex);
    if (!reduct && session.stuck) session.stuck.add(redex);
    else if (!reduct) redex.isNormal = true;
    else if (watched?.redex.hash === redex.hash && equal(watched.redex, redex)) throw divergence(session.latest);
    else if (!watched || (session.steps & (session.steps - 1)) === 0) watched = { redex, depth: stack.length };
    result = visit(reduct ?? redex, frame.origin);
    if (result && watched && watched.depth >= stack.length) watched = undefined;
    if (result && result !== frame.origin && frame.origin.size >= WORTH_REMEMBERING) session.normalForms.set(frame.origin, result);
  }
  return result ?? root;
}

/** Compares normal forms. Lazy arguments that differ as they are written are normalized in turn, and last. */
function convertible(left: Term, right: Term): boolean {
  const postponed: [Term, Term][] = [[left, right]];
  for (const [first, second] of postponed) {
    if (equal(first, second)) continue;
    const pending: [Term, Term][] = [[normalForm(first), normalForm(second)]];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const [a, b] = next;
      if (equal(a, b)) continue;
      if (!isApplication(a) || !isApplication(b) || a.tag !== b.tag) return false;
      spend();
      argumentsOf(a).forEach((part, at) => (isLazy(a, at) ? postponed : pending).push([part, argumentsOf(b)[at] ?? part]));
    }
  }
  return true;
}
`;
