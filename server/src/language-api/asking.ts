// Asks in steps where a language has them, and in one where it has not.
import type { Work } from '../trusted/work';
import type { LanguageDocument, LongQuery, Query, InSteps } from './document';
import type { CodeAction, FileEdit, Optimization } from './results';

/** Gives `undefined` if the language lacks the feature. */
export function* asking<Name extends LongQuery>(
  document: LanguageDocument,
  name: Name,
  ...given: Parameters<Query<Name>>
): Work<ReturnType<Query<Name>> | undefined> {
  const inSteps: InSteps[Name] | undefined = document.stepwise?.[name];
  if (inSteps) return yield* inSteps(...given);
  const atOnce = document[name] as ((...all: typeof given) => ReturnType<Query<Name>>) | undefined;
  return atOnce?.apply(document, given);
}

export function* editsOf(action: CodeAction): Work<readonly FileEdit[]> {
  return action.editing ? yield* action.editing() : action.edits();
}

export function* certificateOf(optimization: Optimization): Work<string> {
  return optimization.certifying ? yield* optimization.certifying() : optimization.certificate();
}
