// A checked declaration, and the questions that the laws ask about its terms.
import type { Facts, Local, LocalValue, Occurrence } from '../check/facts';
import { quoteAt } from '../syntax/excerpt';
import { childrenOf, descendants, erased } from '../syntax/walk';
import type { Footprint } from '../trusted/kernel/conditions';
import type { Dialect } from '../trusted/syntax/dialect';
import { namesOf } from '../trusted/syntax/forms';
import type { Binder, Name, Term, TermOf } from '../trusted/syntax/tree';
import { encloses, type Span } from '../trusted/text/span';
import { ANY } from '../trusted/types/grade';
import { resolve } from '../trusted/types/row';

/** A `let`, or a sequence, which is a `let` with no name. */
export type Binding = TermOf<'let' | 'sequence'>;

export const isBinding = (term: Term): term is Binding => term.kind === 'let' || term.kind === 'sequence';

export const isFail = (term: Term): boolean => erased(term).kind === 'fail';

/** The local name that would hide this one: for `list.map`, it is `list`. */
export const hiderOf = (name: Name): string => (name.qualified?.qualifier ?? name).text;

export class CheckedDeclaration {
  private parents: Map<Term, Term> | undefined;

  constructor(
    readonly text: string,
    readonly dialect: Dialect,
    readonly body: Term,
    readonly facts: Facts,
  ) {}

  /**
   * An ascribed row is taken at its word, though the term may do less. A variable that was open when the term
   * was checked counts as open, whatever it was solved to.
   */
  footprint(term: Term): Footprint {
    const [whole, inner] = [term, erased(term)].map((part) => this.facts.terms.get(part));
    if (!whole || !inner) return { labels: [], open: true, grade: ANY };
    const { row, grade } = whole.effect;
    return { labels: resolve(row).labels, open: whole.isOpen || inner.isOpen, grade };
  }

  /** The value that a `let` or a parameter binds. */
  local(binder: Name): LocalValue | undefined {
    const referent = this.facts.referents.get(binder);
    return referent?.kind === 'value' ? referent : undefined;
  }

  /** The values that a `let` or a parameter binds, from left to right. */
  localsOf(binder: Binder | Binding): LocalValue[] {
    return 'name' in binder ? namesOf(binder).flatMap((name) => this.local(name) ?? []) : [];
  }

  usesOf(binder: Binder | Binding): readonly Name[] {
    return this.localsOf(binder).flatMap(({ uses }) => uses);
  }

  isUsedIn(binder: Binder, span: Span): boolean {
    return this.localsOf(binder).some(({ uses }) => uses.some((use) => encloses(span, use)));
  }

  /** The terms that use what `binding` binds. */
  variablesOf(binding: Binding): TermOf<'variable'>[] {
    const uses = new Set(this.usesOf(binding));
    return [...descendants(binding.body)].filter(
      (term): term is TermOf<'variable'> => term.kind === 'variable' && uses.has(term.name),
    );
  }

  /** The mentions in `span` of what is bound outside it. */
  freeIn(span: Span): Occurrence[] {
    return this.facts.occurrences.filter(
      ({ name, referent }) =>
        encloses(span, name) && (referent.kind === 'global' || !encloses(span, referent.name)),
    );
  }

  /** Whether a term uses a local that is bound from `start` on, and outside the term. */
  usesBoundSince(term: Term, start: number): boolean {
    for (const part of descendants(term)) {
      const binder = part.kind === 'variable' && this.local(part.name)?.name;
      if (binder && binder.start >= start && !encloses(term, binder)) return true;
    }
    return false;
  }

  /** The local that a term is the name of. */
  namedBy(written: Term): LocalValue | undefined {
    const term = erased(written);
    return term.kind === 'variable' ? this.local(term.name) : undefined;
  }

  /** Those of some locals whose names, if they were in scope, would capture a free name of one of `spans`. */
  capturing(locals: readonly LocalValue[], spans: readonly Span[]): LocalValue[] {
    const free = spans.flatMap((span) => this.freeIn(span));
    return locals.filter((local) =>
      free.some(({ name, referent }) => hiderOf(name) === local.name.text && referent !== local),
    );
  }

  /** The locals that hide, at a term, what some mentions mean where they are. */
  hiding(mentions: readonly Occurrence[], term: Term): Local[] {
    return mentions.flatMap(({ name, referent }) => {
      const namesakes = [...this.localsAt(term, hiderOf(name))];
      const place = namesakes.findIndex((local) => local === referent);
      return place < 0 ? namesakes : namesakes.slice(0, place);
    });
  }

  /** The locals of this name that are in scope at a term, innermost first. */
  *localsAt(term: Term, name: string): Generator<Local> {
    for (let scope = this.facts.terms.get(term)?.scope; scope; scope = scope.outer) {
      if (scope.local.name.text === name) yield scope.local;
    }
  }

  parentOf(term: Term): Term | undefined {
    if (!this.parents) {
      this.parents = new Map();
      for (const parent of descendants(this.body))
        for (const child of childrenOf(parent)) this.parents.set(child, parent);
    }
    return this.parents.get(term);
  }

  /** What a `let` binds, for a message. */
  quoteBinder({ name, pattern }: Binder): string {
    return quoteAt(this.text, pattern ?? name);
  }

  /** A piece of the program, for a message. */
  quote(piece: Span | Term): string {
    if ('kind' in piece && piece.kind === 'function' && piece.style === 'equation') return 'the function';
    const span = 'kind' in piece && piece.kind === 'group' ? piece.inner : piece;
    return quoteAt(this.text, span);
  }
}
