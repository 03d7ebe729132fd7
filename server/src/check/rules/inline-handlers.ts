// `handle t with | val x -> u | Op x k -> v`, whose type is found and not written.
import { listOf, quote } from '../../text/wording';
import type { TermOf } from '../../trusted/syntax/tree';
import { EffectType } from '../../trusted/types/declared';
import { ANY } from '../../trusted/types/grade';
import { keyOf, type EffectInstance } from '../../trusted/types/label';
import { justVariable, resolve, rowOf, withLabels } from '../../trusted/types/row';
import { computation, make, type Type } from '../../trusted/types/type';
import { rebuild } from '../../types/rebuild';
import { confine, inferWithin } from '../boundary';
import type { Context } from '../context';
import { arising, inSequence, PURE, reportNeighbours } from '../effects';
import { expecting, type Expected, type Origin, type OwnEffect, type Typed } from '../facts';
import { fit } from '../fit';
import { summaryOfClauses, unhandledOf } from '../handler-summary';
import { argumentsFor } from '../instantiate';
import { closeUnseen } from '../least-solution';
import { forgetGrades } from '../refine';
import { checkClauses } from './clauses';
import { bindBinder } from './patterns';

type InlineHandler = TermOf<'inlineHandler'>;

/** Handle. Its row is that of the clauses, with what they do not take of the body's. */
export function inlineHandler(context: Context, term: InlineHandler, expected?: Expected): Typed {
  const { solver } = context;
  const since = solver.now;
  const { labels, removed } = labelsOf(context, term);
  context.enclosingRows.push(rowOf(labels));
  const inferBody = (): Typed =>
    inferWithin(context, undefined, term.body, term.value ? undefined : expected);
  const body = term.value ? inferBody() : context.numerals.keepingOpen(inferBody);
  context.enclosingRows.pop();
  let input = solver.union(body.effect.row, rowOf(labels));
  if ('kind' in input) {
    reportNeighbours(context, input, PURE, body.effect, term.body);
    input = rowOf([...resolve(body.effect.row).labels, ...labels]);
  }
  const row = justVariable(solver.fresh());
  solver.include(solver.without(input, removed), row);

  const returned = term.value
    ? inferValueClause(context, term, body.type, expected)
    : { type: body.type, effect: PURE };
  const type = expected?.type ?? roomyType(context, term, returned.type);
  const source = expected?.source ?? {
    description: term.value ? 'the `val` clause' : 'the handled computation',
    span: term.value ?? term.body,
  };
  const allowance = { computation: computation(type, row), source };
  confine(context, term.value?.body ?? term, returned.effect, allowance);
  const clauses = checkClauses(context, term, allowance, (effect) =>
    labels.find((label) => label.effect === effect),
  );
  context.facts.operandTypes.set(
    term,
    make({ kind: 'handler', input: computation(body.type, input), output: allowance.computation }),
  );

  const own = arising(context, { row: closeUnseen(solver, row, type, since), grade: ANY }, term);
  const passed = new Map(body.effect.origins);
  for (const label of labels) {
    const origin = passed.get(keyOf(label));
    if (removed.includes(label) || !origin) passed.delete(keyOf(label));
    else {
      const missing = unhandledOf(summaryOfClauses(context.facts, term), label).map(({ name }) =>
        quote(name),
      );
      passed.set(keyOf(label), {
        ...origin,
        reason: `The handler around it has no clause for ${listOf(missing, 'or')}, so the effect passes on.`,
      });
    }
  }
  return { type, effect: blamedOn(own, [{ ...body.effect, origins: passed }, returned.effect, ...clauses]) };
}

/** The effects that it has clauses for, at inferred arguments, and those of them that it takes whole. */
function labelsOf(
  context: Context,
  term: InlineHandler,
): { labels: EffectInstance[]; removed: EffectInstance[] } {
  const entries = term.clauses
    .map(({ operation }) => context.lookup('operation', operation.text))
    .filter((entry) => typeof entry === 'object');
  const effects = new Set(entries.map(({ owner }) => owner).filter((owner) => owner instanceof EffectType));
  const labels = [...effects].map((effect) => ({ effect, arguments: argumentsFor(context, term, effect) }));
  const removed = labels.filter(({ effect }) =>
    [...effect.members.keys()].every((member) => entries.some(({ id }) => id === member)),
  );
  return { labels, removed };
}

function inferValueClause(
  context: Context,
  term: InlineHandler,
  given: Type,
  expected: Expected | undefined,
): Typed {
  const clause = term.value as NonNullable<InlineHandler['value']>;
  const outer = context.scope;
  const matching = bindBinder(context, term, clause, 'parameter', given);
  const { type, effect } = context.numerals.keepingOpen(() => context.infer(clause.body, expected));
  context.leave(outer);
  return { type, effect: inSequence(context, [matching, effect], clause) };
}

/** A supertype of what the `val` clause gives, whose rows can grow to fit the other clauses. */
function roomyType(context: Context, term: InlineHandler, returned: Type): Type {
  // A computation that never returns says nothing of the type.
  const roomy =
    returned.kind === 'empty'
      ? context.typeArguments.at(term, 'result', 'the type of this handler')
      : rebuild(forgetGrades(returned), {
          row: (row, polarity, lacks) =>
            polarity === 'positive'
              ? withLabels(justVariable(context.solver.fresh('e', lacks)), row.labels)
              : row,
        });
  fit(context, returned, expecting(roomy), term.value?.body ?? term.body);
  return roomy;
}

/** The same effect, with each label's origin in the first part that has it. */
function blamedOn(own: OwnEffect, parts: readonly OwnEffect[]): OwnEffect {
  const first = (originIn: (part: OwnEffect) => Origin | undefined): Origin | undefined =>
    parts.map(originIn).find((origin) => origin);
  const origins = new Map(
    [...own.origins].map(([key, origin]) => [key, first((part) => part.origins.get(key)) ?? origin]),
  );
  const unsure = parts.some((part) => part.unsure) ? { atBest: own.grade } : undefined;
  return own === PURE && !unsure
    ? PURE
    : {
        ...own,
        origins,
        tailOrigin: own.tailOrigin && (first((part) => part.tailOrigin) ?? own.tailOrigin),
        unsure,
      };
}
