// The order in which the premises of a typing rule can be checked (sections 4.1 and 6.2 of the thesis).
import type { Work } from '../../trusted/work';
import { listOf, quote } from '../../text/wording';
import { shouldPause } from '../pace';
import { TYPE_SORT } from '../plan';
import { asBare, contextTypes, metasIn, type MetaExpression, type Metavariable } from './model';
import type { Obligation, Obligations } from './obligations';
import type { ResolvedRule } from './rule';

export interface Scheduled {
  readonly obligation: Obligation;
  /** Its type, if that is a metavariable which is still unknown when its turn comes. */
  readonly infers?: MetaExpression;
}

/** `given` are the metavariables that the term to be typed supplies. */
export function* schedule(
  rule: ResolvedRule,
  { obligations }: Obligations,
  given: ReadonlySet<Metavariable>,
): Work<Scheduled[]> {
  const known = new Set([...given, ...reportUndetermined(rule, obligations, given)]);
  // An argument is not relied on before it is checked, where that can be helped: it might not normalize.
  const trusted = new Set([...known].filter((meta) => !given.has(meta)));
  const waiting = obligations.map((obligation) => {
    const { subject, right, type } = obligation;
    const inferable = asBare(type);
    const needs = metasIn(...contextTypes(obligation), subject, right, inferable ? undefined : type).map(
      ({ meta }) => meta,
    );
    return { obligation, inferable, needs, checks: right ? undefined : asBare(subject)?.meta };
  });
  const order: Scheduled[] = [];
  const roundWork = waiting.reduce((sum, { needs }) => sum + 1 + needs.length, 0);
  while (waiting.length > 0) {
    if (shouldPause(roundWork)) yield;
    const ready = waiting.filter(({ needs }) => needs.every((meta) => known.has(meta)));
    const next =
      ready.find(({ needs, inferable, checks }) =>
        [...needs, ...(inferable && given.has(inferable.meta) ? [inferable.meta] : [])].every(
          (meta) => meta === checks || trusted.has(meta),
        ),
      ) ?? ready[0];
    if (!next) {
      yield* reportCycle(rule, waiting, known);
      break;
    }
    waiting.splice(waiting.indexOf(next), 1);
    const infers = next.inferable && !known.has(next.inferable.meta) ? next.inferable : undefined;
    if (infers) for (const set of [known, trusted]) set.add(infers.meta);
    if (next.checks) trusted.add(next.checks);
    order.push({ obligation: next.obligation, infers });
  }
  return order;
}

/** Restriction 8: a metavariable is an argument of the conclusion or the type of a premise. */
function reportUndetermined(
  rule: ResolvedRule,
  obligations: readonly Obligation[],
  given: ReadonlySet<Metavariable>,
): Set<Metavariable> {
  const inferable = new Set(obligations.map(({ type }) => asBare(type)?.meta));
  const undetermined = new Set<Metavariable>();
  const excused = sortsOfFaultySources(rule);
  const uses = obligations.flatMap((it) => metasIn(...contextTypes(it), it.subject, it.type));
  for (const { meta, span } of [...uses, ...metasIn(rule.conclusion.type)]) {
    if (given.has(meta) || inferable.has(meta) || undetermined.has(meta)) continue;
    undetermined.add(meta);
    if (excused.has(meta.sort ?? '')) continue;
    const advice =
      meta.sort === 'ty' ? `, or the whole type of a premise, as in ${quote(`|- t : ${meta.name}`)}` : '';
    rule.scope.item.findings.error(
      'undetermined-metavariable',
      span,
      `Nothing says what ${quote(meta.name)} stands for when this rule is applied.\nMake it an argument of the symbol in the conclusion${advice}.`,
    );
  }
  return undetermined;
}

/** An argument or a premise's type that has an error may have been meant as any metavariable of its sort. */
function sortsOfFaultySources({ premises, conclusion: { subject } }: ResolvedRule): Set<string> {
  const parameters =
    subject.kind === 'apply'
      ? subject.symbol.parameters.filter((_, position) => subject.args[position]?.body.kind !== 'meta')
      : [];
  const sorts = new Set(parameters.map(({ sort }) => sort));
  return premises.some(({ type }) => type?.kind === 'broken') ? sorts.add(TYPE_SORT) : sorts;
}

interface Stuck {
  readonly obligation: Obligation;
  readonly inferable: MetaExpression | undefined;
  readonly needs: readonly Metavariable[];
}

/** Restrictions 10 and 12: the types that are inferred do not wait for one another. */
function* reportCycle(
  rule: ResolvedRule,
  stuck: readonly Stuck[],
  known: ReadonlySet<Metavariable>,
): Work<void> {
  const sourceOf = (waiter: Stuck | undefined): Stuck | undefined => {
    const wanted = waiter?.needs.find((meta) => !known.has(meta));
    return stuck.find(({ inferable }) => inferable?.meta === wanted);
  };
  const trail: Stuck[] = [];
  let next = sourceOf(stuck[0]);
  for (; next && !trail.includes(next); next = sourceOf(next)) {
    if (shouldPause(stuck.length)) yield;
    trail.push(next);
  }
  if (!next) return;
  const cycle = trail.slice(trail.indexOf(next));
  const names = cycle.map(({ inferable }) => quote(inferable?.meta.name ?? ''));
  const links = cycle.map(
    ({ obligation }, index) =>
      `${names[index]} comes from ${quote(obligation.text)}, which needs ${names[index + 1] ?? names[0]}`,
  );
  const spans = cycle.map(({ obligation }) => obligation.span);
  rule.scope.item.findings.error(
    'dependency-cycle',
    { start: Math.min(...spans.map(({ start }) => start)), end: Math.max(...spans.map(({ end }) => end)) },
    `No order of the premises can infer ${listOf(names.toSorted())}.\n${links.join('; ')}.`,
  );
}
