import { isStackOverflow } from '../language-api/faults';
import { descendants } from '../syntax/walk';
import type { Term } from '../trusted/syntax/tree';
import type { CheckedDeclaration } from './checked-declaration';
import { NO_GLOBALS, type Globals } from './globals';
import type { Finding, Law, NearMiss, Proposal } from './law';
import { bothFail } from './laws/both-fail';
import { chooseAssociative } from './laws/choose-associative';
import { chooseUnit } from './laws/choose-unit';
import { commute } from './laws/commute';
import { deadComputation } from './laws/dead-computation';
import { deadHandler } from './laws/dead-handler';
import { deadStore } from './laws/dead-store';
import { duplicateComputation } from './laws/duplicate-computation';
import { evaluate } from './laws/evaluate';
import { failEarly } from './laws/fail-early';
import { failedTry } from './laws/failed-try';
import { failsEarlier } from './laws/fails-earlier';
import { failure } from './laws/failure';
import { handlePure } from './laws/handle-pure';
import { handlerAssociative } from './laws/handler-associative';
import { handlerIdempotent } from './laws/handler-idempotent';
import { handlerScope } from './laws/handler-scope';
import { inlineCall } from './laws/inline-call';
import { inlineOperation } from './laws/inline-operation';
import { inlineValue } from './laws/inline-value';
import { knownCase } from './laws/known-case';
import { knownRead } from './laws/known-read';
import { letAssociative } from './laws/let-associative';
import { letReturn } from './laws/let-return';
import { loopInvariant } from './laws/loop-invariant';
import { mapFusion } from './laws/map-fusion';
import { pureLambdaHoist } from './laws/pure-lambda-hoist';
import { unusedHandler } from './laws/unused-handler';

/** Each shrinks a program or the work that it does, and is a diagnostic with a quick fix. Where several apply to one term, the earlier is preferred. */
const SHRINKING: readonly Law[] = [
  deadComputation,
  duplicateComputation,
  bothFail,
  failsEarlier,
  failedTry,
  chooseUnit,
  failure,
  deadHandler,
  handlerIdempotent,
  letReturn,
  unusedHandler,
  handlePure,
  knownCase,
  deadStore,
  knownRead,
  mapFusion,
  failEarly,
  loopInvariant,
];

/** Each is a refactoring, offered on request. */
export const RESHAPING: readonly Law[] = [
  inlineValue,
  commute,
  letAssociative,
  pureLambdaHoist,
  handlerAssociative,
  chooseAssociative,
  evaluate,
  inlineCall,
  handlerScope,
  inlineOperation,
];

export interface Found<Kind extends Finding> {
  readonly law: Law;
  readonly finding: Kind;
}

export const isProposal = (found: Found<Finding>): found is Found<Proposal> => 'site' in found.finding;

export const isNearMiss = (found: Found<Finding>): found is Found<NearMiss> => !isProposal(found);

/** What the laws find in the terms that `isWanted` picks, outermost first. */
export function search(
  declaration: CheckedDeclaration,
  laws: readonly Law[],
  globals: Globals,
  isWanted?: (term: Term) => boolean,
): Found<Finding>[] {
  const searches = laws.map((law) => ({ law, look: law.search(declaration, globals) }));
  const found: Found<Finding>[] = [];
  for (const term of descendants(declaration.body)) {
    if (isWanted && !isWanted(term)) continue;
    for (const { law, look } of searches) {
      const findings = !law.forms || law.forms.includes(term.kind) ? look(term) : undefined;
      if (findings) for (const finding of [findings].flat()) if (finding) found.push({ law, finding });
    }
  }
  return found;
}

/** Where a shrinking law applies, or nearly does. On a host whose stack is too small for the search, nowhere. */
export function shrinkingIn(declaration: CheckedDeclaration): Found<Finding>[] {
  try {
    return search(declaration, SHRINKING, NO_GLOBALS);
  } catch (thrown) {
    if (isStackOverflow(thrown)) return [];
    throw thrown;
  }
}
