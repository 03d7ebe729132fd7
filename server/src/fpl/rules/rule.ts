// What typing rules and reductions have in common.
import type { Work } from '../../trusted/work';
import { shift, spanOver } from '../../trusted/text/span';
import type { Mark, Rule } from '../plan';
import type { RuleSyntax } from '../syntax/tree';
import { checkMark } from './mark';
import { contextTypes, partsOf, type Item, type Judgement, type RuleEntity } from './model';
import { resolveJudgement } from './resolve';
import { RuleScope } from './scope';
import type { Vocabulary } from './vocabulary';

export interface ResolvedRule {
  readonly entity: RuleEntity;
  readonly scope: RuleScope;
  readonly mark?: Mark;
  readonly premises: readonly Judgement[];
  readonly conclusion: Judgement;
}

export function* resolveRule(vocabulary: Vocabulary, item: Item, syntax: RuleSyntax): Work<ResolvedRule> {
  const { findings } = item;
  const entity: RuleEntity = {
    kind: 'rule',
    name: syntax.name.text,
    span: shift(syntax.name.span, item.chunk.start),
    syntax,
  };
  item.entities.push(entity);
  findings.mention(syntax.name, entity, 'rule', true);
  const mark = syntax.mark && (yield* checkMark(vocabulary, item, syntax.mark));
  const scope = new RuleScope(vocabulary, item, syntax.metavariables);
  const premises: Judgement[] = [];
  for (const premise of syntax.premises) premises.push(yield* resolveJudgement(scope, premise));
  const conclusion = yield* resolveJudgement(scope, syntax.conclusion);
  scope.reportUnused();

  for (const { form, span } of syntax.premises) {
    if (form !== 'reduction') continue;
    findings.error(
      'misplaced-reduction',
      span,
      'A premise cannot be a reduction.\nTo compare two terms by their normal forms, write `=`.',
    );
  }
  // Restriction 4.
  const [first, last] = [syntax.conclusion.context[0], syntax.conclusion.context.at(-1)];
  if (first && last) {
    const message = 'A conclusion cannot extend the context: the rule has to apply in any context.';
    findings.error(
      'context-in-conclusion',
      spanOver(first.span, last.span),
      `${message}\nBind the variable in an argument instead, as in \`x.M\`.`,
    );
  }
  return { entity, scope, mark, premises, conclusion };
}

/** A rule that uses a symbol whose declaration has an error has none of its own, but has no plan either. */
export const canCompile = ({ scope, premises, conclusion }: ResolvedRule): boolean =>
  !scope.item.findings.hasErrors &&
  [...premises, conclusion].every((judgement) =>
    partsOf(...contextTypes(judgement), judgement.subject, judgement.right, judgement.type).every(
      ({ kind }) => kind !== 'broken',
    ),
  );

export const identityOf = ({ entity }: ResolvedRule): Omit<Rule, 'pattern'> => ({
  name: entity.name,
  nameSpan: entity.span,
  syntax: entity.syntax,
});
