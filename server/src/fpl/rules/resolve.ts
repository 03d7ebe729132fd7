// Resolves the names in the terms of a rule, and checks their sorts (section 4.2 of the thesis).
import { closestName, listOf, quote } from '../../text/wording';
import type { Work } from '../../trusted/work';
import { associate, notationAdvice, valueOfNumeral } from '../notation';
import { countWork } from '../pace';
import type { Numerals } from '../plan';
import { recurse, unwind, type Recursion } from '../recursion';
import {
  argumentExpectation,
  checkArgumentCount,
  checkBinderCount,
  checkSort,
  quoteTerm,
  symbolKind,
  type Expectation,
} from '../sorting';
import { isNumeral } from '../syntax/tokens';
import type { HeadedSyntax, Name, SubstitutionSyntax, TermSyntax } from '../syntax/tree';
import type { ArgumentExpression, Expression, Metavariable, SymbolEntity } from './model';
import type { Environment, RuleScope } from './scope';

export function sortOf(expression: Expression): string | undefined {
  if (expression.kind === 'variable') return expression.variable.sort;
  if (expression.kind === 'meta') return expression.meta.sort;
  return expression.kind === 'apply' ? expression.symbol.sort : undefined;
}

export const resolveTerm = (
  scope: RuleScope,
  syntax: TermSyntax,
  environment: Environment,
  expected?: Expectation,
): Work<Expression> => unwind(resolvePart(scope, syntax, environment, expected));

function* resolvePart(
  scope: RuleScope,
  written: TermSyntax,
  environment: Environment,
  expected?: Expectation,
): Recursion<Expression> {
  const { findings } = scope.item;
  const syntax = associate(written, scope.vocabulary, findings);
  const expression = yield* resolveForm(scope, syntax, environment);
  checkSort(findings, syntax, sortOf(expression), expected);
  return expression;
}

function* resolveForm(scope: RuleScope, syntax: TermSyntax, environment: Environment): Recursion<Expression> {
  const { span } = syntax;
  switch (syntax.kind) {
    case 'headed':
      return yield* resolveHeaded(scope, syntax, environment);
    case 'substitution':
      return yield* resolveSubstitution(scope, syntax, environment);
    case 'hole':
      scope.item.findings.error(
        'misplaced-hole',
        span,
        'Only programs have holes.\nIn a rule, declare a metavariable after `forall`.',
      );
      return { kind: 'broken', parts: [], span };
    case 'chain': {
      const parts: Expression[] = [];
      for (const { body } of syntax.operands)
        parts.push(yield* recurse(resolvePart(scope, body, environment)));
      return { kind: 'broken', parts, span };
    }
  }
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
  const { numerals } = scope.vocabulary;
  if (!entity && numerals && !syntax.args && isNumeral(name.text))
    return resolveNumeral(scope, name, numerals);
  if (!entity) reportUnknown(scope, syntax, environment);
  const application = yield* resolveApplication(scope, entity, syntax, environment);
  if (!entity?.isJudgement) return application;
  const message = `${quote(name.text)} is a judgement, so it cannot be part of a term.\nIt stands right after \`|-\`.`;
  scope.item.findings.error('misplaced-judgement', span, message);
  return { kind: 'broken', parts: [application], span };
}

function resolveNumeral(scope: RuleScope, name: Name, { zero, successor }: Numerals): Expression {
  const { span } = name;
  const value = valueOfNumeral(name, scope.item.findings);
  if (value === undefined) return { kind: 'broken', parts: [], span };
  countWork(value);
  let body: Expression = { kind: 'apply', symbol: zero, args: [], span };
  for (let count = 0; count < value; count++)
    body = { kind: 'apply', symbol: successor, args: [{ binders: [], body, span }], span };
  return body;
}

export function* resolveApplication(
  scope: RuleScope,
  entity: SymbolEntity | undefined,
  syntax: HeadedSyntax,
  outer: Environment,
): Recursion<Expression> {
  const { findings } = scope.item;
  const { span } = syntax;
  if (entity) findings.mentionHead(syntax, entity, entity.symbol ? symbolKind(entity.symbol) : 'function');
  const symbol =
    entity?.symbol && checkArgumentCount(findings, entity.symbol, syntax) ? entity.symbol : undefined;
  const args: ArgumentExpression[] = [];
  for (const [position, argument] of (syntax.args ?? []).entries()) {
    const sorts = symbol?.parameters[position]?.binders ?? [];
    const { variables, environment } = scope.bind(argument.binders, sorts, outer);
    const bindsWell = !symbol || checkBinderCount(findings, symbol, position, argument);
    const isShort = argument.binders.length < sorts.length;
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
  const values = meta.parameters.map((parameter): Expression => {
    const value = environment.get(parameter) ?? { kind: 'broken', parts: [], span };
    scope.usedValues.add(value);
    scope.parameterUses.push({ meta, parameter, value, span });
    return value;
  });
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
  const resolved = yield* recurse(resolvePart(scope, syntax.value, environment));
  // A copy, which tells this value from the same one in another substitution.
  const value = { ...resolved };
  scope.substituted.set(value, syntax.value);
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
    const meant = notationAdvice(name, scope.vocabulary);
    const advice = 'Declare a metavariable after `forall`, and a symbol under `FunctionalSymbols`.';
    findings.unknown(
      'unknown-name',
      name,
      `${quoted} is not a symbol, a metavariable or a variable in the context.`,
      meant ? undefined : suggestion,
      meant ?? advice,
    );
  }
}
