// Terms are locally nameless: bound variables are de Bruijn indices, and a free variable carries its type.
// So the type of a term does not depend on a context, and can be remembered. Subterms are shared freely,
// and no traversal recurses, since a normal form can be far deeper than any text.
import type { FunctionalSymbol } from '../plan';

interface Measures {
  /** One more than the greatest index that points outside the term. */
  readonly loose: number;
  /** The greatest serial number of a free variable in it, or 0. */
  readonly newest: number;
  /** Its nodes, were it written out. */
  readonly size: number;
  /** Equal for terms that differ in bound names only. */
  readonly hash: number;
}

export interface Bound extends Measures {
  readonly kind: 'bound';
  readonly index: number;
}

export interface Free extends Measures {
  readonly kind: 'free';
  readonly name: string;
  /** Unknown only for a stand-in. */
  readonly type: Term | undefined;
  /** It takes the place of a definition that has an error, so nothing is concluded from its being stuck. */
  readonly isStandIn: boolean;
}

export interface Application extends Measures {
  readonly kind: 'apply';
  readonly symbol: FunctionalSymbol;
  readonly args: readonly Term[];
  /** For each argument, the names of the variables that it binds; it may be empty if none binds any. The names matter for printing only. */
  readonly names: readonly (readonly string[])[];
  /** The normal form that the normalizer with the number `normalizer` found. */
  normal: Term | undefined;
  normalizer: number;
}

export type Term = Bound | Free | Application;

const mix = (hash: number, part: number): number => {
  const product = Math.imul(hash ^ part, 0x2c1b3c6d);
  return ((product ^ (product >>> 15)) + 0x9e37) >> 1;
};

const boundVariables: Bound[] = [];

export const bound = (index: number): Bound =>
  (boundVariables[index] ??= {
    kind: 'bound',
    loose: index + 1,
    newest: 0,
    size: 1,
    hash: mix(1, index << 2),
    index,
  });

let serial = 0;

export function free(name: string, type: Term | undefined, isStandIn = false): Free {
  serial++;
  return {
    kind: 'free',
    loose: 0,
    newest: serial,
    size: 1,
    hash: mix(2, serial << 2),
    name,
    type,
    isStandIn,
  };
}

export function apply(
  symbol: FunctionalSymbol,
  args: readonly Term[],
  names: Application['names'],
): Application {
  let loose = 0;
  let newest = 0;
  let size = 1;
  let hash = mix(3, symbol.id << 2);
  let position = 0;
  for (const argument of args) {
    loose = Math.max(loose, argument.loose - (names[position++]?.length ?? 0));
    newest = Math.max(newest, argument.newest);
    size += argument.size;
    hash = mix(mix(hash, 0), argument.hash);
  }
  return { kind: 'apply', loose, newest, size, hash, symbol, args, names, normal: undefined, normalizer: 0 };
}

export const bindersAt = (term: Application, position: number): number => term.names[position]?.length ?? 0;

export const withArguments = (term: Application, args: readonly Term[]): Application =>
  args.every((argument, position) => argument === term.args[position])
    ? term
    : apply(term.symbol, args, term.names);

/** Below this size it is cheaper to traverse a shared term again than to remember it. */
export const WORTH_REMEMBERING = 16;
