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
  private readonly globals = new Map<Global, string>();
  private inner = new Namespace();
  private locals = new Map<Local, string>();

  constructor(reserved: readonly string[]) {
    this.top = new Namespace(reserved);
  }

  /** A procedure is closed, so its variables are named afresh. */
  enterProcedure(): void {
    [this.inner, this.locals] = [new Namespace([], this.top), new Map()];
  }

  /** A global must be named before any local is, unless its hint has a `$` in the middle, as no local's has. */
  of(variable: Local | Global): string {
    const given: Map<Local | Global, string> = variable.kind === 'global' ? this.globals : this.locals;
    if (!given.has(variable))
      given.set(variable, (variable.kind === 'global' ? this.top : this.inner).take(variable.hint));
    return given.get(variable) as string;
  }
}
