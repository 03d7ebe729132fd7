// What a rewriter may ask about the other declarations, of this file and of those that it imports.
import { erased, pathTo } from '../syntax/walk';
import type { Value } from '../trusted/machine/value';
import type { DefinitionId, Namespace } from '../trusted/names/definition';
import type { Term } from '../trusted/syntax/tree';
import type { CheckedDeclaration } from './checked-declaration';

export interface Globals {
  /** What a name means in the declaration at hand. */
  resolve(namespace: Namespace, name: string): DefinitionId | undefined;
  /** A name that means a definition in the declaration at hand, if there is one. */
  nameOf(id: DefinitionId): string | undefined;
  /** That of a value which is not recursive. */
  declarationOf(id: DefinitionId): CheckedDeclaration | undefined;
  /** Runs a pure term that has no local names. */
  valueOf(term: Term): { readonly value: Value } | 'too long' | undefined;
}

/** A diagnostic outlives edits of other declarations, so the search for one may not look into them. */
export const NO_GLOBALS: Globals = {
  resolve: () => undefined,
  nameOf: () => undefined,
  declarationOf: () => undefined,
  valueOf: () => undefined,
};

export interface Known {
  readonly home: CheckedDeclaration;
  readonly term: Term;
}

/** What a name stands for, through any chain of names. Any other term stands for itself. */
export function known(home: CheckedDeclaration, written: Term, globals: Globals): Known {
  const term = erased(written);
  if (term.kind !== 'variable') return { home, term };
  const [binder, entry] = [home.local(term.name)?.name, home.facts.entryAt(term.name)];
  const binding = binder && pathTo(home.body, binder.start, binder.end).at(-1);
  if (binding?.kind === 'let' && binding.name === binder) return known(home, binding.bound, globals);
  const declaration = entry && globals.declarationOf(entry.id);
  return declaration ? known(declaration, declaration.body, globals) : { home, term };
}
