// The clauses of a handler, named or inline.
import type { DefinitionId } from '../../trusted/names/definition';
import type { Branch, Clause, Name, TermOf } from '../../trusted/syntax/tree';
import { EffectType } from '../../trusted/types/declared';
import type { EffectInstance } from '../../trusted/types/label';
import { operationAt } from '../../trusted/types/operation';
import { functionType, UNKNOWN } from '../../trusted/types/type';
import { reportRepeats } from '../annotation';
import { checkComputation, inferWithin } from '../boundary';
import type { Context } from '../context';
import { ANYTHING, type Allowance, type OwnEffect } from '../facts';
import { reportEscapeByRow, unnamed } from '../instantiate';
import { bindBinder } from './patterns';

export function operationNamed(
  context: Context,
  name: Name,
): { id: DefinitionId; effect: EffectType } | undefined {
  const entry = context.global('operation', name);
  if (entry?.owner instanceof EffectType) return { id: entry.id, effect: entry.owner };
  if (entry?.owner)
    context.error(
      'bad-operation',
      name,
      `${context.quote(name)} is a constructor, not an operation.\nData is taken apart with \`case\`.`,
    );
  return undefined;
}

/** `labelOf` gives the arguments of an effect with parameters. It gives the effect of each clause. */
export function checkClauses(
  context: Context,
  term: TermOf<'handler' | 'inlineHandler'>,
  allowance: Allowance | undefined,
  labelOf: (effect: EffectType, clause: Clause) => EffectInstance | undefined,
): OwnEffect[] {
  reportRepeats(
    context,
    term.clauses.map(({ operation }) => operation),
    'clause for',
  );
  return term.clauses.map((clause) => {
    const found = operationNamed(context, clause.operation);
    const label =
      found &&
      (found.effect.parameters.length > 0
        ? labelOf(found.effect, clause)
        : { effect: found.effect, arguments: [] });
    const operation = found && label && operationAt(label, found.id);
    const [outer, since] = [context.scope, context.solver.now];
    // The clause of a polymorphic operation must work for every instance, so its variables are rigid here.
    const variables = operation?.parameters.map((variable) => unnamed(variable, clause.start)) ?? [];
    for (const local of variables) context.enter(local);
    context.facts.clauseVariables.set(clause, operation?.parameters ?? []);
    const matching = bindBinder(context, term, clause, 'parameter', operation?.argument ?? UNKNOWN);
    const resume = allowance ? functionType(operation?.result ?? UNKNOWN, allowance.computation) : UNKNOWN;
    context.bindValue(clause.continuation, 'continuation', resume);
    const effect = checkClauseBody(context, clause, allowance, matching);
    context.leave(outer);
    for (const local of variables) reportEscapeByRow(context, local, since, clause.body);
    return effect;
  });
}

export function checkClauseBody(
  context: Context,
  { body }: Branch,
  allowance: Allowance | undefined,
  matching: OwnEffect,
): OwnEffect {
  return (
    allowance
      ? checkComputation(context, body, allowance, matching)
      : inferWithin(context, undefined, body, ANYTHING)
  ).effect;
}
