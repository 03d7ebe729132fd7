import type { LawName } from '../trusted/kernel/laws';
import type { Term } from '../trusted/syntax/tree';
import type { Span } from '../trusted/text/span';
import type { CheckedDeclaration } from './checked-declaration';
import type { EditBuilder } from './edit-builder';
import type { Globals } from './globals';

/** A place where a law seems to apply. It is only a proposal until the kernel has seen its edit. */
export interface Proposal {
  /** The term that is replaced. */
  readonly site: Term;
  /** Where the kernel finds it, if that is not the whole of `site`. */
  readonly redex?: Span;
  /** The second term that the kernel's law asks for, if it reaches over a distance. */
  readonly anchor?: Term;
  /** Another place that the diagnostic points to. */
  readonly related?: { readonly span: Span; readonly message: string };
  /** What is underlined, or for a refactoring, what the cursor must touch. */
  readonly span: Span;
  /** All of `span` goes, so it is faded. */
  readonly isDead?: boolean;
  readonly title: string;
  /** Why the law applies, in plain words. */
  readonly reason: string;
  /** What is in the way after all, if that depends on other declarations. */
  obstacleIn?(globals: Globals): string | undefined;
  /** Writes the edit. It is called only on demand, and again for each way of spelling it. */
  write(builder: EditBuilder): void;
}

/** A place where a law would apply, but for its condition. */
export interface NearMiss {
  readonly span: Span;
  /** As in "`x` is never used, but it is". */
  readonly although: string;
  /** As in "may perform `Print`". */
  readonly obstacle: string;
}

export type Finding = Proposal | NearMiss;

export interface Law {
  readonly name: LawName;
  /** The law's two sides, and its condition, for the certificate. */
  readonly statement: string;
  readonly condition?: string;
  /** The forms of its left side. Without them, it looks at every term. */
  readonly forms?: readonly Term['kind'][];
  /** Starts on a declaration. What it returns is given the terms, parents first and in the order of the text. */
  search(
    declaration: CheckedDeclaration,
    globals: Globals,
  ): (term: Term) => Finding | readonly (Finding | undefined)[] | undefined;
}
