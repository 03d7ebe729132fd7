// The syntax of both languages. Spans count from the start of the item that holds them.
import type { Span } from '../../trusted/text/span';

export interface Name {
  /** In Unicode normal form C. */
  readonly text: string;
  readonly span: Span;
}

export type TermSyntax = HeadedSyntax | SubstitutionSyntax | ChainSyntax | HoleSyntax;

/** `name` or `name(arguments)`. */
export interface HeadedSyntax {
  readonly kind: 'headed';
  readonly name: Name;
  readonly args?: readonly ArgumentSyntax[];
  /** If it was made from a chain, the operator that stands at the span of `name`. */
  readonly operator?: string;
  readonly span: Span;
}

/** Operands with operators between them. Only the language says how they group: see `notation.ts`. */
export interface ChainSyntax {
  readonly kind: 'chain';
  /** They bind nothing, and their spans take in their parentheses. */
  readonly operands: readonly ArgumentSyntax[];
  readonly operators: readonly Name[];
  readonly span: Span;
}

/** `?name`. */
export interface HoleSyntax {
  readonly kind: 'hole';
  readonly name: Name;
  readonly span: Span;
}

export interface SubstitutionSyntax {
  readonly kind: 'substitution';
  readonly body: TermSyntax;
  readonly variable: Name;
  readonly value: TermSyntax;
  readonly span: Span;
}

export interface ArgumentSyntax {
  readonly binders: readonly Name[];
  readonly body: TermSyntax;
  readonly span: Span;
}

export interface ParameterSyntax {
  readonly sort: Name;
  /** A number of terms, or the sort of each variable. */
  readonly binders: number | readonly Name[];
  readonly isLazy: boolean;
  readonly span: Span;
}

export interface SymbolSyntax {
  readonly name: Name;
  readonly parameters: readonly ParameterSyntax[];
  readonly sort: Name;
}

export interface JudgementDeclarationSyntax {
  readonly name: Name;
  readonly parameters: readonly ParameterSyntax[];
  readonly output?: Name;
}

export type Associativity = 'left' | 'right' | 'none';

export type NotationSyntax =
  | {
      readonly kind: 'infix';
      readonly associativity: Associativity;
      readonly precedence: number;
      /** Its span takes in the quotes. */
      readonly operator: Name;
      readonly symbol: Name;
    }
  | { readonly kind: 'numerals'; readonly keyword: Name; readonly zero: Name; readonly successor: Name };

export interface MarkSyntax {
  readonly types: readonly TermSyntax[];
  readonly span: Span;
}

export interface MetavariableSyntax {
  readonly binders: readonly Name[];
  readonly name: Name;
  readonly sort: Name;
  readonly span: Span;
}

export interface AssumptionSyntax {
  readonly name: Name;
  readonly type: TermSyntax;
  readonly span: Span;
}

/** A declared judgement is a `relation`, or has the form of a `reduction` if it is a function. */
export type JudgementForm = 'typing' | 'formation' | 'equation' | 'reduction' | 'relation';

export interface JudgementSyntax {
  readonly form: JudgementForm;
  readonly context: readonly AssumptionSyntax[];
  readonly subject: TermSyntax;
  /** The right side of an equation or a reduction. */
  readonly right?: TermSyntax;
  readonly type?: TermSyntax;
  readonly span: Span;
}

export interface RuleSyntax {
  readonly mark?: MarkSyntax;
  readonly name: Name;
  readonly metavariables: readonly MetavariableSyntax[];
  readonly premises: readonly JudgementSyntax[];
  readonly conclusion: JudgementSyntax;
}

export type ItemSyntax =
  | { readonly kind: 'language'; readonly path: string; readonly pathSpan: Span }
  | { readonly kind: 'import'; readonly path: string; readonly pathSpan: Span }
  | { readonly kind: 'assume'; readonly name: Name; readonly type: TermSyntax }
  | { readonly kind: 'let'; readonly name: Name; readonly type?: TermSyntax; readonly term: TermSyntax }
  | { readonly kind: 'check'; readonly term: TermSyntax; readonly type: TermSyntax }
  | {
      readonly kind: 'equation';
      readonly left: TermSyntax;
      readonly right: TermSyntax;
      readonly type?: TermSyntax;
    }
  | { readonly kind: 'eval'; readonly term: TermSyntax };
