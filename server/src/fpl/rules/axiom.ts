import { listOf, quote } from '../../text/wording';
import type { Work } from '../../trusted/work';
import { noteAt } from '../files/imports';
import { associate } from '../notation';
import { TERM_SORT, TYPE_SORT } from '../plan';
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
  type Metavariable,
} from './model';
import { obligationsOf } from './obligations';
import { canCompile, identityOf, type ResolvedRule } from './rule';
import { schedule } from './schedule';
import { compileSteps } from './steps';

export function* checkAxiom(rule: ResolvedRule): Work<void> {
  const { subject, type } = rule.conclusion;
  if (!checkForm(rule)) return;
  const isFirst = claimSymbol(rule);
  if (subject.kind !== 'apply') return;
  if (subject.symbol.sort === TERM_SORT && rule.conclusion.syntax.form === 'formation') {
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
  const excused = sortsOfFaultySources(rule);
  const order = yield* schedule(rule, obligations.obligations, {
    given: new Set(metasIn(matched).map(({ meta }) => meta)),
    result: type,
    complain: (meta) => (excused.has(meta.sort ?? '') ? undefined : describeUndetermined(meta)),
  });
  yield* checkArgumentOrder(rule, obligations);
  if (!isFirst || !canCompile(rule)) return;

  const compiler = new RuleCompiler();
  const pattern = compiler.pattern(matched);
  const steps = yield* compileSteps(rule, compiler, order, matched.args);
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
  for (const written of [subject, right]) {
    const side = written && associate(written, scope.vocabulary);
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
  head = associate(head, vocabulary);
  if (head.kind !== 'headed') {
    // Its operator is unknown, so it may be about any symbol that could have one.
    for (const other of vocabulary.symbols.values())
      if (head.kind === 'chain' && other.symbol?.parameters.length === 2) other.hasBrokenRule = true;
    return false;
  }
  const { name } = head;
  const { subject } = conclusion;
  const symbol = vocabulary.symbols.get(subject.kind === 'apply' ? subject.symbol.name : name.text);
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
    [noteAt(earlier.place, item, 'The first rule.')],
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
    partsOf(...contextTypes(premise), ...(premise.isClaim ? [] : [premise.subject, premise.right])),
  );
  const again = checked.find((part) => part.kind === 'apply' && part.symbol === symbol);
  if (!again) return;
  const message = `Checking this premise needs this same rule, so no check of ${quote(symbol.name)} will end.`;
  scope.item.findings.warn('circular-rule', again.span, message);
}

function describeUndetermined({ name, sort }: Metavariable): string {
  const advice =
    sort === TYPE_SORT ? `, or a part of the type of a premise, as in ${quote(`|- t : ${name}`)}` : '';
  return `Nothing says what ${quote(name)} stands for when this rule is applied.\nMake it an argument of the symbol in the conclusion${advice}.`;
}

/** An argument or a premise's type that has an error may have been meant as any metavariable of its sort. */
function sortsOfFaultySources({ premises, conclusion: { subject } }: ResolvedRule): Set<string> {
  const parameters =
    subject.kind === 'apply'
      ? subject.symbol.parameters.filter((_, position) => subject.args[position]?.body.kind !== 'meta')
      : [];
  const sorts = new Set(parameters.map(({ sort }) => sort));
  const isFaulty = premises.some(
    ({ type, isClaim, right, syntax }) =>
      partsOf(type, isClaim ? right : undefined).some(({ kind }) => kind === 'broken') ||
      (!isClaim && syntax.form === 'reduction'),
  );
  return isFaulty ? sorts.add(TYPE_SORT) : sorts;
}
