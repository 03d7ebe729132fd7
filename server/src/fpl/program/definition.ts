import type { Location } from '../../language-api/results';
import type { StoredTerm } from '../engine/term';
import type { FunctionalSymbol, Sort } from '../plan';

/** A name that `let` or `assume` declares. */
export interface Definition {
  readonly kind: 'let' | 'assume';
  readonly name: string;
  /** What the name stands for: its value, the assumed variable, or a stand-in if the item has an error or a hole. */
  readonly term: StoredTerm;
  readonly sort?: string;
  readonly type?: StoredTerm;
}

/** A variable that an argument binds. */
export interface Local {
  readonly kind: 'local';
  readonly name: string;
}

export type Target = Definition | Local | FunctionalSymbol | Sort;

export const isSymbol = (target: Target): target is FunctionalSymbol => !('kind' in target);

export const isDefinition = (target: Target): target is Definition =>
  !isSymbol(target) && (target.kind === 'let' || target.kind === 'assume');

export interface ScopeEntry {
  readonly definition: Definition;
  /** Of its name. */
  readonly place: Location;
}

/** The definitions before an item, imported ones among them. */
export type Scope = ReadonlyMap<string, ScopeEntry>;
