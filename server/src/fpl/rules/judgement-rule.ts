import { quote } from '../../text/wording';
import type { Work } from '../../trusted/work';
import { RuleCompiler } from './compile';
import { metasIn, partsOf } from './model';
import { split } from './obligations';
import { canCompile, forbidMark, forbidSubstitutions, identityOf, type ResolvedRule } from './rule';
import { schedule } from './schedule';
import { compileSteps } from './steps';

/** A rule under `Axioms` that concludes a declared judgement. Its inputs are patterns. */
export function* checkJudgementRule(rule: ResolvedRule): Work<void> {
  const { subject, right: output } = rule.conclusion;
  forbidMark(rule, 'The rule of a judgement');
  forbidSubstitutions(rule, 'An input in the conclusion of a judgement');
  // A part that has an error may have been meant as any metavariable.
  const isWhole = partsOf(subject).every(({ kind }) => kind !== 'broken');
  const order = yield* schedule(
    rule,
    rule.premises.flatMap((premise) => split(premise, false)),
    {
      given: new Set(metasIn(subject).map(({ meta }) => meta)),
      result: output,
      complain: ({ name }) =>
        isWhole
          ? `Nothing says what ${quote(name)} stands for when this rule is applied.\n` +
            'The search does not guess: it must be part of an input of the conclusion, or of what a premise finds.'
          : undefined,
    },
  );

  if (subject.kind !== 'apply') return;
  rule.scope.vocabulary.symbols.get(subject.symbol.name)?.rules.push(rule.entity);
  if (!canCompile(rule)) return;
  const compiler = new RuleCompiler();
  const pattern = compiler.pattern(subject);
  const steps = yield* compileSteps(rule, compiler, order);
  subject.symbol.rules.push({
    ...identityOf(rule),
    pattern,
    steps,
    output: output && compiler.template(output),
  });
}
