// The premises of a rule, broken into single things to check.
import { quote } from '../../text/wording';
import type { Span } from '../../trusted/text/span';
import type { Work } from '../../trusted/work';
import { shouldPause } from '../pace';
import { printJudgement, printTerm } from '../syntax/print';
import {
  asBare,
  type ArgumentExpression,
  type Expression,
  type Judgement,
  type MetaExpression,
  type Metavariable,
} from './model';
import type { ResolvedRule } from './rule';

/** `subject` is well formed, or has `type`, or equals `right`; or it is a claim, with `type` for its result. */
export interface Obligation {
  readonly context: Judgement['context'];
  readonly subject: Expression;
  readonly type?: Expression;
  readonly right?: Expression;
  readonly isClaim?: boolean;
  /** How `type` is written. */
  readonly typeText?: string;
  /** The premise that it comes from. */
  readonly text: string;
  readonly span: Span;
}

export interface Obligations {
  readonly obligations: readonly Obligation[];
  /** The arguments of the conclusion, where a repeated metavariable has become a new one. */
  readonly args: readonly ArgumentExpression[];
  /** For each argument, the premises that say what the types of its variables are. */
  readonly definitions: ReadonlyMap<Metavariable, readonly Judgement[]>;
}

export function* obligationsOf(
  rule: ResolvedRule,
  written: readonly ArgumentExpression[],
): Work<Obligations> {
  const obligations: Obligation[] = [];
  for (const premise of rule.premises) {
    if (shouldPause()) yield;
    obligations.push(...split(premise, true));
  }
  const definitions = new Map<Metavariable, readonly Judgement[]>();
  const oblige = (argument: ArgumentExpression, position: number): ArgumentExpression => {
    const body = asBare(argument.body);
    if (!body) return argument;
    const { meta } = body;
    const isRepeated = definitions.has(meta);
    const defining = definingPremises(rule.premises, meta);
    definitions.set(meta, defining);
    const [definition] = defining;
    if (!definition && meta.parameters.length > 0) {
      if (!isRepeated) reportUndefined(rule, argument, meta);
      return argument;
    }

    // Every argument is checked, even if no premise says so, and a repeated one equals the first.
    const context = (meta.parameters.length > 0 && definition?.context) || [];
    const subject = (meta.parameters.length > 0 && definition && bareUse(definition, meta)) || body;
    const prefix = definition && context.length > 0 ? printJudgement(definition.syntax).split('|-')[0] : '';
    const implied = { context, span: argument.span };
    if (!isRepeated) {
      const isChecked = obligations.some((it) => !it.right && asBare(it.subject)?.meta === meta);
      if (!isChecked) obligations.push({ ...implied, subject, text: `${prefix}|- ${meta.name} def` });
      return argument;
    }
    const copy = { ...meta };
    const twin = { ...subject, meta: copy };
    const first = written.findIndex((it) => asBare(it.body)?.meta === meta);
    const text = `${prefix}|- ${meta.name} (argument ${first + 1}) = ${meta.name} (argument ${position + 1})`;
    obligations.push({ ...implied, subject: twin, text }, { ...implied, subject, right: twin, text });
    return { ...argument, body: { ...body, meta: copy } };
  };
  const args: ArgumentExpression[] = [];
  for (const argument of written) {
    if (shouldPause(obligations.length + args.length)) yield;
    args.push(oblige(argument, args.length));
  }
  return { obligations, args, definitions };
}

/** The inputs of a judgement are not checked, so in its rules neither are the sides of an equation with no type. */
export function split(
  { syntax, context, subject, right, type, isClaim }: Judgement,
  checksSides: boolean,
): Obligation[] {
  const result = isClaim ? syntax.right : syntax.type;
  const premise = {
    context,
    text: printJudgement(syntax),
    span: syntax.span,
    typeText: result && printTerm(result),
  };
  if (isClaim) return [{ ...premise, subject, type: right, isClaim }];
  if (right && !type && !checksSides) return [{ ...premise, subject, right }];
  if (!right) return [{ ...premise, subject, type }];
  return [
    { ...premise, subject, type },
    { ...premise, subject: right, type },
    { ...premise, subject, right },
  ];
}

const bareUse = ({ subject, right, type }: Judgement, meta: Metavariable): MetaExpression | undefined =>
  [subject, right, type].map(asBare).find((use) => use?.meta === meta);

/** The premises about the metavariable itself; failing those, one that has it as its type or in an equation. */
function definingPremises(premises: readonly Judgement[], meta: Metavariable): Judgement[] {
  const direct = premises.filter(({ subject, right }) => !right && asBare(subject)?.meta === meta);
  if (direct.length > 0 || meta.parameters.length === 0) return direct;
  return premises.filter((premise) => bareUse(premise, meta)).slice(0, 1);
}

/** Restriction 9. A premise whose subject has an error may have been meant as the one that is missing. */
function reportUndefined(
  { scope, premises }: ResolvedRule,
  argument: ArgumentExpression,
  meta: Metavariable,
): void {
  if (premises.some(({ context, subject }) => subject.kind === 'broken' && context.length > 0)) return;
  const context = meta.parameters.map((name) => `${name} : ...`).join(', ');
  const premise = `${context} |- ${meta.name} ${meta.sort === 'tm' ? ': ...' : 'def'}`;
  scope.item.findings.error(
    'missing-premise',
    argument.span,
    `No premise gives the types of the variables that are bound in ${quote(meta.name)}.\nAdd one of the form ${quote(premise)}.`,
  );
}
