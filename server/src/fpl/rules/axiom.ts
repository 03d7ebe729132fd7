import type { Work } from '../../trusted/work';
import { shift } from '../../trusted/text/span';
import { listOf, quote } from '../../text/wording';
import { shouldPause } from '../pace';
import { TERM_SORT, type Assumption, type Goal, type Step } from '../plan';
import { quoteTerm } from '../sorting';
import { checkArgumentOrder } from './argument-order';
import { RuleCompiler } from './compile';
import {
  asBare,
  contextTypes,
  metasIn,
  partsOf,
  type ApplicationExpression,
  type ArgumentExpression,
} from './model';
import { obligationsOf } from './obligations';
import { canCompile, identityOf, type ResolvedRule } from './rule';
import { schedule, type Scheduled } from './schedule';

export function* checkAxiom(rule: ResolvedRule): Work<void> {
  const { subject, type } = rule.conclusion;
  if (!checkForm(rule)) return;
  const isFirst = claimSymbol(rule);
  if (subject.kind !== 'apply') return;
  if (subject.symbol.sort === TERM_SORT && !type) {
    // Restriction 5.
    const message = `${quote(subject.symbol.name)} makes a term, so its rule must say which type that term has.`;
    rule.scope.item.findings.error(
      'missing-type',
      rule.conclusion.syntax.span,
      `${message}\nWrite \`: T\` in place of \`def\`.`,
    );
  }
  subject.args.forEach((argument, position) => checkArgument(rule, argument, position));
  warnIfCircular(rule, subject);

  const obligations = yield* obligationsOf(rule, subject.args);
  const matched = { ...subject, args: obligations.args };
  const order = yield* schedule(rule, obligations, new Set(metasIn(matched).map(({ meta }) => meta)));
  yield* checkArgumentOrder(rule, obligations);
  if (!isFirst || !canCompile(rule)) return;

  const compiler = new RuleCompiler();
  const pattern = compiler.pattern(matched);
  const steps: Step[] = [];
  for (const scheduled of order) steps.push(yield* compileStep(rule, compiler, matched, scheduled));
  subject.symbol.axiom = {
    ...identityOf(rule),
    mark: rule.mark,
    pattern,
    steps,
    type: type && compiler.template(type),
  };
}

function checkForm({ scope, conclusion }: ResolvedRule): boolean {
  const { findings } = scope.item;
  const { form, span, subject, right } = conclusion.syntax;
  if (form === 'equation') {
    // Restriction 2.
    const message = 'A conclusion cannot be an equation, as it does not say which way to compute.';
    findings.error('equation-in-conclusion', span, `${message}\nWrite it with \`=>\`, under \`Reductions\`.`);
  } else if (form === 'reduction') {
    findings.error(
      'misplaced-reduction',
      span,
      'A reduction belongs under `Reductions`, not under `Axioms`.',
    );
  } else if (conclusion.subject.kind === 'meta' || conclusion.subject.kind === 'variable') {
    const message = `A typing rule must conclude about a symbol, and ${quoteTerm(subject)} is not one.`;
    findings.error(
      'missing-symbol',
      subject.span,
      `${message}\nThe rules for variables and for equal types are built in.`,
    );
  } else {
    return true;
  }
  for (const side of [subject, right]) {
    const entity = side?.kind === 'headed' ? scope.vocabulary.symbols.get(side.name.text) : undefined;
    if (entity) entity.hasBrokenRule = true;
  }
  return false;
}

/** Restriction 6: one rule for each symbol. */
function claimSymbol({ scope, entity, conclusion }: ResolvedRule): boolean {
  const { vocabulary, item } = scope;
  let head = conclusion.syntax.subject;
  while (head.kind === 'substitution') head = head.body;
  const { name } = head;
  const symbol = vocabulary.symbols.get(name.text);
  if (!symbol) {
    const meant = vocabulary.symbols.get(
      item.findings.corrections.find(({ span }) => span === name.span)?.name ?? '',
    );
    if (meant) meant.hasBrokenRule = true;
    return false;
  }
  const earlier = symbol.typingRule;
  symbol.typingRule ??= entity;
  if (!earlier) return true;
  item.findings.error(
    'duplicate-rule',
    { start: entity.syntax.name.span.start, end: conclusion.syntax.span.end },
    `${quote(symbol.name)} already has the typing rule ${quote(earlier.name)}.\nA symbol has exactly one, so that checking never has to choose.`,
    [{ span: shift(earlier.span, -item.chunk.start), message: 'The first rule.' }],
  );
  return false;
}

/** Restriction 3: an argument is a metavariable, under exactly the variables that `forall` gives it. */
function checkArgument(
  { scope }: ResolvedRule,
  { binders, body, span }: ArgumentExpression,
  position: number,
): void {
  const { findings } = scope.item;
  const bare = asBare(body);
  if (body.kind === 'broken') return;
  if (!bare) {
    const message = `Argument ${position + 1} of the conclusion must be a metavariable, with nothing substituted.`;
    return findings.error(
      'not-a-metavariable',
      span,
      `${message}\nThe rule has to cover every use of the symbol; put conditions on the argument in a premise.`,
    );
  }
  const { meta, values } = bare;
  const extra = binders.filter(
    (binder) => !values.some((value) => value.kind === 'variable' && value.variable === binder),
  );
  if (extra.length === 0 || values.some(({ kind }) => kind === 'broken')) return;
  findings.error(
    'context-mismatch',
    span,
    `The conclusion binds ${listOf(extra.map(({ name }) => quote(name)))} in ${quote(meta.name)}, but \`forall\` does not.\n` +
      'An argument of the conclusion has exactly the variables that `forall` lists for it.',
    [{ span: meta.syntax.span, message: `The declaration of ${quote(meta.name)}.` }],
  );
}

function warnIfCircular({ scope, premises }: ResolvedRule, { symbol }: ApplicationExpression): void {
  const checked = premises.flatMap((premise) =>
    partsOf(...contextTypes(premise), premise.subject, premise.right),
  );
  const again = checked.find((part) => part.kind === 'apply' && part.symbol === symbol);
  if (!again) return;
  const message = `Checking this premise needs this same rule, so no check of ${quote(symbol.name)} will end.`;
  scope.item.findings.warn('circular-rule', again.span, message);
}

function* compileStep(
  rule: ResolvedRule,
  compiler: RuleCompiler,
  matched: ApplicationExpression,
  { obligation, infers }: Scheduled,
): Work<Step> {
  const assumed = obligation.context.map(({ variable }) => variable);
  const context: Assumption[] = [];
  for (const { variable, type } of obligation.context) {
    if (shouldPause()) yield;
    context.push({
      binder: compiler.binder(variable),
      type: compiler.template(type, assumed),
      // A type that mentions variables may have been checked with other types for them.
      needsCheck: type.kind !== 'meta' || type.values.length > 0,
    });
  }
  if (shouldPause(matched.args.length)) yield;
  const template = compiler.template(obligation.subject, assumed);
  const meta = asBare(obligation.subject)?.meta;
  const position = matched.args.findIndex(({ body }) => asBare(body)?.meta === meta);
  const subject = { template, argument: position < 0 ? undefined : position };

  let goal: Goal = { kind: 'formed', subject };
  if (obligation.right) {
    goal = { kind: 'equal', left: template, right: compiler.template(obligation.right, assumed) };
  } else if (infers) {
    const kept = infers.values.flatMap((value) => (value.kind === 'variable' ? [value.variable] : []));
    goal = {
      kind: 'infer',
      subject,
      slot: compiler.store(infers, kept).slot,
      kept: kept.map((variable) => assumed.indexOf(variable)),
    };
  } else if (obligation.type) {
    goal = { kind: 'check', subject, type: compiler.template(obligation.type, assumed) };
  }
  return {
    premise: { text: obligation.text, span: shift(obligation.span, rule.scope.item.chunk.start) },
    context,
    goal,
  };
}
