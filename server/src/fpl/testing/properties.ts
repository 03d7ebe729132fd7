// What must hold of every well-typed term: its type is well formed, and a step keeps that type.
import type { Work } from '../../trusted/work';
import type { Checker } from '../engine/checker';
import { failureOf, type TypingFailure } from '../engine/failure';
import { partAt, replaceAt, type Position } from '../engine/positions';
import type { Term } from '../engine/term';
import { present } from '../faults';
import { TYPE_SORT, type FunctionalSymbol, type Language, type Reduction, type Rule } from '../plan';
import { unwind } from '../recursion';

export type Counterexample = { readonly term: Term; readonly rule: Rule } & (
  | { readonly kind: 'ill-formed-type'; readonly type: Term; readonly failure: TypingFailure }
  | {
      readonly kind: 'ill-typed-reduct';
      readonly type?: Term;
      readonly reduct: Term;
      readonly failure: TypingFailure;
    }
  | { readonly kind: 'changed-type'; readonly type: Term; readonly reduct: Term; readonly actual: Term }
);

export interface ReductionStep {
  readonly rule: Reduction;
  /** The whole term after it. */
  readonly reduct: Term;
}

/** The terms that it is given must be well typed. */
export class Properties {
  /** The relations that have excused a change of type. */
  readonly subtypings = new Set<FunctionalSymbol>();

  constructor(
    readonly checker: Checker,
    private readonly language: Language,
  ) {}

  *regularity(term: Term): Work<Counterexample | undefined> {
    const { checker } = this;
    const rule = checker.heap.application(term)?.symbol.axiom;
    const type = yield* checker.infer(term);
    const failure = type && (yield* failureOf(checker.infer(type)));
    return rule && failure && { kind: 'ill-formed-type', term, rule, type, failure };
  }

  /** By the first reduction that applies there. */
  *stepAt(term: Term, position: Position): Work<ReductionStep | undefined> {
    const { heap, normalizer } = this.checker;
    const redex = partAt(heap, term, position);
    for (const rule of heap.application(redex)?.symbol.reductions ?? []) {
      const part = yield* normalizer.contract(rule, redex);
      if (part) return { rule, reduct: replaceAt(heap, term, position, part) };
    }
    return undefined;
  }

  *preservation(
    term: Term,
    { rule, reduct }: { readonly rule: Rule; readonly reduct: Term },
  ): Work<Counterexample | undefined> {
    const { checker } = this;
    const type = yield* checker.infer(term);
    const failure = yield* failureOf(checker.infer(reduct));
    if (failure) return { kind: 'ill-typed-reduct', term, rule, type, reduct, failure };
    if (!type) return undefined;
    const actual = present(yield* checker.infer(reduct));
    if ((yield* checker.normalizer.convertible(actual, type)) || (yield* this.isSubtype(actual, type)))
      return undefined;
    return { kind: 'changed-type', term, rule, type, reduct, actual };
  }

  /** With subtyping, a step may make a type smaller. A reflexive relation on two types is taken for that. */
  private *isSubtype(actual: Term, type: Term): Work<boolean> {
    for (const judgement of this.language.judgements.values()) {
      const { parameters, output } = judgement;
      const isOnTypes =
        parameters.length === 2 &&
        parameters.every(({ sort, binders }) => sort === TYPE_SORT && binders.length === 0);
      if (
        !isOnTypes ||
        output ||
        !(yield* this.holds(judgement, type, type)) ||
        !(yield* this.holds(judgement, actual, type))
      )
        continue;
      this.subtypings.add(judgement);
      return true;
    }
    return false;
  }

  private *holds(judgement: FunctionalSymbol, ...inputs: Term[]): Work<boolean> {
    const { heap } = this.checker;
    return !(yield* unwind(this.checker.search(heap.apply(heap.headFor(judgement), inputs)))).refutation;
  }
}
