// Identifiers. A name from the program keeps its spelling unless JavaScript or another name has taken it.
import { isBareKey } from '../expressions';
import type { Global, Local } from '../ir';

const RESERVED =
  `arguments await break case catch class const continue debugger default delete do else enum eval
  export extends false finally for function if implements import in instanceof interface let new null package
  private protected public return static super switch this throw true try typeof undefined var void while with
  yield Math __proto__`.split(/\s+/);

/** Whatever a hint holds, this is an identifier. */
function identifierFor(hint: string): string {
  const letters = hint.normalize('NFKC').replace(/[^\p{ID_Continue}$]/gu, '_');
  return /^[\p{ID_Start}$_]/u.test(letters) ? letters : `_${letters}`;
}

/** An entry of `export { … }`. */
export const exportedAs = (local: string, name: string): string =>
  `${local} as ${isBareKey(name) ? name : JSON.stringify(name)}`;

export class Namespace {
  private readonly taken: Set<string>;
  private readonly counts = new Map<string, number>();

  constructor(
    reserved: readonly string[] = [],
    private readonly outer?: Namespace,
  ) {
    this.taken = new Set(outer ? reserved : [...RESERVED, ...reserved]);
  }

  take(hint: string): string {
    const base = identifierFor(hint);
    const isNumbered = base.endsWith('$');
    for (let count = (this.counts.get(base) ?? 0) + 1; ; count++) {
      const name = isNumbered ? base + count : count === 1 ? base : `${base}_${count}`;
      if (this.has(name)) continue;
      this.counts.set(base, count);
      this.taken.add(name);
      return name;
    }
  }

  private has(name: string): boolean {
    return this.taken.has(name) || (this.outer?.has(name) ?? false);
  }
}

export class Names {
  private readonly top: Namespace;
  private readonly scopes = new Map<object, Namespace>();
  private readonly given = new Map<Local | Global, string>();

  constructor(reserved: readonly string[]) {
    this.top = new Namespace(reserved);
  }

  /** A global must be named before any local is, unless its hint has a `$` in the middle, as no local's has. */
  of(variable: Local | Global): string {
    let name = this.given.get(variable);
    if (name === undefined) {
      name = (variable.kind === 'global' ? this.top : this.namespaceOf(variable.scope)).take(variable.hint);
      this.given.set(variable, name);
    }
    return name;
  }

  private namespaceOf(scope: object): Namespace {
    if (!this.scopes.has(scope)) this.scopes.set(scope, new Namespace([], this.top));
    return this.scopes.get(scope) as Namespace;
  }
}
