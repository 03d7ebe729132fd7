// What a check finds out on its way, for hovers and derivations.
import type { JudgementRule, Step } from '../plan';
import type { Refutation } from './failure';
import type { Term } from './term';

/** What is known of an application, even if its check failed half way. */
export interface Typing {
  readonly term: Term;
  state: 'checking' | 'checked' | 'failed';
  /** Only terms of the sort `tm` have one. */
  type?: Term;
  /** Each argument as its premise saw it, with variables for the names that it binds. */
  readonly opened: { readonly body: Term; readonly variables: readonly Term[] }[];
  /** Only if the check records them. */
  premises?: PremiseRecord[];
}

/** What the search has found of a claim whose inputs are in normal form. */
export interface ClaimRecord {
  readonly claim: Term;
  state: 'searching' | 'settled';
  output?: Term;
  /** Missing if it holds. */
  refutation?: Refutation;
  /** The answer depends on a hole or on a type that is not known, so none may be used. */
  isUndecided?: boolean;
  /** The rule by which it holds, or else the one that got deepest. */
  rule?: JudgementRule;
  premises?: PremiseRecord[];
}

/** One step of a rule, as far as it got. */
export interface PremiseRecord {
  readonly step: Step;
  readonly assumed: readonly Term[];
  subject?: Term;
  /** The type that it must have, or the other side of an equation. */
  object?: Term;
  claim?: ClaimRecord;
  holds: boolean;
}

/** What is wanted in the place of a hole. */
export interface HoleGoal {
  readonly type: Term | undefined;
  /** The variables that are bound around it, outermost first. */
  readonly scope: readonly Term[];
}
