import { present } from '../faults';
import type { FunctionalSymbol, Template } from '../plan';
import { ShardedMap } from './sharded-map';
import {
  bindersAt,
  bound,
  free,
  indexOf,
  isBound,
  mix,
  type ApplicationHead,
  type Head,
  type StoredNode,
  type StoredTerm,
  type Term,
  type VariableHead,
} from './term';
import { Words } from './words';

/** The words of a node, after its header. */
const enum Field {
  Loose = 1,
  Newest,
  Size,
  Hash,
  Normal,
  Parts,
}

/** A header has the number of the node's head, above a bit for numerals and two that count its parents up to two. */
const enum Header {
  FlagBits = 3,
  Shared = 1 << 1,
  Numeral = 1 << 2,
}

/** Past this a size grows by one for each level, so that it fits a word and still tells terms apart. */
const COUNTLESS = 1 << 29;

const BOUND: Head = { kind: 'bound' };

/**
 * The terms of one task, packed into words and freed all at once. As objects, the millions of nodes that the
 * limits allow would take five times the memory, and the collector would stop the server for a second at a time.
 */
export class Heap {
  /** Whether a hole or a stand-in has been loaded. If not, a search need not look for one at each step. */
  hasUnfinished = false;
  /** The arguments of applications that are being built. Each traversal leaves those below its own alone. */
  readonly operands = new Words<Term>();
  /** The stack of the traversals, shared in the same way. */
  readonly frames = new Words();
  private readonly words = new Words();
  private readonly heads: Head[] = [];
  private readonly applicationHeads = new Map<FunctionalSymbol | string, ApplicationHead>();
  /** The head that each part of a rule was last built with, which is likely to be the next. */
  readonly recentHeads = new Map<Template, ApplicationHead>();
  private readonly loaded = new ShardedMap<StoredNode, Term>();
  private readonly origins = new ShardedMap<Term, StoredNode>();

  constructor() {
    this.words.push(0);
  }

  head(term: Term): Head {
    return isBound(term) ? BOUND : (this.heads[this.words.get(term) >> Header.FlagBits] ?? BOUND);
  }

  application(term: Term): ApplicationHead | undefined {
    const head = this.head(term);
    return head.kind === 'apply' ? head : undefined;
  }

  variable(term: Term): VariableHead | undefined {
    const head = this.head(term);
    return head.kind === 'free' ? head : undefined;
  }

  argument(term: Term, position: number): Term {
    return (this.words.get(term + Field.Parts + position) || this.loadPart(term, position)) as Term;
  }

  argumentsOf(term: Term): Term[] {
    return this.application(term)?.names.map((_, position) => this.argument(term, position)) ?? [];
  }

  /** Only a term has one, and that of a stand-in or a hole may be unknown. */
  typeOf(variable: Term): Term | undefined {
    const isKnown = this.words.get(variable + Field.Parts) !== 0 || this.origins.get(variable)?.parts.length;
    return isKnown ? this.argument(variable, 0) : undefined;
  }

  /** Of anything but a bound variable. */
  sortOf(term: Term): string | undefined {
    return this.application(term)?.symbol.sort ?? this.variable(term)?.sort;
  }

  /** One more than the greatest index that points outside the term. */
  loose(term: Term): number {
    return isBound(term) ? indexOf(term) + 1 : this.words.get(term + Field.Loose);
  }

  /** The greatest serial number of a free variable in it, or 0. */
  newest(term: Term): number {
    return isBound(term) ? 0 : this.words.get(term + Field.Newest);
  }

  /** Its nodes, were it written out. */
  size(term: Term): number {
    return isBound(term) ? 1 : this.words.get(term + Field.Size);
  }

  /** Equal for terms that differ in bound names only. */
  hash(term: Term): number {
    return isBound(term) ? mix(1, indexOf(term) << 2) : this.words.get(term + Field.Hash);
  }

  /** If not, a traversal meets it again only by meeting its parent again, and need not remember it. */
  isShared(term: Term): boolean {
    return isBound(term) || (this.words.get(term) & Header.Shared) !== 0;
  }

  /** Whether it is successors of zero, in a language with numerals. Its value is then one less than its size. */
  isNumeral(term: Term): boolean {
    return !isBound(term) && (this.words.get(term) & Header.Numeral) !== 0;
  }

  /** Of an application, if it has been found. */
  normalForm(term: Term): Term | undefined {
    return (this.words.get(term + Field.Normal) as Term) || undefined;
  }

  setNormalForm(term: Term, normal: Term): void {
    this.words.set(term + Field.Normal, normal);
  }

  /** `names` may be left out if the symbol binds nothing. */
  headFor(symbol: FunctionalSymbol, names?: ApplicationHead['names']): ApplicationHead {
    const key = names?.some(({ length }) => length > 0) ? `${symbol.id} ${names.join(' ')}` : symbol;
    let head = this.applicationHeads.get(key);
    if (!head) {
      head = {
        kind: 'apply',
        id: this.heads.length,
        symbol,
        names: names ?? symbol.parameters.map(() => []),
      };
      this.heads.push(head);
      this.applicationHeads.set(key, head);
    }
    return head;
  }

  apply(head: ApplicationHead, args: readonly Term[]): Term {
    for (const argument of args) this.operands.push(argument);
    return this.applyToOperands(head);
  }

  /** Takes its arguments off `operands`. */
  applyToOperands(head: ApplicationHead): Term {
    const { operands, words } = this;
    const arity = head.names.length;
    const first = (operands.length -= arity);
    let loose = 0;
    let newest = 0;
    let size = 1;
    let largest = COUNTLESS;
    let hash = mix(3, head.symbol.id << 2);
    for (let position = 0; position < arity; position++) {
      const argument = operands.get(first + position);
      const argumentSize = this.size(argument);
      loose = Math.max(loose, this.loose(argument) - bindersAt(head, position));
      newest = Math.max(newest, this.newest(argument));
      size += argumentSize;
      largest = Math.max(largest, argumentSize);
      hash = mix(mix(hash, 0), this.hash(argument));
      if (!this.isShared(argument)) words.set(argument, words.get(argument) + 1);
    }
    const isNumeral = head.symbol.isInNumerals && (arity === 0 || this.isNumeral(operands.get(first)));
    const term = this.allocate(
      (head.id << Header.FlagBits) | (isNumeral ? Header.Numeral : 0),
      loose,
      newest,
      Math.min(size, largest + 1),
      hash,
    );
    for (let position = 0; position < arity; position++) words.push(operands.get(first + position));
    return term;
  }

  /** The application with its arguments taken off `operands`: itself, if they are the same. */
  withOperands(term: Term, head: ApplicationHead): Term {
    const arity = head.names.length;
    const first = this.operands.length - arity;
    for (let position = 0; position < arity; position++) {
      if (this.operands.get(first + position) !== this.argument(term, position))
        return this.applyToOperands(head);
    }
    this.operands.length = first;
    return term;
  }

  /** A new variable, for this heap only. */
  assume(name: string, type: Term | undefined, sort?: string, role?: VariableHead['role']): Term {
    const variable = this.copy(free(name, undefined, sort, role));
    if (type) this.words.set(variable + Field.Parts, type);
    return variable;
  }

  /** The parts are loaded only when they are looked at, so to use a large definition costs nothing. */
  load(stored: StoredTerm): Term {
    if ('index' in stored) return bound(stored.index);
    let term = this.loaded.get(stored);
    if (!term) this.link((term = this.copy(stored)), stored);
    return term;
  }

  /** What it was loaded from, or stored as. */
  originOf(term: Term): StoredNode | undefined {
    return this.origins.get(term);
  }

  link(term: Term, stored: StoredNode): void {
    this.loaded.set(stored, term);
    this.origins.set(term, stored);
  }

  private loadPart(term: Term, position: number): Term {
    const part = this.load(present(this.origins.get(term)?.parts[position]));
    this.words.set(term + Field.Parts + position, part);
    return part;
  }

  /** It counts as shared, since its other parents may not have been loaded yet. */
  private copy({ head, loose, newest, size, hash, isNumeral }: StoredNode): Term {
    const id = head.kind === 'apply' ? this.headFor(head.symbol, head.names).id : this.heads.push(head) - 1;
    if (head.kind === 'free' && head.role !== 'variable') this.hasUnfinished = true;
    const flags = Header.Shared | (isNumeral ? Header.Numeral : 0);
    const term = this.allocate((id << Header.FlagBits) | flags, loose, newest, size, hash);
    for (let parts = head.kind === 'apply' ? head.names.length : 1; parts > 0; parts--) this.words.push(0);
    return term;
  }

  private allocate(header: number, loose: number, newest: number, size: number, hash: number): Term {
    const { words } = this;
    const term = words.length as Term;
    words.push(header);
    words.push(loose);
    words.push(newest);
    words.push(size);
    words.push(hash);
    words.push(0);
    return term;
  }
}
