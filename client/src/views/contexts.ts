// Each context of a derivation has a name, and is defined once.
import type { DerivationNode } from '../../../server/src/lsp/extensions';

export interface NamedContext {
  /** 0 is the context of the file's declarations, which is a plain Γ. */
  readonly number: number;
  readonly outer: NamedContext | undefined;
  readonly assumptions: readonly string[];
}

/** They are numbered level by level, so a folded tree has the first few. */
export function contextsOf(root: DerivationNode): Map<DerivationNode, NamedContext> {
  const known = new Map<string, NamedContext>();
  const extended = (outer: NamedContext, assumptions: readonly string[]): NamedContext => {
    const key = JSON.stringify([outer.number, assumptions]);
    if (assumptions.length > 0 && !known.has(key))
      known.set(key, { number: known.size + 1, outer, assumptions });
    return known.get(key) ?? outer;
  };
  const contexts = new Map([
    [root, extended({ number: 0, outer: undefined, assumptions: [] }, root.assumptions)],
  ]);
  for (const [step, context] of contexts)
    for (const premise of step.premises) contexts.set(premise, extended(context, premise.assumptions));
  return contexts;
}

/** Those that need a definition, in order. */
export const toDefine = (used: Iterable<NamedContext>): NamedContext[] =>
  [...new Set(used)].filter(({ number }) => number > 0).sort((a, b) => a.number - b.number);

export const nameOf = ({ number }: NamedContext): string =>
  `Γ${number === 0 ? '' : String(number).replace(/\d/g, (digit) => '₀₁₂₃₄₅₆₇₈₉'.charAt(Number(digit)))}`;
