// Terms with alternatives: `if`, `match`, `case`, `try` and `choose`; and the loop `prec`.
import type { Term, TermOf } from '../../trusted/syntax/tree';
import { iterate, orElse, plus } from '../../trusted/types/grade';
import { withLabels } from '../../trusted/types/row';
import { awaitsHole, BOOL, EMPTY, HOLE, NAT, UNKNOWN, type Type } from '../../trusted/types/type';
import type { Context } from '../context';
import { contrast, notesOnRenaming } from '../contrast';
import { checkCoverage } from '../coverage';
import { combine, inBranches, inSequence } from '../effects';
import { ANYTHING, expecting, type Expected, type OwnEffect, type Typed } from '../facts';
import { fit } from '../fit';
import { join } from '../join';
import { forgetGrades, widen } from '../refine';
import { bindPattern, inferMatched, matchedType } from './patterns';

interface Alternative {
  readonly term: Term;
  infer(expected: Expected | undefined): Typed;
}

const plain = (context: Context, term: Term): Alternative => ({
  term,
  infer: (expected) => context.infer(term, expected),
});

/** Gimel joins the types of the alternatives. Alef checks the later ones against the first. */
function alternatives(
  context: Context,
  all: readonly Alternative[],
  expected: Expected | undefined,
): { type: Type; effects: OwnEffect[] } {
  let wanted = expected;
  const typed = all.map((alternative) => {
    const result = alternative.infer(wanted);
    if (!context.dialect.subtyping && result.type !== HOLE)
      wanted ??= {
        type: forgetGrades(result.type),
        source: { description: 'the first branch', span: alternative.term },
      };
    return result;
  });
  const effects = typed.map(({ effect }) => effect);
  const types = typed.map(({ type }) => type);
  if (wanted) return { type: types.reduce(widen), effects };
  return {
    type: joinAll(
      context,
      types,
      all.map(({ term }) => term),
    ),
    effects,
  };
}

function joinAll(context: Context, types: readonly Type[], terms: readonly Term[]): Type {
  let joined = EMPTY;
  for (const [index, type] of types.entries()) {
    const next = join(context, joined, type);
    if (next.kind === 'top' && !types.some(({ kind }) => kind === 'top')) {
      const printer = context.printer();
      const [earlier, own] = contrast(context, printer, joined, type);
      const { start, end } = terms[types.findIndex(({ kind }) => kind !== 'empty')] as Term;
      const message = `This branch has type ${own}, but an earlier one has ${earlier}, and only \`Top\` holds both.`;
      const related = [
        { span: { start, end }, message: 'The earlier branch is here.' },
        ...notesOnRenaming(context, printer),
      ];
      context.error(
        'branch-mismatch',
        terms[index] as Term,
        `${message}\nIf you mean \`Top\`, say so with an annotation.`,
        related,
      );
      return UNKNOWN;
    }
    joined = next;
  }
  types.forEach((type, index) =>
    fit(context, type, expecting(joined), (context.place = terms[index] as Term)),
  );
  return joined;
}

/** If */
export function conditional(context: Context, term: TermOf<'if'>, expected?: Expected): Typed {
  const test = context.infer(term.condition, expecting(BOOL));
  const { type, effects } = alternatives(
    context,
    [plain(context, term.then), plain(context, term.otherwise)],
    expected,
  );
  return { type, effect: inSequence(context, [test.effect, inBranches(context, effects, term)], term) };
}

/** Match */
export function match(context: Context, term: TermOf<'match'>, expected?: Expected): Typed {
  const scrutinee = context.infer(term.scrutinee, expecting(NAT));
  const { name, body } = term.successor;
  const successor: Alternative = {
    term: body,
    infer: (wanted) => context.inferUnder(name, NAT, body, wanted),
  };
  const { type, effects } = alternatives(context, [plain(context, term.zero), successor], expected);
  return { type, effect: inSequence(context, [scrutinee.effect, inBranches(context, effects, term)], term) };
}

/** Case: its patterns cover the type. */
export function caseOf(context: Context, term: TermOf<'case'>, expected?: Expected): Typed {
  const scrutinee = inferMatched(
    context,
    term.scrutinee,
    term.arms.map(({ pattern }) => pattern),
  );
  const matched = matchedType(context, term, scrutinee.type);
  let isSound = true;
  const arms = term.arms.map(({ pattern, body }): Alternative => ({
    term: body,
    infer(wanted) {
      const outer = context.scope;
      const matching = bindPattern(context, term, pattern, matched);
      isSound &&= matching.isSound;
      const { type, effect } = context.infer(body, wanted);
      context.leave(outer);
      return { type, effect: inSequence(context, [matching.effect, effect], body) };
    },
  }));
  const { type, effects } = alternatives(context, arms, expected);
  if (isSound) checkCoverage(context, term, matched);
  return { type, effect: inSequence(context, [scrutinee.effect, inBranches(context, effects, term)], term) };
}

/** Try: it takes its body's `fail`, and nothing else. */
export function attempt(context: Context, term: TermOf<'try'>, expected?: Expected): Typed {
  const { type, effects } = alternatives(
    context,
    [plain(context, term.body), plain(context, term.fallback)],
    expected,
  );
  const [body, fallback] = effects as [OwnEffect, OwnEffect];
  const origins = new Map([...body.origins].filter(([label]) => label !== 'fail'));
  const rescued = { ...body, row: context.solver.without(body.row, ['fail']), origins };
  return { type, effect: combine(context, rescued, fallback, orElse, term) };
}

/** Choose */
export function choice(context: Context, term: TermOf<'choose'>, expected?: Expected): Typed {
  const { type, effects } = alternatives(
    context,
    [plain(context, term.left), plain(context, term.right)],
    expected,
  );
  const [left, right] = effects as [OwnEffect, OwnEffect];
  const origins = new Map(left.origins).set('choose', { term, span: term });
  const forked = { ...left, row: withLabels(left.row, ['choose']), origins };
  return { type, effect: combine(context, forked, right, plus, term) };
}

/** Prec: it always ends. The accumulator has the expected type, or else that of the base. */
export function recursor(context: Context, term: TermOf<'prec'>, expected?: Expected): Typed {
  const count = context.infer(term.count, expecting(NAT));
  const base = context.numerals.keepingOpen(() => context.infer(term.base, expected));
  const isUnreached = !expected && awaitsHole(base.type);
  const type = expected?.type ?? (isUnreached ? HOLE : context.loops.accumulatorOf(term, base.type));
  const wanted = expected ?? { type, source: { description: 'the base of `prec`', span: term.base } };
  const outer = context.scope;
  context.bindValue(term.accumulator, 'pattern', type);
  context.bindValue(term.index, 'pattern', NAT);
  const inferStep = (): Typed => context.infer(term.step, isUnreached ? ANYTHING : wanted);
  const step = expected ? inferStep() : context.loops.watch(term, type, inferStep);
  context.leave(outer);
  const loop = combine(context, base.effect, step.effect, iterate, term);
  return { type, effect: inSequence(context, [count.effect, loop], term) };
}
