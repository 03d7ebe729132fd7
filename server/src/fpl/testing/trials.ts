// Tries the rules on random terms: for each symbol and each reduction in turn, a term of its shape.
import type { TestOptions } from '../../language-api/results';
import type { Work } from '../../trusted/work';
import { Checker } from '../engine/checker';
import { Heap } from '../engine/heap';
import { partAt, positionsIn } from '../engine/positions';
import type { Term } from '../engine/term';
import { present, withinLimits } from '../faults';
import { TRIAL_LIMITS } from '../limits';
import { shouldPause } from '../pace';
import type { ApplicationPattern, FunctionalSymbol, Language, Rule } from '../plan';
import { LARGEST_TERM, TermGenerator } from './generate';
import { Properties, type Counterexample, type ReductionStep } from './properties';
import { Random } from './random';
import { Shrinker } from './shrink';

export const DEFAULT_SEED = 1;
export const DEFAULT_CASES = 3_000;
/** How far the evaluation of each term is followed. */
const MOST_STEPS = 4;
/** Each costs all that the limits allow, so rules that loop end the test early. */
const MOST_ABANDONED = 200;
const FUELS = [1, 1, 2, 2, 3];
const TRIAL_WORK = 200;

export interface ShrunkFault {
  readonly heap: Heap;
  readonly counterexample: Counterexample;
}

export class Trials {
  /** The first that was found for each rule. */
  readonly faults = new Map<Rule, ShrunkFault>();
  readonly exercised = new Set<Rule>();
  readonly subtypings = new Set<FunctionalSymbol>();
  terms = 0;
  steps = 0;
  /** The cases that ran into a limit. */
  abandoned = 0;
  isCutShort = false;
  private readonly random: Random;

  constructor(
    private readonly language: Language,
    private readonly options: TestOptions,
  ) {
    this.random = new Random(options.seed ?? DEFAULT_SEED);
  }

  *run(): Work<void> {
    const symbols = [...this.language.symbols.values()];
    const reductions = symbols.flatMap((symbol) => symbol.reductions);
    const axioms = symbols.map(({ axiom }) => present(axiom));
    // A constant needs one case, and a reduction has more ways to go wrong than a typing rule.
    const repeated = [
      ...reductions,
      ...axioms.filter(({ pattern }) => pattern.args.length > 0),
      ...reductions,
    ];
    const first = [...axioms, ...reductions];
    const cases = this.options.cases ?? Math.max(DEFAULT_CASES, first.length);
    for (let count = 0; count < cases && this.abandoned < MOST_ABANDONED; count++) {
      if (shouldPause(TRIAL_WORK)) yield;
      const rule = first[count] ?? repeated[count % repeated.length];
      if (rule && !this.faults.has(rule) && !(yield* withinLimits(this.trial(rule.pattern))))
        this.abandoned++;
    }
    this.isCutShort = this.abandoned >= MOST_ABANDONED;
  }

  private *trial(pattern: ApplicationPattern): Work<true> {
    const { language, random } = this;
    const heap = new Heap();
    const checker = new Checker(heap, language, {
      limits: TRIAL_LIMITS,
      onRule: (rule, holds) => holds && this.exercised.add(rule),
    });
    const generator = new TermGenerator(checker, language, random);
    const term = yield* generator.instanceOf(pattern, present(random.pick(FUELS)));
    const properties = new Properties(checker, language);
    if (term) this.terms++;
    const found =
      (yield* this.checkParts(properties, generator.made)) ??
      (term && (yield* this.follow(properties, term)));
    for (const relation of properties.subtypings) this.subtypings.add(relation);
    if (found && !this.faults.has(found.rule))
      this.faults.set(found.rule, {
        heap,
        counterexample: yield* new Shrinker(heap, language).shrink(found),
      });
    return true;
  }

  /** Innermost first, so that the fault of a part is not laid on the rule around it. */
  private *checkParts(properties: Properties, parts: readonly Term[]): Work<Counterexample | undefined> {
    for (const part of parts) {
      const step = yield* properties.stepAt(part, []);
      const found =
        (yield* properties.regularity(part)) ?? (step && (yield* this.checkStep(properties, part, step)));
      if (found) return found;
    }
    return undefined;
  }

  /** Takes steps at random places, and checks the whole term after each. */
  private *follow(properties: Properties, start: Term): Work<Counterexample | undefined> {
    const { heap } = properties.checker;
    for (let term = start, count = 0; count < MOST_STEPS && heap.size(term) <= LARGEST_TERM; count++) {
      const places = positionsIn(heap, term).filter(
        (it) => heap.application(partAt(heap, term, it))?.symbol.reductions.length,
      );
      let step: ReductionStep | undefined;
      while (!step && places.length > 0) {
        const place = present(this.random.pick(places));
        places.splice(places.indexOf(place), 1);
        step = yield* properties.stepAt(term, place);
      }
      if (!step) break;
      const found = yield* this.checkStep(properties, term, step);
      if (found) return found;
      term = step.reduct;
    }
    return undefined;
  }

  private *checkStep(
    properties: Properties,
    term: Term,
    step: ReductionStep,
  ): Work<Counterexample | undefined> {
    const found = yield* properties.preservation(term, step);
    this.steps++;
    this.exercised.add(step.rule);
    return found;
  }
}
