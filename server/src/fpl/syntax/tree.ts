// The syntax of both languages. Spans count from the start of the item that holds them.
import type { Span } from '../../trusted/text/span';

export interface Name {
  /** In Unicode normal form C. */
  readonly text: string;
  readonly span: Span;
}

export type TermSyntax = HeadedSyntax | SubstitutionSyntax;

/** `name` or `name(arguments)`. */
export interface HeadedSyntax {
  readonly kind: 'headed';
  readonly name: Name;
  readonly args?: readonly ArgumentSyntax[];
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
  readonly binders: number;
  readonly span: Span;
}

export interface SymbolSyntax {
  readonly name: Name;
  readonly parameters: readonly ParameterSyntax[];
  readonly sort: Name;
}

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

export type JudgementForm = 'typing' | 'formation' | 'equation' | 'reduction';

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
  | { readonly kind: 'assume'; readonly name: Name; readonly type: TermSyntax }
  | { readonly kind: 'let'; readonly name: Name; readonly type?: TermSyntax; readonly term: TermSyntax }
  | { readonly kind: 'check'; readonly term: TermSyntax; readonly type: TermSyntax }
  | { readonly kind: 'eval'; readonly term: TermSyntax };
