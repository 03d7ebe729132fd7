// What all rules have in common.
import { spanOver } from '../../trusted/text/span';
import type { Work } from '../../trusted/work';
import type { Mark, Rule } from '../plan';
import type { RuleSyntax } from '../syntax/tree';
import { checkMark } from './mark';
import {
  contextTypes,
  metasIn,
  partsOf,
  placeIn,
  type SpecificationItem,
  type Judgement,
  type RuleEntity,
} from './model';
import { checkVariableSorts, resolveJudgement } from './resolve-judgement';
import { RuleScope } from './scope';
import type { Vocabulary } from './vocabulary';

export interface ResolvedRule {
  readonly entity: RuleEntity;
  readonly scope: RuleScope;
  readonly mark?: Mark;
  readonly premises: readonly Judgement[];
  readonly conclusion: Judgement;
}

export function* resolveRule(
  vocabulary: Vocabulary,
  item: SpecificationItem,
  syntax: RuleSyntax,
): Work<ResolvedRule> {
  const { findings } = item;
  const entity: RuleEntity = {
    kind: 'rule',
    name: syntax.name.text,
    place: placeIn(item, syntax.name.span),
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
  checkVariableSorts(scope);

  for (const {
    syntax: { form, span },
    isClaim,
    subject,
  } of premises) {
    if (form !== 'reduction' || isClaim || subject.kind === 'broken') continue;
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

export const identityOf = ({ entity }: ResolvedRule): Omit<Rule, 'pattern' | 'steps'> => ({
  name: entity.name,
  place: entity.place,
  syntax: entity.syntax,
});

/** Restriction 15, for what a rule matches against terms. */
export function forbidSubstitutions({ scope, conclusion }: ResolvedRule, what: string): void {
  for (const { span } of metasIn(conclusion.subject).filter(({ isSubstituted }) => isSubstituted)) {
    const message = `${what} cannot have a substitution.\nIt is matched against terms, and a substitution cannot be undone.`;
    scope.item.findings.error('substitution-on-left', span, message);
  }
}

/** Restriction 16. To ignore the mark would make a rule apply where it says that it does not. */
export function forbidMark({ scope, entity }: ResolvedRule, what: string): void {
  const { mark } = entity.syntax;
  if (!mark) return;
  const message = `${what} cannot have a stability mark: it applies whatever variables the term has.`;
  scope.item.findings.error(
    'misplaced-mark',
    mark.span,
    `${message}\nMark the typing rule of the symbol instead.`,
  );
}
