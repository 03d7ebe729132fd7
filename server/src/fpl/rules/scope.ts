import { quote } from '../../text/wording';
import type { Span } from '../../trusted/text/span';
import { countWork } from '../pace';
import type { MetavariableSyntax, Name, TermSyntax } from '../syntax/tree';
import type { Expression, SpecificationItem, Metavariable, Variable, VariableEntity } from './model';
import type { Vocabulary } from './vocabulary';

/** What each variable in scope stands for: itself, or the term that a substitution gives it. */
export type Environment = ReadonlyMap<string, Expression>;

/** What one use of a metavariable gives one of its variables. */
export interface ParameterUse {
  readonly meta: Metavariable;
  readonly parameter: string;
  readonly value: Expression;
  readonly span: Span;
}

/** The names that one rule declares. */
export class RuleScope {
  readonly metavariables = new Map<string, Metavariable>();
  readonly used = new Set<Metavariable>();
  /** The values of environments that some term has looked up. */
  readonly usedValues = new Set<Expression>();
  /** The text of each value that a substitution gives. */
  readonly substituted = new Map<Expression, TermSyntax>();
  readonly parameterUses: ParameterUse[] = [];
  /** The arguments around the term at hand that bind too few variables. A variable may be missing through them. */
  shortArguments = 0;
  private readonly variables = new Map<string, VariableEntity>();

  constructor(
    readonly vocabulary: Vocabulary,
    readonly item: SpecificationItem,
    declarations: readonly MetavariableSyntax[],
  ) {
    for (const declaration of declarations) this.declare(declaration);
    for (const { binders } of declarations) this.bind(binders, [], new Map());
  }

  /** Restriction 1: no variable hides another. */
  bind(
    names: readonly Name[],
    sorts: readonly string[],
    outer: Environment,
  ): { variables: Variable[]; environment: Environment } {
    if (names.length === 0) return { variables: [], environment: outer };
    countWork(outer.size + names.length);
    const environment = new Map(outer);
    const variables = names.map((name, position) => {
      const clash = this.metavariables.has(name.text)
        ? 'is a metavariable of this rule'
        : environment.has(name.text) && name.text !== '_' && 'is already in the context';
      if (clash) {
        const message = `${quote(name.text)} ${clash}, and a rule may not shadow a name.\nChoose another name for this variable.`;
        this.item.findings.error('shadowed-variable', name.span, message);
      }
      this.warnIfConstant(name, 'variable');
      this.mentionVariable(name);
      const variable = { name: name.text, sort: sorts[position] };
      environment.set(name.text, { kind: 'variable', variable, span: name.span });
      return variable;
    });
    return { variables, environment };
  }

  mentionVariable(name: Name): void {
    const known = this.variables.get(name.text);
    const entity = known ?? { kind: 'variable', name: name.text };
    this.variables.set(name.text, entity);
    this.item.findings.mention(name, entity, 'parameter', !known);
  }

  isVariable(name: string): boolean {
    return this.variables.has(name);
  }

  reportUnused(): void {
    for (const meta of this.metavariables.values()) {
      if (this.used.has(meta)) continue;
      const message = `The rule never uses ${quote(meta.name)}.`;
      const { span } = meta.syntax;
      this.item.findings.report({
        code: 'unused-metavariable',
        severity: 'hint',
        span,
        message,
        unnecessary: true,
      });
    }
  }

  private declare(syntax: MetavariableSyntax): void {
    const { name, binders } = syntax;
    const { findings } = this.item;
    const sort = this.vocabulary.useSort(this.item, syntax.sort, binders.length)?.name;
    const earlier = this.metavariables.get(name.text);
    if (earlier) {
      const related = { span: earlier.syntax.span, message: 'The first declaration.' };
      findings.error('duplicate-name', name.span, `The metavariable ${quote(name.text)} is declared twice.`, [
        related,
      ]);
      return findings.mention(name, earlier, 'variable');
    }
    this.warnIfConstant(name, 'metavariable');
    const parameters = binders.map(({ text }) => text);
    const meta: Metavariable = { kind: 'metavariable', name: name.text, parameters, sort, syntax };
    this.metavariables.set(name.text, meta);
    findings.mention(name, meta, 'variable', true);
  }

  private warnIfConstant(name: Name, what: string): void {
    if (!this.vocabulary.isConstant(name.text)) return;
    const message = `${quote(name.text)} is also a symbol, and in a term it means the symbol.\nChoose another name for this ${what}.`;
    this.item.findings.warn('hidden-by-symbol', name.span, message);
  }
}
