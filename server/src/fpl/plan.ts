// A checked specification, compiled. The interpreter runs these plans and the generator prints them as code.
import type { Location } from '../language-api/results';
import type { Associativity, RuleSyntax } from './syntax/tree';

/** The sort of terms, and the sort of their types. */
export const TERM_SORT = 'tm';
export const TYPE_SORT = 'ty';
/** The sort of a judgement applied to its inputs. No name can spell it. */
export const CLAIM_SORT = '#claim';

// A location is in the whole of its file, and has no `uri` if that is the specification being edited.

export interface Language {
  readonly sorts: ReadonlyMap<string, Sort>;
  readonly symbols: ReadonlyMap<string, FunctionalSymbol>;
  /** Each is a symbol of the sort `CLAIM_SORT`, so that a claim is matched, compared and printed as a term is. */
  readonly judgements: ReadonlyMap<string, FunctionalSymbol>;
  readonly notation: Notation;
  /** The only types that variables may have. */
  readonly mark?: Mark;
}

export interface Sort {
  readonly kind: 'sort';
  readonly name: string;
  readonly isSimple: boolean;
  /** Missing for a required sort that is not declared. */
  readonly place?: Location;
}

export interface Notation {
  readonly operators: ReadonlyMap<string, InfixOperator>;
  readonly numerals?: Numerals;
}

export interface InfixOperator {
  readonly text: string;
  readonly precedence: number;
  readonly associativity: Associativity;
  readonly symbol: FunctionalSymbol;
}

export interface Numerals {
  readonly zero: FunctionalSymbol;
  readonly successor: FunctionalSymbol;
}

export interface Parameter {
  readonly sort: string;
  /** The sort of each variable that it binds. */
  readonly binders: readonly string[];
  readonly isSimple: boolean;
  /** Evaluation leaves it alone. */
  readonly isLazy: boolean;
}

export interface Signature {
  readonly name: string;
  readonly parameters: readonly Parameter[];
  readonly sort: string;
  /** Of a judgement that is a function, the sort of its result. */
  readonly output?: string;
}

export interface FunctionalSymbol extends Signature {
  readonly id: number;
  readonly place?: Location;
  /** Every symbol of a `Language` has one, but for the judgements. */
  axiom?: Axiom;
  /** In the order of the files, imported ones first. */
  readonly reductions: Reduction[];
  /** Of a judgement, in the same order. */
  readonly rules: JudgementRule[];
  /** How it is printed, if not by its name. */
  infix?: InfixOperator;
  isInNumerals?: boolean;
}

/** Text of the specification, for messages. */
export interface Quotation extends Location {
  readonly text: string;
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
  /** A part with nothing left to bind, such as a bound variable or a repeated metavariable. */
  | { readonly kind: 'same'; readonly template: Template };

export interface ApplicationPattern {
  readonly kind: 'apply';
  readonly symbol: FunctionalSymbol;
  readonly slot: Slot;
  readonly args: readonly Pattern[];
}

export interface GoalSubject {
  readonly template: Template;
  /** Which argument of the conclusion it is, if it is one. */
  readonly argument?: number;
}

/** What a premise takes apart: a type, or the result of a judgement. It lies under the premise's assumptions. */
export interface ResultPattern {
  readonly pattern: Pattern;
  /** As the rule has it. */
  readonly text: string;
  /** The metavariables in it that have their values before the match. */
  readonly given: readonly Slot[];
}

/** Where a goal finds a type, `type` builds that type from the slots that it fills. */
export type Goal =
  | { readonly kind: 'formed'; readonly subject: GoalSubject }
  | { readonly kind: 'check'; readonly subject: GoalSubject; readonly type: Template }
  /** The type becomes a metavariable, which may mention the assumptions at the `kept` positions only. */
  | {
      readonly kind: 'infer';
      readonly subject: GoalSubject;
      readonly type: Template;
      readonly slot: Slot;
      readonly kept: readonly number[];
    }
  | {
      readonly kind: 'match';
      readonly subject: GoalSubject;
      readonly type: Template;
      readonly result: ResultPattern;
    }
  | { readonly kind: 'equal'; readonly left: Template; readonly right: Template }
  | { readonly kind: 'claim'; readonly claim: Template; readonly result?: ResultPattern };

export interface Assumption {
  readonly binder: Binder;
  readonly sort: string;
  /** Only a variable of the sort `tm` has one. */
  readonly type?: Template;
  /** False if the type is well formed whenever the steps before it succeed. */
  readonly needsCheck: boolean;
}

export interface Step {
  readonly premise: Quotation;
  readonly context: readonly Assumption[];
  readonly goal: Goal;
  /** Slots are numbered in the order in which they are filled, and this step fills none below this. */
  readonly firstSlot: number;
}

export interface Rule {
  readonly name: string;
  /** Of its name. */
  readonly place: Location;
  readonly syntax: RuleSyntax;
  readonly pattern: ApplicationPattern;
  /** In dependency order. */
  readonly steps: readonly Step[];
}

export interface Axiom extends Rule {
  readonly mark?: Mark;
  /** Only terms of the sort `tm` have one. */
  readonly type?: Template;
}

export interface JudgementRule extends Rule {
  /** Only a function has one. */
  readonly output?: Template;
}

export interface Reduction extends Rule {
  readonly result: Template;
}

/** The typing rules, then the rules of the judgements, then the reductions. */
export function rulesOf({ symbols, judgements }: Language): Rule[] {
  const all = [...symbols.values()];
  return [
    ...all.flatMap(({ axiom }) => axiom ?? []),
    ...[...judgements.values()].flatMap(({ rules }) => rules),
    ...all.flatMap(({ reductions }) => reductions),
  ];
}

/** The metavariables that a template mentions. */
export function slotsIn(template: Template | undefined): Slot[] {
  if (template?.kind === 'meta') return [template.slot, ...template.values.flatMap(slotsIn)];
  return template?.kind === 'apply' ? template.args.flatMap(({ body }) => slotsIn(body)) : [];
}

/** A symbol of no language, which stands for an unknown or omitted part of a term. */
export const placeholder = (id: number, name: string, sort: string, arity = 0): FunctionalSymbol => ({
  id,
  name,
  sort,
  parameters: Array.from({ length: arity }, () => ({
    sort: TERM_SORT,
    binders: [],
    isSimple: false,
    isLazy: false,
  })),
  reductions: [],
  rules: [],
});
