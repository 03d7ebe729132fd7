import { quote } from '../../text/wording';
import { spanOver } from '../../trusted/text/span';
import type { Work } from '../../trusted/work';
import { shouldPause } from '../pace';
import { quoteTerm } from '../sorting';
import { RuleCompiler } from './compile';
import { metasIn, partsOf } from './model';
import { split } from './obligations';
import { canCompile, forbidMark, forbidSubstitutions, identityOf, type ResolvedRule } from './rule';
import { schedule } from './schedule';
import { compileSteps } from './steps';

export function* checkReduction(rule: ResolvedRule): Work<void> {
  const { findings } = rule.scope.item;
  const { syntax, subject: left, right } = rule.conclusion;
  if (rule.conclusion.isClaim)
    return findings.error('not-a-reduction', syntax.span, 'The rule of a judgement belongs under `Axioms`.');
  forbidMark(rule, 'A reduction');
  reportIgnoredPremises(rule);
  if (syntax.form === 'equation') {
    // Restriction 2.
    const message = 'A conclusion cannot be an equation, as it does not say which way to compute.';
    return findings.error('equation-in-conclusion', syntax.span, `${message}\nWrite \`=>\` for \`=\`.`);
  }
  if (!right) {
    const message =
      'A rule under `Reductions` must conclude `left => right`.\nA typing rule belongs under `Axioms`.';
    return findings.error('not-a-reduction', syntax.span, message);
  }
  if (left.kind === 'meta' || left.kind === 'variable') {
    const message = `The left side of a reduction must start with a symbol, but ${quoteTerm(syntax.subject)} would match anything.`;
    findings.error('missing-symbol', left.span, message);
  }

  forbidSubstitutions(rule, 'The left side of a reduction');
  if (shouldPause()) yield;
  // A part of the left side that has an error may have been meant as any metavariable.
  const isLeftWhole = partsOf(left).every(({ kind }) => kind !== 'broken');
  if (shouldPause()) yield;
  const conditions = rule.premises
    .filter(({ isClaim }) => isClaim)
    .flatMap((premise) => split(premise, false));
  const order = yield* schedule(rule, conditions, {
    given: new Set(metasIn(left).map(({ meta }) => meta)),
    result: right,
    complain: ({ name }) => {
      const where =
        conditions.length > 0
          ? 'neither on the left of `=>` nor found by a judgement'
          : 'on the right of `=>` but not on the left';
      return isLeftWhole ? `${quote(name)} is ${where}, so nothing says what it stands for.` : undefined;
    },
  });

  if (left.kind !== 'apply') return;
  rule.scope.vocabulary.symbols.get(left.symbol.name)?.rules.push(rule.entity);
  if (shouldPause()) yield;
  if (!canCompile(rule)) return;
  if (shouldPause()) yield;
  const compiler = new RuleCompiler();
  const pattern = compiler.pattern(left);
  const steps = yield* compileSteps(rule, compiler, order);
  left.symbol.reductions.push({ ...identityOf(rule), pattern, steps, result: compiler.template(right) });
}

/** Restriction 13. The thesis itself writes premises on reductions, so they are no error, but they must not mislead. */
function reportIgnoredPremises({ scope, premises }: ResolvedRule): void {
  const ignored = premises.filter(({ isClaim }) => !isClaim).map(({ syntax }) => syntax);
  const isMixed = ignored.length < premises.length;
  // What is faded must not take in a judgement, which is checked.
  for (const group of isMixed ? ignored.map((premise) => [premise]) : [ignored]) {
    const [first, last] = [group[0], group.at(-1)];
    if (!first || !last) continue;
    scope.item.findings.report({
      code: 'ignored-premises',
      // Typing premises are the usual way to document a reduction; an equation looks like a condition.
      severity: group.some(({ form }) => form === 'equation') ? 'warning' : 'hint',
      span: spanOver(first.span, last.span),
      message:
        (isMixed
          ? 'This premise is not checked.'
          : 'These premises are not checked: the reduction applies whenever its left side matches.') +
        '\nA reduction waits only for a judgement that is declared under `Judgements`.',
      unnecessary: true,
    });
  }
}
