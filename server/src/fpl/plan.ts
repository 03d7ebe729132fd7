// A checked specification, compiled. The interpreter runs these plans and the generator prints them as code.
import type { Span } from '../trusted/text/span';
import type { RuleSyntax } from './syntax/tree';

/** The sort of terms, which variables have, and the sort of their types. */
export const TERM_SORT = 'tm';
export const TYPE_SORT = 'ty';

export interface Language {
  readonly sorts: ReadonlySet<string>;
  readonly symbols: ReadonlyMap<string, FunctionalSymbol>;
  /** The only types that variables may have. */
  readonly mark?: Mark;
}

export interface Parameter {
  readonly sort: string;
  readonly binders: number;
  readonly isSimple: boolean;
}

export interface Signature {
  readonly name: string;
  readonly parameters: readonly Parameter[];
  readonly sort: string;
}

export interface FunctionalSymbol extends Signature {
  readonly id: number;
  /** Every symbol of a `Language` has one. */
  axiom?: Axiom;
  /** In the order of the file. */
  readonly reductions: Reduction[];
}

/** Text of the specification, for messages. The span is into the whole file. */
export interface Quotation {
  readonly text: string;
  readonly span: Span;
}

export interface Mark extends Quotation {
  readonly types: readonly Template[];
}

/** A metavariable or a matched application: its name, and its place in the bindings of one use of a rule. */
export interface Slot {
  readonly name: string;
  readonly index: number;
}

/** A variable of a rule. Where the matched term binds it, it takes the name that it has there. */
export interface Binder {
  readonly name: string;
  readonly namedAfter?: { readonly node: Slot; readonly argument: number; readonly position: number };
}

/** A term to build. */
export type Template =
  /** Bound in the template, by its de Bruijn index. */
  | { readonly kind: 'bound'; readonly index: number }
  /** The variable at this position in the context of the premise. */
  | { readonly kind: 'assumed'; readonly position: number }
  /** With a value for each variable bound around its term, outermost first, but for those it cannot mention. */
  | { readonly kind: 'meta'; readonly slot: Slot; readonly values: readonly (Template | undefined)[] }
  | {
      readonly kind: 'apply';
      readonly symbol: FunctionalSymbol;
      readonly args: readonly { readonly binders: readonly Binder[]; readonly body: Template }[];
    };

export type Pattern =
  | ApplicationPattern
  /** The first occurrence of a metavariable. It matches a term that has none of these de Bruijn indices. */
  | { readonly kind: 'bind'; readonly slot: Slot; readonly without: readonly number[] }
  /** A bound variable, or a metavariable that is bound already. */
  | { readonly kind: 'same'; readonly template: Template };

export interface ApplicationPattern {
  readonly kind: 'apply';
  readonly symbol: FunctionalSymbol;
  readonly slot: Slot;
  readonly args: readonly Pattern[];
}

export interface Subject {
  readonly template: Template;
  /** Which argument of the conclusion it is, if it is one. */
  readonly argument?: number;
}

export type Goal =
  | { readonly kind: 'formed'; readonly subject: Subject }
  | { readonly kind: 'check'; readonly subject: Subject; readonly type: Template }
  /** The type becomes a metavariable, which may mention the assumptions at the `kept` positions only. */
  | {
      readonly kind: 'infer';
      readonly subject: Subject;
      readonly slot: Slot;
      readonly kept: readonly number[];
    }
  | { readonly kind: 'equal'; readonly left: Template; readonly right: Template };

export interface Assumption {
  readonly binder: Binder;
  readonly type: Template;
  /** False if the type is well formed whenever the steps before it succeed. */
  readonly needsCheck: boolean;
}

export interface Step {
  readonly premise: Quotation;
  readonly context: readonly Assumption[];
  readonly goal: Goal;
}

export interface Rule {
  readonly name: string;
  readonly nameSpan: Span;
  readonly syntax: RuleSyntax;
  readonly pattern: ApplicationPattern;
}

export interface Axiom extends Rule {
  readonly mark?: Mark;
  /** In dependency order. */
  readonly steps: readonly Step[];
  /** Only terms of the sort `tm` have one. */
  readonly type?: Template;
}

export interface Reduction extends Rule {
  readonly result: Template;
}
