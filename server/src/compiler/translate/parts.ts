import type { Part, Untyped } from '../../trusted/core/erase';

/** The hint for a value that nothing uses. */
export const UNUSED = '_';

/** A closure nests one arrow function for each. */
const MOST_PARAMETERS = 32;

export const partOf = (term: Untyped, index: number): Part => term.parts[index] as Part;

/** What to call the whole value that a binder takes. */
export const hintOf = ({ binds, pattern }: Part): string | undefined =>
  !pattern ? binds[0]?.name : pattern.kind === 'constant' ? UNUSED : undefined;

/** The functions that stand directly inside each other, outermost first. They become one procedure. */
export function parametersOf(term: Untyped): Part[] {
  const parts: Part[] = [];
  for (
    let inner = term;
    inner.kind === 'lambda' && parts.length < MOST_PARAMETERS;
    inner = partOf(inner, 0).term
  )
    parts.push(partOf(inner, 0));
  return parts;
}

export function subtermsOf(root: Untyped): Untyped[] {
  const terms = [root];
  for (const { parts } of terms) for (const { term } of parts) terms.push(term);
  return terms;
}
