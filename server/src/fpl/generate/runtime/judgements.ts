import { MAX_SEARCH_STEPS, MAX_WAITING_REDUCTIONS } from '../../limits';

export const JUDGEMENTS = String.raw`
const MAX_SEARCH_STEPS = ${MAX_SEARCH_STEPS};
const MAX_WAITING_REDUCTIONS = ${MAX_WAITING_REDUCTIONS};

/** It returns nothing if its conclusion does not match, and throws if a premise fails. */
type JudgementRule = (claim: never) => Term | undefined;

/** The result of a relation. */
const HOLDS = sortNamed("holds");

/** How many rules deep a search got, and what stopped it there. */
interface Refutation {
  readonly depth: number;
  reason(): string;
}

interface Decision {
  readonly claim: Term;
  result?: Term;
  refutation?: Refutation;
  /** Why a rule could be neither applied nor ruled out. */
  doubt?: UnknownType;
}

class Refuted extends TypingError {
  readonly refutation: Refutation;

  constructor(claim: Term, refutation: Refutation) {
    // Inside a search nobody reads the message.
    super(session.searching + session.waiting > 0 ? "" : brief(claim) + " cannot be derived: " + refutation.reason());
    this.refutation = refutation;
  }
}

function tried(rule: string): void {
  if (++session.searchSteps > MAX_SEARCH_STEPS) throw new LimitError("the search has no answer: the rule " + rule + " keeps applying");
}

/** The result of the first rule whose conclusion matches and whose premises hold. Each claim is decided once. */
function decide(written: Application): Term {
  const claim = normalForm(written);
  const alike = session.claims.get(claim.hash) ?? [];
  let decision = alike.find((entry) => equal(entry.claim, claim, true));
  if (!decision) {
    session.claims.set(claim.hash, [...alike, (decision = { claim })]);
    session.searching++;
    search(decision, JUDGEMENT_RULES.get(written.tag) ?? []);
    session.searching--;
  }
  // Any rule proves a relation, but the result of a function is that of the first that could succeed.
  if (decision.doubt && decision.result !== HOLDS) throw decision.doubt;
  if (decision.result) return decision.result;
  throw decision.refutation ? new Refuted(claim, decision.refutation) : new LimitError("the search for " + brief(claim) + " leads back to itself");
}

function search(decision: Decision, rules: readonly JudgementRule[]): void {
  let deepest: Refutation = { depth: 0, reason: () => "no rule concludes " + brief(decision.claim) };
  for (const rule of rules) {
    try {
      if ((decision.result = rule(decision.claim as never))) return;
    } catch (thrown) {
      if (!(thrown instanceof TypingError)) throw thrown;
      const { message } = thrown;
      if (thrown instanceof UnknownType) decision.doubt ??= thrown;
      const { depth, reason } = thrown instanceof Refuted ? thrown.refutation : { depth: 0, reason: () => message };
      if (depth + 1 > deepest.depth) deepest = { depth: depth + 1, reason };
    }
  }
  decision.refutation = deepest;
}

/** The result of a reduction, if its premises hold. */
function provided(rule: string, work: () => Term): Term | undefined {
  if (++session.waiting > MAX_WAITING_REDUCTIONS) throw divergence(rule);
  try {
    return work();
  } catch (thrown) {
    if (thrown instanceof TypingError) return undefined;
    throw thrown;
  } finally {
    session.waiting--;
  }
}
`;
