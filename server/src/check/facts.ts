// What the checker records about one item, for the editor, the optimizer and the typed core.
import type { Coercion, Opening, Performance } from '../trusted/core/annotations';
import type { UntypedPattern } from '../trusted/core/erase';
import type { Namespace } from '../trusted/names/definition';
import type { Clause, ComputationSyntax, Name, Parameter, Pattern, Term } from '../trusted/syntax/tree';
import type { Span } from '../trusted/text/span';
import { EffectType } from '../trusted/types/declared';
import type { Effect } from '../trusted/types/effect';
import type { Grade } from '../trusted/types/grade';
import { isBuiltInName, keyOf, type Label, type LabelKey } from '../trusted/types/label';
import type { Row, RowVariable } from '../trusted/types/row';
import { UNKNOWN, type Computation, type Scheme, type Type, type TypeVariable } from '../trusted/types/type';
import type { Entry, HandlerSummary } from './environment';

export interface LocalValue {
  readonly kind: 'value';
  readonly name: Name;
  readonly role: 'parameter' | 'let' | 'continuation' | 'pattern';
  readonly scheme: Scheme;
  readonly handler: HandlerSummary | undefined;
  readonly uses: Name[];
}

export interface LocalType {
  readonly kind: 'type';
  readonly name: Name;
  readonly variable: TypeVariable;
}

export interface LocalRow {
  readonly kind: 'row';
  readonly name: Name;
  readonly variable: RowVariable;
}

export type Local = LocalValue | LocalType | LocalRow;

export interface Global {
  readonly kind: 'global';
  readonly namespace: Namespace;
  /** This item declares it. */
  readonly isOwn: boolean;
  /** `undefined` if this item declares it, or none does. */
  readonly entry: Entry | undefined;
}

export type Referent = Local | Global;

export interface Occurrence {
  readonly name: Name;
  readonly referent: Referent;
  readonly isDefinition: boolean;
  readonly scope: Scope | undefined;
}

/** The local names in scope, innermost first. Shadowed ones are still in the list. */
export interface Scope {
  readonly local: Local;
  readonly outer: Scope | undefined;
}

/** The term that brings a label, or the variable, into a row. */
export interface Origin {
  readonly term: Term;
  readonly span: Span;
  /** Why it has `div`, where it is not a call, or why a handler does not take its label. */
  readonly reason?: string;
}

/** An own row and a grade, with where they come from. */
export interface OwnEffect extends Effect {
  /** The first origin of each label. */
  readonly origins: ReadonlyMap<LabelKey, Origin>;
  /** The origin of the variable, and so of the labels that solving it brings. */
  readonly tailOrigin: Origin | undefined;
  /** Alef: the row after unification with its neighbours, where that says more than the own row. */
  readonly full: Row | undefined;
  /** An error or a hole is inside, so the grade is a guess. `atBest` is what no way of mending it can narrow. */
  readonly unsure: { readonly atBest: Grade } | undefined;
}

export interface Typed {
  readonly type: Type;
  readonly effect: OwnEffect;
}

/** The type, row and grade that a place allows, and who says so. */
export interface Allowance {
  readonly computation: Computation;
  readonly source: Source;
}

/** Where an expectation comes from. */
export interface Source {
  /** As in "the signature of `f`". */
  readonly description: string;
  readonly span: Span | undefined;
  /** It is a rule of the language that allows no effect here, so there is no row to change. */
  readonly mustBePure?: boolean;
}

export interface Expected {
  readonly type: Type;
  readonly source: Source | undefined;
}

export const expecting = (type: Type): Expected => ({ type, source: undefined });

/** What a part of a term with an error is checked against, so that it reports only errors of its own. */
export const ANYTHING = expecting(UNKNOWN);

export const sourceOf = ({ source }: Expected): Source =>
  source ?? { description: 'the expected type', span: undefined };

export interface TermFact extends Typed {
  /** `type` is the term's own, before it is fitted to this. */
  readonly expected: Type | undefined;
  readonly scope: Scope | undefined;
  readonly opening: Opening | undefined;
  /** When the term was checked, its row had a variable that could come to stand for anything. */
  readonly isOpen: boolean;
}

/** A label that a row lacks, for the repair that adds it. */
export interface MissingLabel {
  readonly label: Label;
  /** The span of the error. */
  readonly span: Span;
  /** The very object that `Facts.rows` has as a key, if the program wrote the row. */
  readonly row: Row;
}

/** The names that a diagnostic proposes in place of the text at its span. */
export interface Suggestion {
  readonly span: Span;
  readonly names: readonly string[];
}

export class Facts {
  readonly terms = new Map<Term, TermFact>();
  /** For a parameter, the type of its function from that parameter on. */
  readonly parameters = new Map<Parameter, Type>();
  /** Every name, in no particular order. */
  readonly occurrences: Occurrence[] = [];
  /** What each binding or mention of a local name stands for. */
  readonly referents = new Map<Name, Referent>();
  /** For a variable, the rows at which it is used. For a type application or a package, the type. */
  readonly instances = new Map<Term, readonly Row[] | Type>();
  /** The written computation type that each row comes from. */
  readonly rows = new Map<Row, ComputationSyntax>();
  readonly coercions = new Map<Term | Parameter, readonly Coercion[]>();
  /** For an operator, the type of its operands. For an inline handler, its own. */
  readonly operandTypes = new Map<Term, Type>();
  readonly performances = new Map<Term, Performance>();
  readonly clauseVariables = new Map<Clause, readonly TypeVariable[]>();
  /** The type that each pattern is matched against. */
  readonly patterns = new Map<Pattern, Type>();
  /** For a `case` that misses values, patterns for some of them. */
  readonly missingArms = new Map<Term, readonly UntypedPattern[]>();
  readonly missingLabels: MissingLabel[] = [];
  readonly suggestions: Suggestion[] = [];

  /** The type of a term at the type arguments that are inferred for it. */
  typeInUse(term: Term): Type | undefined {
    return (
      this.coercions.get(term)?.findLast(({ kind }) => kind === 'instantiate')?.type ??
      this.terms.get(term)?.type
    );
  }

  /** What a global name stands for, if it is declared. */
  entryAt(name: Name): Entry | undefined {
    const referent = this.referents.get(name);
    return referent?.kind === 'global' ? referent.entry : undefined;
  }

  /** The label that a name in a row is, or that an operation performs, whatever its arguments. */
  labelAt(name: Name): Label | undefined {
    const entry = this.entryAt(name);
    const effect =
      entry?.namespace === 'effect'
        ? entry.effect
        : entry?.namespace === 'operation'
          ? entry.owner
          : undefined;
    if (effect instanceof EffectType) return { effect, arguments: [] };
    return isBuiltInName(name.text) ? name.text : undefined;
  }

  /** Whether a name in a row, or that of an operation, is about a label. */
  names(name: Name, label: Label): boolean {
    const own = this.labelAt(name);
    return own !== undefined && keyOf(own) === keyOf(label);
  }
}
