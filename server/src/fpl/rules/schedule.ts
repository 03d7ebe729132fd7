// The order in which the premises of a rule can be checked (sections 4.1 and 6.2 of the thesis).
import { listOf, quote } from '../../text/wording';
import type { Work } from '../../trusted/work';
import { shouldPause } from '../pace';
import { asBare, asPattern, contextTypes, metasIn, type Expression, type Metavariable } from './model';
import type { Obligation } from './obligations';
import type { ResolvedRule } from './rule';

export interface Scheduled {
  readonly obligation: Obligation;
  /** Its type has metavariables that are still unknown when its turn comes. */
  readonly isBinding: boolean;
}

/** What the rule as a whole takes and gives. */
export interface RuleInterface {
  /** The metavariables that the match of the conclusion supplies. */
  readonly given: ReadonlySet<Metavariable>;
  /** The type of a typing rule, the output of a judgement, or the right side of a reduction. */
  readonly result: Expression | undefined;
  /** What to say of a metavariable that has no source, or nothing if that follows from another error. */
  complain(meta: Metavariable): string | undefined;
}

interface Waiting {
  readonly obligation: Obligation;
  /** The metavariables that a match of its type could find. */
  readonly binds: ReadonlySet<Metavariable>;
  readonly needs: readonly Metavariable[];
  /** The argument that it checks. */
  readonly checks?: Metavariable;
}

export function* schedule(
  rule: ResolvedRule,
  obligations: readonly Obligation[],
  outside: RuleInterface,
): Work<Scheduled[]> {
  const { given } = outside;
  const waiting: Waiting[] = [];
  for (const obligation of obligations) {
    if (shouldPause()) yield;
    const { subject, right, type } = obligation;
    const { binds, needs } = asPattern(type);
    const inputs = metasIn(...contextTypes(obligation), subject, right).map(({ meta }) => meta);
    waiting.push({
      obligation,
      binds,
      needs: [...inputs, ...needs],
      checks: right ? undefined : asBare(subject)?.meta,
    });
  }
  if (shouldPause()) yield;
  const known = new Set([...given, ...reportUndetermined(rule, waiting, outside)]);
  // An argument is not relied on before it is checked, where that can be helped: it might not normalize.
  const unchecked = new Set(waiting.flatMap(({ checks }) => (checks && given.has(checks) ? [checks] : [])));
  // A type is taken apart only for what cannot be found as a whole type.
  const whole = new Set(obligations.map(({ type }) => asBare(type)?.meta));
  const isTimely = ({ obligation, binds }: Waiting): boolean => {
    const unknown = [...binds].filter((meta) => !known.has(meta));
    return unknown.length === 0 || !!asBare(obligation.type) || unknown.some((meta) => !whole.has(meta));
  };

  const order: Scheduled[] = [];
  const roundWork = waiting.reduce((sum, { needs, binds }) => sum + 1 + needs.length + binds.size, 0);
  while (waiting.length > 0) {
    if (shouldPause(roundWork)) yield;
    const possible = waiting.filter(({ needs }) => needs.every((meta) => known.has(meta)));
    const ready = possible.filter(isTimely);
    const next =
      ready.find(({ needs, binds, checks }) =>
        [...needs, ...binds].every((meta) => meta === checks || !unchecked.has(meta)),
      ) ??
      ready[0] ??
      possible[0];
    if (!next) {
      yield* reportCycle(rule, waiting, known);
      break;
    }
    waiting.splice(waiting.indexOf(next), 1);
    order.push({ obligation: next.obligation, isBinding: [...next.binds].some((meta) => !known.has(meta)) });
    for (const meta of next.binds) known.add(meta);
    if (next.checks) unchecked.delete(next.checks);
  }
  return order;
}

/** Restrictions 8 and 14: a metavariable is matched in the conclusion, or in what a premise finds. */
function reportUndetermined(
  rule: ResolvedRule,
  waiting: readonly Waiting[],
  { given, result, complain }: RuleInterface,
): Set<Metavariable> {
  const found = new Set(waiting.flatMap(({ binds }) => [...binds]));
  const undetermined = new Set<Metavariable>();
  const uses = waiting.flatMap(({ obligation: it }) =>
    metasIn(...contextTypes(it), it.subject, it.right, it.type),
  );
  for (const { meta, span } of [...uses, ...metasIn(result)]) {
    if (given.has(meta) || found.has(meta) || undetermined.has(meta)) continue;
    undetermined.add(meta);
    const message = complain(meta);
    if (message) rule.scope.item.findings.error('undetermined-metavariable', span, message);
  }
  return undetermined;
}

/** Restrictions 10 and 12: the types that are inferred do not wait for one another. */
function* reportCycle(
  rule: ResolvedRule,
  stuck: readonly Waiting[],
  known: ReadonlySet<Metavariable>,
): Work<void> {
  const wantedBy = (waiter: Waiting | undefined): Metavariable | undefined =>
    waiter?.needs.find((meta) => !known.has(meta));
  const sourceOf = (waiter: Waiting | undefined): Waiting | undefined => {
    const wanted = wantedBy(waiter);
    return wanted && stuck.find(({ binds }) => binds.has(wanted));
  };
  const trail: Waiting[] = [];
  let next = sourceOf(stuck[0]);
  for (; next && !trail.includes(next); next = sourceOf(next)) {
    if (shouldPause(stuck.length)) yield;
    trail.push(next);
  }
  if (!next) return;
  const cycle = trail.slice(trail.indexOf(next));
  const names = cycle.map((_, index) => quote(wantedBy(cycle.at(index - 1))?.name ?? ''));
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
