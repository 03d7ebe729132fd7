import type { Work } from '../../trusted/work';
import { Checker } from '../engine/checker';
import { failureOf } from '../engine/failure';
import type { Heap } from '../engine/heap';
import { equal, freeVariables } from '../engine/inspect';
import { partAt, positionsIn, replaceAt } from '../engine/positions';
import type { Term } from '../engine/term';
import { present, withinLimits } from '../faults';
import { TRIAL_LIMITS } from '../limits';
import { shouldPause } from '../pace';
import { TERM_SORT, type Language } from '../plan';
import { LARGEST_TERM } from './generate';
import { Properties, type Counterexample } from './properties';

const MOST_CANDIDATES = 1_500;
const CANDIDATE_WORK = 100;

/** The free variables of a term and of their types, each after those that it needs. */
export function* contextOf(heap: Heap, term: Term): Work<Term[]> {
  const found = new Set(yield* freeVariables(heap, term));
  for (const variable of found) {
    const type = heap.typeOf(variable);
    for (const other of type ? yield* freeVariables(heap, type) : []) found.add(other);
  }
  return [...found].sort((a, b) => heap.newest(a) - heap.newest(b));
}

/** Takes the first smaller term on which the same rule fails, until there is none. */
export class Shrinker {
  private tried = 0;

  constructor(
    private readonly heap: Heap,
    private readonly language: Language,
  ) {}

  *shrink(found: Counterexample): Work<Counterexample> {
    for (let best = found; ;) {
      const smaller = yield* this.improve(best);
      if (!smaller) return best;
      best = smaller;
    }
  }

  private *improve(best: Counterexample): Work<Counterexample | undefined> {
    const { heap } = this;
    const { term } = best;
    const weight = yield* this.weightOf(term);
    const attempt = (candidate: Term): Work<Counterexample | undefined> =>
      this.attempt(candidate, weight, best);
    const types = (yield* contextOf(heap, term)).flatMap((variable) => heap.typeOf(variable) ?? []);
    for (const root of [term, ...types.filter((type) => heap.size(type) <= LARGEST_TERM)]) {
      for (const position of positionsIn(heap, root)) {
        const part = partAt(heap, root, position);
        const isClosed = heap.loose(part) === 0;
        let smaller = root === term && isClosed ? yield* attempt(part) : undefined;
        for (const simpler of yield* this.simplerThan(part)) {
          if (root === term) smaller ??= yield* attempt(replaceAt(heap, term, position, simpler));
          // A part that typing ties to others can change only together with them.
          if (isClosed) smaller ??= yield* attempt(yield* this.replaceAll(term, part, simpler, new Map()));
        }
        if (smaller || this.tried > MOST_CANDIDATES) return smaller;
      }
    }
    return undefined;
  }

  /** Constants, its own arguments, and a variable of its type. */
  private *simplerThan(part: Term): Work<Term[]> {
    const { heap } = this;
    const sort = heap.sortOf(part) ?? TERM_SORT;
    const constants = [...this.language.symbols.values()]
      .filter((symbol) => symbol.sort === sort && symbol.parameters.length === 0)
      .map((symbol) => heap.apply(heap.headFor(symbol), []));
    const head = heap.application(part);
    const args = heap.argumentsOf(part).filter((it, at) => {
      const parameter = present(head?.symbol.parameters[at]);
      return parameter.sort === sort && (parameter.binders.length === 0 || heap.loose(it) === 0);
    });
    const checker = this.newChecker();
    const isTyped = heap.size(part) > 1 && !(yield* failureOf(withinLimits(checker.infer(part))));
    const type = isTyped ? yield* withinLimits(checker.infer(part)) : undefined;
    return [...constants, ...args, ...(type ? [heap.assume('a', type)] : [])];
  }

  /** In the types of its variables too. `variables` has those that have been made anew. */
  private *replaceAll(term: Term, from: Term, to: Term, variables: Map<Term, Term>): Work<Term> {
    const { heap } = this;
    if (shouldPause()) yield;
    if (yield* equal(heap, term, from)) return to;
    if (heap.size(term) > 2 * LARGEST_TERM) return term;
    const [head, variable] = [heap.application(term), heap.variable(term)];
    if (head) {
      const args: Term[] = [];
      for (const argument of heap.argumentsOf(term))
        args.push(yield* this.replaceAll(argument, from, to, variables));
      return heap.apply(head, args);
    }
    const type = variable && heap.typeOf(term);
    if (!type) return term;
    if (!variables.has(term)) {
      const changed = yield* this.replaceAll(type, from, to, variables);
      variables.set(term, (yield* equal(heap, type, changed)) ? term : heap.assume(variable.name, changed));
    }
    return present(variables.get(term));
  }

  /** A variable counts with its type, so closed terms are preferred. */
  private *weightOf(term: Term): Work<number> {
    const { heap } = this;
    const context = yield* contextOf(heap, term);
    return context.reduce(
      (sum, variable) => sum + 1 + heap.size(heap.typeOf(variable) ?? variable),
      2 * heap.size(term),
    );
  }

  private *attempt(candidate: Term, weight: number, like: Counterexample): Work<Counterexample | undefined> {
    if (shouldPause(CANDIDATE_WORK)) yield;
    if (this.tried > MOST_CANDIDATES || (yield* this.weightOf(candidate)) >= weight) return undefined;
    this.tried++;
    return yield* withinLimits(this.sameFault(candidate, like));
  }

  private *sameFault(term: Term, { rule, kind }: Counterexample): Work<Counterexample | undefined> {
    const { heap } = this;
    const checker = this.newChecker();
    for (const variable of yield* contextOf(heap, term)) {
      const type = heap.typeOf(variable);
      if (type && ((yield* failureOf(checker.infer(type))) ?? (yield* failureOf(checker.admit(variable)))))
        return undefined;
    }
    if (yield* failureOf(checker.infer(term))) return undefined;
    const properties = new Properties(checker, this.language);
    if (kind === 'ill-formed-type') {
      const found = yield* properties.regularity(term);
      return found?.rule === rule ? found : undefined;
    }
    for (const position of positionsIn(heap, term)) {
      const step = yield* properties.stepAt(term, position);
      const found = step?.rule === rule && (yield* properties.preservation(term, step));
      if (found) return found;
    }
    return undefined;
  }

  private newChecker(): Checker {
    return new Checker(this.heap, this.language, { limits: TRIAL_LIMITS });
  }
}
