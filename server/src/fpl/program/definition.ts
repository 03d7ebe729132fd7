import type { StoredTerm } from '../engine/term';
import type { FunctionalSymbol } from '../plan';
import type { Span } from '../../trusted/text/span';

/** A name that `let` or `assume` declares. */
export interface Definition {
  readonly kind: 'let' | 'assume';
  readonly name: string;
  /** What the name stands for: its value, the assumed variable, or a stand-in if the item has an error. */
  readonly term: StoredTerm;
  readonly sort?: string;
  readonly type?: StoredTerm;
}

/** A variable that an argument binds. */
export interface Local {
  readonly kind: 'local';
  readonly name: string;
}

export type Target = Definition | Local | FunctionalSymbol;

export const isSymbol = (target: Target): target is FunctionalSymbol => !('kind' in target);

/** The definitions before an item, each with the place of its name in the file. */
export type Scope = ReadonlyMap<string, { readonly definition: Definition; readonly span: Span }>;
