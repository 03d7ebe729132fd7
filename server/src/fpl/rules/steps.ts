// From the scheduled premises of a rule to the steps of its plan.
import type { Work } from '../../trusted/work';
import { shouldPause } from '../pace';
import { TERM_SORT, type Assumption, type Goal, type Step } from '../plan';
import type { RuleCompiler } from './compile';
import { asBare, placeIn, type ArgumentExpression } from './model';
import type { ResolvedRule } from './rule';
import type { Scheduled } from './schedule';

/** `args` are those of the conclusion of a typing rule. Other rules have none to check, and check no contexts. */
export function* compileSteps(
  rule: ResolvedRule,
  compiler: RuleCompiler,
  order: readonly Scheduled[],
  args?: readonly ArgumentExpression[],
): Work<Step[]> {
  const steps: Step[] = [];
  for (const scheduled of order) {
    const { obligation } = scheduled;
    const assumed = obligation.context.map(({ variable }) => variable);
    const context: Assumption[] = [];
    for (const { variable, type } of obligation.context) {
      if (shouldPause()) yield;
      context.push({
        binder: compiler.binder(variable),
        sort: variable.sort ?? TERM_SORT,
        type: type && compiler.template(type, assumed),
        // A type that mentions variables may have been checked with other types for them.
        needsCheck: !!args && !!type && (type.kind !== 'meta' || type.values.length > 0),
      });
    }
    if (shouldPause(1 + (args?.length ?? 0))) yield;
    steps.push({
      premise: { text: obligation.text, ...placeIn(rule.scope.item, obligation.span) },
      context,
      firstSlot: compiler.slotCount,
      goal: compileGoal(compiler, scheduled, args ?? []),
    });
  }
  return steps;
}

function compileGoal(
  compiler: RuleCompiler,
  { obligation, isBinding }: Scheduled,
  args: readonly ArgumentExpression[],
): Goal {
  const { type, right, typeText = '' } = obligation;
  const assumed = obligation.context.map(({ variable }) => variable);
  const template = compiler.template(obligation.subject, assumed);
  if (obligation.isClaim)
    return {
      kind: 'claim',
      claim: template,
      result: type && compiler.resultPattern(type, typeText, assumed),
    };
  if (right) return { kind: 'equal', left: template, right: compiler.template(right, assumed) };

  const meta = asBare(obligation.subject)?.meta;
  const position = args.findIndex(({ body }) => asBare(body)?.meta === meta);
  const subject = { template, argument: position < 0 ? undefined : position };
  if (!type) return { kind: 'formed', subject };
  if (!isBinding) return { kind: 'check', subject, type: compiler.template(type, assumed) };
  const inferred = asBare(type);
  if (!inferred) {
    const result = compiler.resultPattern(type, typeText, assumed);
    return { kind: 'match', subject, result, type: compiler.template(type, assumed) };
  }
  const kept = inferred.values.flatMap((value) => (value.kind === 'variable' ? [value.variable] : []));
  return {
    kind: 'infer',
    subject,
    slot: compiler.store(inferred, kept).slot,
    kept: kept.map((variable) => assumed.indexOf(variable)),
    type: compiler.template(type, assumed),
  };
}
