// Terms are locally nameless: bound variables are de Bruijn indices, and a free variable carries its type.
// So the type of a term does not depend on a context, and can be remembered. Subterms are shared freely,
// and no traversal recurses, since a normal form can be far deeper than any text.
import { TERM_SORT, type FunctionalSymbol } from '../plan';

/** The address of a node in a `Heap`, or, if negative, a bound variable. It is never 0. */
export type Term = number & { readonly brand: 'Term' };

export const bound = (index: number): Term => (-1 - index) as Term;
export const isBound = (term: Term): boolean => term < 0;
export const indexOf = (variable: Term): number => -1 - variable;

/** A heap has one for each symbol and choice of names. */
export interface ApplicationHead {
  readonly kind: 'apply';
  readonly id: number;
  readonly symbol: FunctionalSymbol;
  /** For each argument, the names of the variables that it binds. They matter for printing only. */
  readonly names: readonly (readonly string[])[];
}

export interface VariableHead {
  readonly kind: 'free';
  readonly name: string;
  readonly sort: string;
  /** A stand-in takes the place of a definition that has an error. Nothing is concluded from it or a hole being stuck. */
  readonly role: 'variable' | 'stand-in' | 'hole';
}

export type Head = ApplicationHead | VariableHead | { readonly kind: 'bound' };

export const bindersAt = ({ names }: ApplicationHead, position: number): number =>
  names[position]?.length ?? 0;

/** A term that outlives its heap, as a definition or its type does. */
export type StoredTerm = StoredNode | { readonly head: { readonly kind: 'bound' }; readonly index: number };

/** `Heap` says what the measures are. */
export interface StoredNode {
  readonly head: Omit<ApplicationHead, 'id'> | VariableHead;
  readonly loose: number;
  readonly newest: number;
  readonly size: number;
  readonly hash: number;
  readonly isNumeral: boolean;
  /** The arguments of an application, or the type of a variable if that is known. */
  readonly parts: readonly StoredTerm[];
}

export const mix = (hash: number, part: number): number => {
  const product = Math.imul(hash ^ part, 0x2c1b3c6d);
  return ((product ^ (product >>> 15)) + 0x9e37) >> 1;
};

let serial = 0;

/** A new variable. If it is a term, it has a type unless it is a stand-in or a hole. */
export function free(
  name: string,
  type: StoredTerm | undefined,
  sort = TERM_SORT,
  role: VariableHead['role'] = 'variable',
): StoredNode {
  serial++;
  return {
    head: { kind: 'free', name, sort, role },
    loose: 0,
    newest: serial,
    size: 1,
    hash: mix(2, serial << 2),
    isNumeral: false,
    parts: type ? [type] : [],
  };
}

/** Below this size it is cheaper to traverse a shared term again than to remember it. */
export const WORTH_REMEMBERING = 16;
