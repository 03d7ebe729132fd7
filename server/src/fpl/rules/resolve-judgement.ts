// Resolves a premise or a conclusion: its context, and a built-in claim or a declared one.
import { closestName, quote } from '../../text/wording';
import type { Work } from '../../trusted/work';
import { associate } from '../notation';
import { TERM_SORT } from '../plan';
import { unwind } from '../recursion';
import { A_TYPE, A_TYPED_TERM, describeSort, quoteTerm } from '../sorting';
import type { HeadedSyntax, JudgementSyntax, Name, TermSyntax } from '../syntax/tree';
import type { Judgement, SymbolEntity } from './model';
import { resolveApplication, resolveTerm, sortOf } from './resolve';
import type { Environment, RuleScope } from './scope';

export function* resolveJudgement(scope: RuleScope, syntax: JudgementSyntax): Work<Judgement> {
  const { vocabulary, item } = scope;
  let environment: Environment = new Map();
  const context: Judgement['context'][number][] = [];
  for (const assumption of syntax.context) {
    const sortName = sortNamedBy(scope, assumption.type, environment);
    const sort = sortName ? vocabulary.useVariableSort(item, sortName) : TERM_SORT;
    if (sortName && sort === TERM_SORT)
      item.findings.error(
        'sort-mismatch',
        sortName.span,
        '`tm` is a sort, but a variable that is a term needs a type.',
      );
    const type = sortName ? undefined : yield* resolveTerm(scope, assumption.type, environment, A_TYPE);
    const binding = scope.bind([assumption.name], [sort], environment);
    environment = binding.environment;
    context.push(...binding.variables.map((variable) => ({ variable, type })));
  }

  const head = associate(syntax.subject, vocabulary);
  if (head.kind === 'headed') {
    const entity = vocabulary.symbols.get(head.name.text);
    const isUnknown = !entity && syntax.form === 'relation' && !scope.metavariables.has(head.name.text);
    if (head.args && (entity?.isJudgement || isUnknown))
      return { syntax, context, ...(yield* resolveClaim(scope, syntax, head, entity, environment)) };
  }

  const subject = yield* resolveTerm(scope, syntax.subject, environment, syntax.type && A_TYPED_TERM);
  if (syntax.form === 'relation') {
    const message = `Expected \`:\`, \`def\`, \`=\` or \`=>\` after ${quoteTerm(syntax.subject)}.\nOnly a judgement stands alone after \`|-\`.`;
    if (subject.kind !== 'broken') item.findings.error('syntax', syntax.subject.span, message);
  }
  const sort = sortOf(subject);
  const likeLeft = sort ? { sort, because: () => 'it must be, like the left side,' } : undefined;
  const right = syntax.right && (yield* resolveTerm(scope, syntax.right, environment, likeLeft));
  const type = syntax.type && (yield* resolveTerm(scope, syntax.type, environment, A_TYPE));
  return { syntax, context, isClaim: false, subject, right, type };
}

/** As in `X : ty |- ...`. Anything else of that name comes first. */
function sortNamedBy(scope: RuleScope, syntax: TermSyntax, environment: Environment): Name | undefined {
  if (syntax.kind !== 'headed' || syntax.args) return undefined;
  const { text } = syntax.name;
  const isOther =
    scope.vocabulary.symbols.has(text) || scope.metavariables.has(text) || environment.has(text);
  return !isOther && scope.vocabulary.sorts.has(text) ? syntax.name : undefined;
}

function* resolveClaim(
  scope: RuleScope,
  syntax: JudgementSyntax,
  head: HeadedSyntax,
  entity: SymbolEntity | undefined,
  environment: Environment,
): Work<Omit<Judgement, 'syntax' | 'context'>> {
  const { findings } = scope.item;
  const name = quote(head.name.text);
  if (!entity) {
    const suggestion = closestName(head.name.text, scope.vocabulary.symbols.keys());
    findings.unknown(
      'unknown-name',
      head.name,
      `There is no judgement ${name}.`,
      suggestion,
      'Declare it under `Judgements`.',
    );
  }
  const subject = yield* unwind(resolveApplication(scope, entity, head, environment));
  const output = entity?.symbol?.output;
  if (entity?.symbol && (syntax.type || syntax.form !== (output ? 'reduction' : 'relation'))) {
    findings.error(
      'misplaced-judgement',
      syntax.span,
      output
        ? `${name} is a function, so it is followed by \`=>\` and ${describeSort(output)}, and by nothing else.`
        : `${name} is a relation, so nothing follows it.\nTo give it a result, declare it with \`->\`.`,
    );
  }
  const expected = output ? { sort: output, because: () => `the result of ${name} must be` } : undefined;
  const right = syntax.right && (yield* resolveTerm(scope, syntax.right, environment, expected));
  return { isClaim: true, subject, right };
}

/** `forall` gives no sorts to variables, so each has that of its first binding, and all its values must agree. */
export function checkVariableSorts({ parameterUses, substituted, item }: RuleScope): void {
  const sorts = new Map<string, string>();
  const keyOf = ({ meta, parameter }: (typeof parameterUses)[number]): string => `${parameter}.${meta.name}`;
  for (const use of parameterUses) {
    const sort = substituted.has(use.value) ? undefined : sortOf(use.value);
    if (sort && !sorts.has(keyOf(use))) sorts.set(keyOf(use), sort);
  }
  for (const use of parameterUses) {
    const [wanted, given] = [sorts.get(keyOf(use)), sortOf(use.value)];
    if (!wanted || !given || wanted === given) continue;
    const value = substituted.get(use.value);
    const variable = quote(use.parameter);
    item.findings.error(
      'sort-mismatch',
      value?.span ?? use.span,
      value
        ? `${quoteTerm(value)} is ${describeSort(given)}, but what replaces ${variable} must be ${describeSort(wanted)}.`
        : `Here the variable ${variable} of ${quote(use.meta.name)} is ${describeSort(given)}, but earlier in the rule it is ${describeSort(wanted)}.`,
    );
  }
}
