import type { Work } from '../../trusted/work';
import { spanOver } from '../../trusted/text/span';
import { quote } from '../../text/wording';
import { shouldPause } from '../pace';
import { quoteTerm } from '../sorting';
import { RuleCompiler } from './compile';
import { metasIn, partsOf } from './model';
import { canCompile, identityOf, type ResolvedRule } from './rule';

export function* checkReduction(rule: ResolvedRule): Work<void> {
  const { findings } = rule.scope.item;
  const { syntax, subject: left, right } = rule.conclusion;
  forbidMark(rule);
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

  const matched = metasIn(left);
  if (shouldPause()) yield;
  // Restriction 15.
  for (const { span } of matched.filter(({ isSubstituted }) => isSubstituted)) {
    const message = 'The left side of a reduction cannot have a substitution.';
    findings.error(
      'substitution-on-left',
      span,
      `${message}\nIt is matched against terms, and a substitution cannot be undone.`,
    );
  }
  // Restriction 14. A part of the left side that has an error may have been meant as any metavariable.
  const isLeftWhole = partsOf(left).every(({ kind }) => kind !== 'broken');
  const known = new Set(matched.map(({ meta }) => meta));
  for (const { meta, span } of metasIn(right).filter(({ meta }) => isLeftWhole && !known.has(meta))) {
    const message = `${quote(meta.name)} is on the right of \`=>\` but not on the left, so nothing says what it stands for.`;
    findings.error('undetermined-metavariable', span, message);
  }

  if (left.kind !== 'apply') return;
  rule.scope.vocabulary.symbols.get(left.symbol.name)?.reductions.push(rule.entity);
  if (shouldPause()) yield;
  if (!canCompile(rule)) return;
  if (shouldPause()) yield;
  const compiler = new RuleCompiler();
  const pattern = compiler.pattern(left);
  left.symbol.reductions.push({ ...identityOf(rule), pattern, result: compiler.template(right) });
}

/** Restriction 16. To ignore the mark would make types equal where it says that they are not. */
function forbidMark({ scope, entity }: ResolvedRule): void {
  const { mark } = entity.syntax;
  if (!mark) return;
  const message = 'A reduction cannot have a stability mark: it applies whatever variables the term has.';
  scope.item.findings.error(
    'misplaced-mark',
    mark.span,
    `${message}\nMark the typing rule of the symbol instead.`,
  );
}

/** Restriction 13. The thesis itself writes premises on reductions, so they are no error, but they must not mislead. */
function reportIgnoredPremises({ scope, entity }: ResolvedRule): void {
  const { findings } = scope.item;
  const { premises } = entity.syntax;
  const [first, last] = [premises[0], premises.at(-1)];
  if (!first || !last) return;
  findings.report({
    code: 'ignored-premises',
    // Typing premises are the usual way to document a reduction; an equation looks like a condition.
    severity: premises.some(({ form }) => form === 'equation') ? 'warning' : 'hint',
    span: spanOver(first.span, last.span),
    message: 'The premises of a reduction are not checked: it applies whenever its left side matches.',
    unnecessary: true,
  });
}
