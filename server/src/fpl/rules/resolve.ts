// Resolves the names in the terms and judgements of a rule, and checks their sorts (section 4.2 of the thesis).
import type { Work } from '../../trusted/work';
import { closestName, listOf, quote } from '../../text/wording';
import { countWork } from '../pace';
import { TERM_SORT } from '../plan';
import { recurse, unwind, type Recursion } from '../recursion';
import {
  A_TYPE,
  A_TYPED_TERM,
  argumentExpectation,
  checkArgumentCount,
  checkBinderCount,
  checkSort,
  quoteTerm,
  symbolKind,
  type Expectation,
} from '../sorting';
import type { HeadedSyntax, JudgementSyntax, Name, SubstitutionSyntax, TermSyntax } from '../syntax/tree';
import type { ArgumentExpression, Expression, Judgement, Metavariable, SymbolEntity } from './model';
import type { Environment, RuleScope } from './scope';

const A_VALUE: Expectation = { sort: TERM_SORT, because: () => 'what replaces a variable must be' };

export function sortOf(expression: Expression): string | undefined {
  if (expression.kind === 'variable') return TERM_SORT;
  if (expression.kind === 'meta') return expression.meta.sort;
  return expression.kind === 'apply' ? expression.symbol.sort : undefined;
}

export function* resolveJudgement(scope: RuleScope, syntax: JudgementSyntax): Work<Judgement> {
  let environment: Environment = new Map();
  const context: Judgement['context'][number][] = [];
  for (const assumption of syntax.context) {
    const type = yield* resolveTerm(scope, assumption.type, environment, A_TYPE);
    const binding = scope.bind([assumption.name], environment);
    environment = binding.environment;
    context.push(...binding.variables.map((variable) => ({ variable, type })));
  }
  const subject = yield* resolveTerm(scope, syntax.subject, environment, syntax.type && A_TYPED_TERM);
  const sort = sortOf(subject);
  const likeLeft = sort ? { sort, because: () => 'it must be, like the left side,' } : undefined;
  const right = syntax.right && (yield* resolveTerm(scope, syntax.right, environment, likeLeft));
  const type = syntax.type && (yield* resolveTerm(scope, syntax.type, environment, A_TYPE));
  return { syntax, context, subject, right, type };
}

export const resolveTerm = (
  scope: RuleScope,
  syntax: TermSyntax,
  environment: Environment,
  expected?: Expectation,
): Work<Expression> => unwind(resolvePart(scope, syntax, environment, expected));

function* resolvePart(
  scope: RuleScope,
  syntax: TermSyntax,
  environment: Environment,
  expected?: Expectation,
): Recursion<Expression> {
  const expression = yield* syntax.kind === 'headed'
    ? resolveHeaded(scope, syntax, environment)
    : resolveSubstitution(scope, syntax, environment);
  checkSort(scope.item.findings, syntax, sortOf(expression), expected);
  return expression;
}

function* resolveHeaded(
  scope: RuleScope,
  syntax: HeadedSyntax,
  environment: Environment,
): Recursion<Expression> {
  const { name, span } = syntax;
  if (!syntax.args && !scope.vocabulary.isConstant(name.text)) {
    const meta = scope.metavariables.get(name.text);
    if (meta) return resolveMetavariable(scope, meta, name, environment);
    const value = environment.get(name.text);
    if (value) {
      scope.mentionVariable(name);
      scope.usedValues.add(value);
      return value.kind === 'variable' ? { ...value, span } : value;
    }
  }
  const entity = scope.vocabulary.symbols.get(name.text);
  if (!entity) reportUnknown(scope, syntax, environment);
  return yield* resolveApplication(scope, entity, syntax, environment);
}

function* resolveApplication(
  scope: RuleScope,
  entity: SymbolEntity | undefined,
  syntax: HeadedSyntax,
  outer: Environment,
): Recursion<Expression> {
  const { findings } = scope.item;
  const { name, span } = syntax;
  if (entity) findings.mention(name, entity, entity.symbol ? symbolKind(entity.symbol) : 'function');
  const symbol =
    entity?.symbol && checkArgumentCount(findings, entity.symbol, syntax) ? entity.symbol : undefined;
  const args: ArgumentExpression[] = [];
  for (const [position, argument] of (syntax.args ?? []).entries()) {
    const { variables, environment } = scope.bind(argument.binders, outer);
    const bindsWell = !symbol || checkBinderCount(findings, symbol, position, argument);
    const isShort = argument.binders.length < (symbol?.parameters[position]?.binders ?? 0);
    if (isShort) scope.shortArguments++;
    const expected = symbol && argumentExpectation(symbol, position);
    const body = yield* recurse(resolvePart(scope, argument.body, environment, expected));
    if (isShort) scope.shortArguments--;
    const checked: Expression = bindsWell ? body : { kind: 'broken', parts: [body], span: body.span };
    args.push({ binders: variables, body: checked, span: argument.span });
  }
  return symbol
    ? { kind: 'apply', symbol, args, span }
    : { kind: 'broken', parts: args.map(({ body }) => body), span };
}

function resolveMetavariable(
  scope: RuleScope,
  meta: Metavariable,
  name: Name,
  environment: Environment,
): Expression {
  const { findings } = scope.item;
  const { span } = name;
  scope.used.add(meta);
  findings.mention(name, meta, 'variable');
  countWork(meta.parameters.length);
  const missing = meta.parameters.filter((parameter) => !environment.has(parameter));
  if (missing.length > 0 && scope.shortArguments === 0) {
    const [is, it] = missing.length === 1 ? ['is', 'it'] : ['are', 'them'];
    findings.error(
      'missing-variable',
      span,
      `${quote(meta.name)} may mention ${listOf(missing.map(quote))}, which ${is} not in the context here.\n` +
        `Assume ${it} before \`|-\`, bind ${it} in the argument, or substitute for ${it}.`,
      [{ span: meta.syntax.span, message: `The declaration of ${quote(meta.name)}.` }],
    );
  }
  const values = meta.parameters.map(
    (parameter): Expression => environment.get(parameter) ?? { kind: 'broken', parts: [], span },
  );
  for (const value of values) scope.usedValues.add(value);
  return { kind: 'meta', meta, values, isSubstituted: false, span };
}

/** Restriction 7: only metavariables are substituted into, and only for a variable that they may mention. */
function* resolveSubstitution(
  scope: RuleScope,
  syntax: SubstitutionSyntax,
  environment: Environment,
): Recursion<Expression> {
  const { findings } = scope.item;
  const { variable, span } = syntax;
  const resolved = yield* recurse(resolvePart(scope, syntax.value, environment, A_VALUE));
  // A copy, which tells this value from the same one in another substitution.
  const value = { ...resolved };
  scope.mentionVariable(variable);
  countWork(environment.size);
  const body = yield* recurse(
    resolvePart(scope, syntax.body, new Map(environment).set(variable.text, value)),
  );
  if (body.kind === 'meta' && scope.usedValues.has(value)) return { ...body, isSubstituted: true, span };
  if (body.kind === 'meta') {
    findings.error(
      'useless-substitution',
      variable.span,
      `${quoteTerm(syntax.body)} cannot mention ${quote(variable.text)}, so there is nothing to replace.\n` +
        'A metavariable mentions only the variables that `forall` lists before it.',
      [{ span: body.meta.syntax.span, message: `The declaration of ${quote(body.meta.name)}.` }],
    );
  } else if (body.kind !== 'broken') {
    const message = `Only a metavariable can be substituted into, and ${quoteTerm(syntax.body)} is not one.`;
    findings.error(
      'misplaced-substitution',
      span,
      `${message}\nMove the substitution to the metavariables inside it.`,
    );
  }
  return { kind: 'broken', parts: [body, value], span };
}

function reportUnknown(scope: RuleScope, { name, args }: HeadedSyntax, environment: Environment): void {
  const { findings } = scope.item;
  const symbols = [...scope.vocabulary.symbols.keys()];
  countWork(symbols.length + scope.metavariables.size + environment.size);
  const quoted = quote(name.text);
  const meta = scope.metavariables.get(name.text);
  if (meta) scope.used.add(meta);
  if (args && (meta || environment.has(name.text))) {
    const advice = meta ? '\nTo give its variable a value, substitute: `M[x:=t]`.' : '';
    findings.error(
      'argument-count',
      name.span,
      `${quoted} is not a symbol, so it takes no arguments.${advice}`,
    );
  } else if (args) {
    const advice = 'Declare it under `FunctionalSymbols`.';
    findings.unknown(
      'unknown-name',
      name,
      `There is no symbol ${quoted}.`,
      closestName(name.text, symbols),
      advice,
    );
  } else if (scope.isVariable(name.text)) {
    if (scope.shortArguments > 0) return;
    const advice = 'Assume it before `|-`, or bind it in the argument.';
    findings.error(
      'missing-variable',
      name.span,
      `The variable ${quoted} is not in the context here.\n${advice}`,
    );
  } else {
    const suggestion = closestName(name.text, [
      ...scope.metavariables.keys(),
      ...environment.keys(),
      ...symbols,
    ]);
    const advice = 'Declare a metavariable after `forall`, and a symbol under `FunctionalSymbols`.';
    findings.unknown(
      'unknown-name',
      name,
      `${quoted} is not a symbol, a metavariable or a variable in the context.`,
      suggestion,
      advice,
    );
  }
}
