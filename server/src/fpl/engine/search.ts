import { grouped, quote } from '../../text/wording';
import type { Work } from '../../trusted/work';
import { present } from '../faults';
import { MAX_TYPING_DEPTH } from '../limits';
import { shouldPause } from '../pace';
import type { JudgementRule, Pattern, Rule } from '../plan';
import type { Recursion } from '../recursion';
import { Bindings, type Equality } from './bindings';
import { Divergence } from './divergence';
import type { ClaimRecord, PremiseRecord } from './evidence';
import { isProvisional, TypingFailure, type Refutation } from './failure';
import type { Heap } from './heap';
import { isUnfinished } from './inspect';
import { PREMISE_WORK, type Premises, type Prover } from './premises';
import { Printer } from './show';
import type { Term } from './term';
import { TermTable } from './term-table';

const SHOWN_LENGTH = 60;

export interface SearchOptions {
  readonly mostSteps: number;
  readonly isRecording?: boolean;
  readonly onRule?: (rule: Rule, holds: boolean) => void;
}

/** Decides claims: the first rule whose conclusion matches and whose premises hold. Each claim is decided once. */
export class ClaimSearch {
  private readonly claims: TermTable<ClaimRecord>;
  /** The rules that are being tried, outermost first. */
  private readonly active: { readonly rule: JudgementRule; readonly claim: Term }[] = [];
  private steps = 0;

  constructor(
    private readonly prover: Prover,
    private readonly premises: Premises,
    private readonly options: SearchOptions,
  ) {
    this.claims = new TermTable(prover.heap, prover.budget);
  }

  *decide(written: Term): Recursion<ClaimRecord> {
    const { heap, budget, normalizer } = this.prover;
    const claim = yield* normalizer.normalize(written);
    const known = yield* this.claims.get(claim);
    if (known?.state === 'settled') return known;
    if (known && this.active.some((it) => it.claim === known.claim)) throw this.loop(known.claim);
    const record = known ?? this.claims.add(claim, { claim, state: 'searching' });
    const { rules, parameters } = present(heap.application(claim)).symbol;
    const areEqual: Equality | undefined = parameters.some(({ isLazy }) => isLazy)
      ? undefined
      : (left, right) => normalizer.convertible(left, right);

    record.refutation = { claim, depth: 0 };
    for (const rule of rules) {
      if (shouldPause(PREMISE_WORK)) yield;
      const bindings = new Bindings(heap, budget);
      if (!(yield* bindings.matches(rule.pattern, claim, 0, areEqual))) {
        if (heap.hasUnfinished && (yield* hasShapeSoFar(heap, rule.pattern, claim)))
          record.isUndecided ||= yield* isUnfinished(heap, claim);
        continue;
      }
      const premises = this.options.isRecording ? [] : undefined;
      const refutation = yield* this.attempt(rule, record.claim, bindings, premises);
      this.options.onRule?.(rule, !refutation);
      if (refutation?.attempt) record.isUndecided ||= yield* isProvisional(heap, refutation.attempt.problem);
      if (refutation && refutation.depth <= (record.refutation?.depth ?? 0)) continue;
      Object.assign(record, { rule, premises, refutation });
      if (refutation) continue;
      // Any rule proves a relation, but the result of a function is that of the first that could succeed.
      if (!rule.output) record.isUndecided = false;
      record.output = rule.output && (yield* bindings.build(rule.output));
      break;
    }
    record.state = 'settled';
    return record;
  }

  /** Nothing, if the premises hold. */
  private *attempt(
    rule: JudgementRule,
    claim: Term,
    bindings: Bindings,
    records?: PremiseRecord[],
  ): Recursion<Refutation | undefined> {
    this.active.push({ rule, claim });
    try {
      if (++this.steps > this.options.mostSteps) throw this.exhausted();
      if (this.active.length > MAX_TYPING_DEPTH) throw this.bottomless();
      for (const step of rule.steps) {
        try {
          yield* this.premises.check({ rule, bindings, records }, step);
        } catch (failure) {
          if (!(failure instanceof TypingFailure)) throw failure;
          const { problem } = failure;
          const depth = 1 + (problem.kind === 'refuted' ? problem.refutation.depth : 0);
          return { claim, depth, attempt: { rule, step, problem } };
        }
      }
      return undefined;
    } finally {
      this.active.pop();
    }
  }

  private loop(claim: Term): Divergence {
    const cycle = this.active.slice(this.active.findIndex((it) => it.claim === claim));
    return Divergence.ofSearch(
      `The search for ${this.show(claim)} does not end`,
      cycle.map(({ rule }) => rule),
      'A premise asks for the very claim that is being decided. Make its inputs smaller than those of the conclusion.',
    );
  }

  private bottomless(): Divergence {
    return Divergence.ofSearch(
      `The search for ${this.show(present(this.active[0]).claim)} goes more than ${grouped(MAX_TYPING_DEPTH)} rules deep`,
      this.active.slice(MAX_TYPING_DEPTH >> 1).map(({ rule }) => rule),
      'If it loops, make the inputs of each premise smaller than those of the conclusion.',
    );
  }

  private exhausted(): Divergence {
    return Divergence.ofSearch(
      `The search for ${this.show(present(this.active[0]).claim)} has no answer after ${grouped(this.options.mostSteps)} steps`,
      this.active.map(({ rule }) => rule),
      'Either its rules loop, or there are too many ways to try them.',
    );
  }

  private show(claim: Term): string {
    return quote(new Printer(this.prover.heap).show(claim, SHOWN_LENGTH));
  }
}

/** Whether the term has the symbols of the pattern, but for parts that filling a hole may change. */
function* hasShapeSoFar(heap: Heap, pattern: Pattern, root: Term): Work<boolean> {
  const pending: [Pattern, Term][] = [[pattern, root]];
  for (const [part, term] of pending) {
    if (shouldPause()) yield;
    if (part.kind !== 'apply') continue;
    const symbol = heap.application(term)?.symbol;
    const isRigid = symbol?.reductions.length === 0;
    if (!isRigid && (yield* isUnfinished(heap, term))) continue;
    if (symbol !== part.symbol) return false;
    part.args.forEach((it, position) => pending.push([it, heap.argument(term, position)]));
  }
  return true;
}
