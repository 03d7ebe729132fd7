// A specification with its names resolved, before it is compiled to plans.
import type { Location } from '../../language-api/results';
import { shift, type Span } from '../../trusted/text/span';
import type { ItemStart } from '../files/imports';
import type { Findings } from '../findings';
import { countWork } from '../pace';
import type { FunctionalSymbol, Sort } from '../plan';
import type { Chunk } from '../syntax/tokens';
import type { JudgementSyntax, MetavariableSyntax, RuleSyntax } from '../syntax/tree';

/** A functional symbol or a judgement: they share their names. */
export interface SymbolEntity {
  readonly kind: 'symbol';
  readonly name: string;
  readonly place: Location;
  readonly isJudgement: boolean;
  /** Missing if the declaration has an error. */
  readonly symbol?: FunctionalSymbol;
  typingRule?: RuleEntity;
  /** A rule with an error seems to be about it, so none is reported missing. */
  hasBrokenRule?: boolean;
  /** Its reductions, or the rules of a judgement. */
  readonly rules: RuleEntity[];
}

export interface RuleEntity {
  readonly kind: 'rule';
  readonly name: string;
  readonly place: Location;
  readonly syntax: RuleSyntax;
}

export interface Metavariable {
  readonly kind: 'metavariable';
  readonly name: string;
  /** The variables that it may mention. */
  readonly parameters: readonly string[];
  readonly sort: string | undefined;
  readonly syntax: MetavariableSyntax;
}

/** All the variables of one name in one rule: `forall` ties them together by that name. */
export interface VariableEntity {
  readonly kind: 'variable';
  readonly name: string;
}

export type Entity = Sort | SymbolEntity | RuleEntity | Metavariable | VariableEntity;

/** An item of the file, with what checking it finds. */
export interface SpecificationItem extends ItemStart {
  readonly chunk: Chunk;
  readonly findings: Findings<Entity>;
  /** What it declares. */
  readonly entities: Entity[];
}

export const placeIn = ({ uri, offset }: ItemStart, span: Span): Location => ({
  uri,
  span: shift(span, offset),
});

/** One binding of a variable. */
export interface Variable {
  readonly name: string;
  /** Unknown if what binds it has an error. */
  readonly sort: string | undefined;
}

export interface MetaExpression {
  readonly kind: 'meta';
  readonly meta: Metavariable;
  /** For each of its parameters, the variable in scope or the term that is substituted for it. */
  readonly values: readonly Expression[];
  readonly isSubstituted: boolean;
  readonly span: Span;
}

export interface ArgumentExpression {
  readonly binders: readonly Variable[];
  readonly body: Expression;
  readonly span: Span;
}

export interface ApplicationExpression {
  readonly kind: 'apply';
  readonly symbol: FunctionalSymbol;
  readonly args: readonly ArgumentExpression[];
  readonly span: Span;
}

export type Expression =
  | MetaExpression
  | ApplicationExpression
  | { readonly kind: 'variable'; readonly variable: Variable; readonly span: Span }
  /** Its error has been reported. */
  | { readonly kind: 'broken'; readonly parts: readonly Expression[]; readonly span: Span };

export interface Judgement {
  readonly syntax: JudgementSyntax;
  readonly context: readonly { readonly variable: Variable; readonly type?: Expression }[];
  /** The subject is a declared judgement applied to its inputs, and `right` is its output. */
  readonly isClaim: boolean;
  readonly subject: Expression;
  readonly right?: Expression;
  readonly type?: Expression;
}

/** A metavariable that stands alone, with nothing substituted. */
export const asBare = (expression: Expression | undefined): MetaExpression | undefined =>
  expression?.kind === 'meta' && !expression.isSubstituted ? expression : undefined;

/** The expression and all its parts, from left to right. A part that a substitution repeats comes once. */
export function partsOf(...roots: readonly (Expression | undefined)[]): Expression[] {
  const found = new Set<Expression>();
  const visit = (part: Expression | undefined): void => {
    if (!part || found.has(part)) return;
    found.add(part);
    if (part.kind === 'meta') part.values.forEach(visit);
    else if (part.kind === 'apply') part.args.forEach(({ body }) => visit(body));
    else if (part.kind === 'broken') part.parts.forEach(visit);
  };
  roots.forEach(visit);
  countWork(found.size);
  return [...found];
}

export const metasIn = (...roots: readonly (Expression | undefined)[]): MetaExpression[] =>
  partsOf(...roots).filter((part) => part.kind === 'meta');

export const contextTypes = ({ context }: Pick<Judgement, 'context'>): Expression[] =>
  context.flatMap(({ type }) => type ?? []);

/** The metavariables that a match against the expression can find, and those that it needs beforehand. */
export function asPattern(root: Expression | undefined): { binds: Set<Metavariable>; needs: Metavariable[] } {
  const binds = new Set<Metavariable>();
  const needs: Metavariable[] = [];
  const visit = (part: Expression | undefined): void => {
    countWork(1);
    if (part?.kind === 'apply') part.args.forEach(({ body }) => visit(body));
    else if (part?.kind === 'broken') part.parts.forEach(visit);
    else if (part?.kind === 'meta' && !part.isSubstituted) binds.add(part.meta);
    else for (const { meta } of metasIn(part)) if (!binds.has(meta)) needs.push(meta);
  };
  visit(root);
  return { binds, needs };
}
