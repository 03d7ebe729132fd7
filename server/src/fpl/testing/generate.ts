// Random well-typed terms, from nothing but the rules. The premises of a rule are taken in their order, and each
// argument is made when a premise first asks about it, so that its context and often its type are known by then.
import type { Work } from '../../trusted/work';
import { Bindings } from '../engine/bindings';
import type { Checker } from '../engine/checker';
import { failureOf } from '../engine/failure';
import { guessSlots } from '../engine/guess';
import { freeVariables } from '../engine/inspect';
import { partAt, positionsIn, replaceAt } from '../engine/positions';
import { abstract, isReady, substitute } from '../engine/substitute';
import type { Term } from '../engine/term';
import { present } from '../faults';
import { shouldPause } from '../pace';
import {
  slotsIn,
  TERM_SORT,
  TYPE_SORT,
  type ApplicationPattern,
  type FunctionalSymbol,
  type Goal,
  type Language,
  type Pattern,
  type Slot,
  type Step,
  type Template,
} from '../plan';
import { unwind } from '../recursion';
import { variableNames } from '../sorting';
import type { Random } from './random';

export const LARGEST_TERM = 200;
/** Applications that one term may try, so that a type with no members does not take long. */
const MOST_TRIES = 60;
const TRIES_PER_PART = 3;
const INSISTING_TRIES = 5;
/** With no fuel left, only forms that the wanted type calls for are used, and only this much deeper. */
const RESERVE = 2;
const TRY_WORK = 30;

interface TermRequest {
  readonly sort: string;
  /** The bound variables that it may mention. */
  readonly scope: readonly Term[];
  /** How much deeper it should get. */
  readonly fuel: number;
  readonly type?: Term;
  /** The symbol that the normal form of its type starts with. */
  readonly typeHead?: FunctionalSymbol;
  /** It should mention one of these. A wrong substitution does no harm where the variable is not used. */
  readonly insistsOn?: readonly Term[];
}

/** The part of a left side that the term should match, and the variables for the binders around that part. */
interface Sketch {
  readonly pattern: Pattern;
  readonly around: readonly Term[];
}

/** An application whose arguments are being made. */
interface Construction {
  readonly symbol: FunctionalSymbol;
  readonly request: TermRequest;
  readonly bindings: Bindings;
  /** What the slots would be, for the type that is wanted. */
  readonly guesses: readonly Term[];
  readonly names: (readonly string[])[];
  readonly sketch?: Sketch & { readonly pattern: ApplicationPattern };
}

/** Makes one term. It assumes free variables as it needs them, so every type has a member. */
export class TermGenerator {
  /** The well-typed applications that were made on the way, innermost first. */
  readonly made: Term[] = [];
  /** What may be used again, with the bound variables that it needs. Equal parts are what dependent rules ask for. */
  private readonly pool: { readonly term: Term; readonly needs: readonly Term[] }[] = [];
  private readonly boundVariables = new Set<Term>();
  /** What the metavariables of the left side stand for, under the variables that they may mention. */
  private readonly matched = new Map<Slot, Term>();
  private assumptions = 0;
  private tries = 0;

  constructor(
    private readonly checker: Checker,
    private readonly language: Language,
    private readonly random: Random,
  ) {}

  /** A well-typed term that is likely to match the pattern, or nothing if the choices were unlucky. */
  instanceOf(pattern: ApplicationPattern, fuel: number): Work<Term | undefined> {
    return this.application(
      pattern.symbol,
      { sort: pattern.symbol.sort, scope: [], fuel },
      { pattern, around: [] },
    );
  }

  private *following({ pattern, around }: Sketch, request: TermRequest): Work<Term | undefined> {
    const { heap, budget } = this.checker;
    if (pattern.kind === 'apply')
      return yield* this.application(
        pattern.symbol,
        { ...request, fuel: request.fuel + 1 },
        { pattern, around },
      );
    const occurrence = pattern.kind === 'bind' ? pattern : pattern.template;
    if (occurrence.kind === 'bound') return around.at(-1 - occurrence.index);
    if (occurrence.kind !== 'bind' && occurrence.kind !== 'meta') return undefined;
    const visible =
      occurrence.kind === 'bind'
        ? around.filter((_, level) => !occurrence.without.includes(around.length - 1 - level))
        : occurrence.values.flatMap((value) =>
            value?.kind === 'bound' ? present(around.at(-1 - value.index)) : [],
          );
    const earlier = this.matched.get(occurrence.slot);
    if (earlier) {
      const again = substitute(heap, earlier, visible, 0, budget);
      return isReady(again) ? again : yield* again;
    }
    const scope = request.scope.filter((it) => visible.includes(it) || !around.includes(it));
    const term = yield* this.anything({ ...request, scope });
    if (term) this.matched.set(occurrence.slot, yield* abstract(heap, term, visible, budget));
    return term;
  }

  private *anything(request: TermRequest): Work<Term | undefined> {
    const insistsOn = request.insistsOn?.filter((it) => request.scope.includes(it)) ?? [];
    let term = yield* this.choose(request);
    for (let attempt = 1; attempt < INSISTING_TRIES && insistsOn.length > 0; attempt++) {
      if (term && (yield* this.boundIn(term)).some((it) => insistsOn.includes(it))) break;
      term = (yield* this.choose(request)) ?? term;
    }
    return term;
  }

  private *choose(request: TermRequest): Work<Term | undefined> {
    const { random } = this;
    const { fuel } = request;
    const variables = yield* this.fitting(request.scope, request);
    if (variables.length > 0 && random.chance(fuel > 0 ? 0.25 : 0.7)) return random.pick(variables);
    const visible = this.pool.filter(({ needs }) => needs.every((it) => request.scope.includes(it)));
    const earlier = yield* this.fitting(
      visible.slice(-12).map(({ term }) => term),
      request,
    );
    if (earlier.length > 0 && random.chance(0.25)) return random.pick(earlier);
    const assumed = random.chance(fuel > 0 ? 0.08 : 0.3) && (yield* this.assumption(request));
    if (assumed) return assumed;

    const symbols = yield* this.symbolsFor(request);
    for (let attempt = 0; attempt < TRIES_PER_PART && symbols.length > 0; attempt++) {
      const term = yield* this.application(present(random.pick(symbols)), request);
      if (term && (yield* this.fits(term, request))) return term;
    }
    return random.pick([...variables, ...earlier]) ?? (yield* this.assumption(request));
  }

  /** Those that make just the wanted type are listed several times. */
  private *symbolsFor({ sort, fuel, type, typeHead }: TermRequest): Work<FunctionalSymbol[]> {
    const { heap, normalizer } = this.checker;
    const { symbols } = this.language;
    if (shouldPause(symbols.size)) yield;
    const head = typeHead ?? (type && heap.application(yield* normalizer.normalize(type))?.symbol);
    const candidates = [...symbols.values()].filter((symbol) => symbol.sort === sort);
    const constants = candidates.filter(({ parameters }) => parameters.length === 0);
    const headOf = ({ axiom }: FunctionalSymbol): FunctionalSymbol | undefined =>
      axiom?.type?.kind === 'apply' && axiom.type.symbol.reductions.length === 0
        ? axiom.type.symbol
        : undefined;
    const isSpent = fuel <= -RESERVE || this.tries > MOST_TRIES;
    if (!type && !typeHead) {
      // Types get some more room, or those at the leaves would all be the same.
      const mayGrow = fuel > 0 || constants.length === 0 || (sort !== TERM_SORT && this.random.chance(0.25));
      return mayGrow && !isSpent ? [...candidates, ...constants] : constants;
    }
    const introductions = (isSpent ? constants : candidates).filter(
      (symbol) => head && headOf(symbol) === head,
    );
    const eliminations = fuel > 0 && !isSpent ? candidates.filter((symbol) => !headOf(symbol)) : [];
    return [...introductions, ...introductions, ...eliminations];
  }

  private *application(
    symbol: FunctionalSymbol,
    request: TermRequest,
    sketch?: Construction['sketch'],
  ): Work<Term | undefined> {
    const { checker } = this;
    const { heap, budget } = checker;
    if (shouldPause(TRY_WORK)) yield;
    this.tries++;
    const rule = present(symbol.axiom);
    const bindings = new Bindings(heap, budget);
    const wanted = request.type && (yield* checker.normalizer.normalize(request.type));
    const guesses = wanted && rule.type ? yield* guessSlots(heap, budget, rule.type, wanted, 'bold') : [];
    const names = symbol.parameters.map(({ binders }) => variableNames(binders));
    const construction: Construction = { symbol, request, bindings, guesses, names, sketch };
    const slots = rule.pattern.args.map((part) => present(part.kind === 'bind' ? part.slot : undefined));
    for (const [position, { index }] of slots.entries()) {
      const guess = guesses[index];
      if (guess && sketch?.pattern.args[position]?.kind !== 'apply') bindings.slots[index] = guess;
    }

    for (const step of rule.steps) {
      const subject = 'subject' in step.goal ? step.goal.subject.argument : undefined;
      const needed = slotsOf(step);
      const isMissing = (slot: Slot): boolean => needed.includes(slot) && !bindings.slots[slot.index];
      // The subject comes last, since its context and its type may mention the others.
      const missing = [...slots.keys()]
        .filter((at) => isMissing(present(slots[at])))
        .sort((a, b) => Number(a === subject) - Number(b === subject));
      for (const position of missing) {
        const argument = yield* this.argument(
          construction,
          position,
          position === subject ? step : undefined,
        );
        if (!argument) return undefined;
        bindings.slots[present(slots[position]).index] = argument;
      }
      if (yield* failureOf(unwind(checker.premises.check({ rule, bindings }, step)))) return undefined;
    }
    const term = heap.apply(
      heap.headFor(symbol, names),
      slots.map(({ index }) => present(bindings.slots[index])),
    );
    if (heap.size(term) > LARGEST_TERM || (yield* failureOf(checker.infer(term)))) return undefined;
    this.made.push(term);
    yield* this.remember(term);
    return term;
  }

  /** Under its binders. Without the step that is about it, it mentions none of them. */
  private *argument(
    construction: Construction,
    position: number,
    step: Step | undefined,
  ): Work<Term | undefined> {
    const { heap, budget } = this.checker;
    const { symbol, request, bindings, sketch } = construction;
    const { sort, binders } = present(symbol.parameters[position]);
    const assumed: Term[] = (bindings.assumed = []);
    for (const assumption of step?.context ?? []) {
      if (!bindings.canBuild(assumption.type)) return undefined;
      const type = assumption.type && (yield* bindings.build(assumption.type));
      const variable = heap.assume(assumption.binder.name, type, assumption.sort);
      // Parts that are made under it are tested even if the whole is refused, so it must be sound by itself.
      if (
        type &&
        ((yield* failureOf(this.checker.infer(type))) ?? (yield* failureOf(this.checker.admit(variable))))
      )
        return undefined;
      this.boundVariables.add(variable);
      assumed.push(variable);
      if (type) yield* this.remember(type);
    }
    const template = step && 'subject' in step.goal ? step.goal.subject.template : undefined;
    const variables: Term[] = [];
    for (const value of template?.kind === 'meta' ? template.values : [])
      variables.push(yield* bindings.build(present(value)));
    const isOpened = variables.length === binders.length;
    if (isOpened) construction.names[position] = variables.map((it) => present(heap.variable(it)).name);

    const insistsOn = variables.length > 0 && this.random.chance(0.5) ? variables : undefined;
    const fuel = insistsOn && sort !== TERM_SORT ? Math.max(1, request.fuel - 1) : request.fuel - 1;
    const inner = { sort, scope: [...request.scope, ...variables], fuel, insistsOn };
    const wanted = { ...inner, ...(step && (yield* this.typeFor(step.goal, construction, inner.scope))) };
    const pattern = isOpened ? sketch?.pattern.args[position] : undefined;
    const body = yield* sketch && pattern
      ? this.following({ pattern, around: [...sketch.around, ...variables] }, wanted)
      : this.anything(wanted);
    if (!body) return undefined;
    const isTyped = step?.goal.kind === 'infer' && !(yield* failureOf(this.checker.infer(body)));
    if (isTyped) yield* this.remember(present(yield* this.checker.infer(body)));
    return yield* abstract(heap, body, variables, budget);
  }

  private *typeFor(
    goal: Goal,
    { bindings, guesses }: Construction,
    scope: readonly Term[],
  ): Work<Pick<TermRequest, 'type' | 'typeHead'>> {
    const { checker, random } = this;
    if (!('type' in goal)) return {};
    const completed = bindings.completedBy(guesses);
    if (completed.canBuild(goal.type)) return { type: yield* completed.build(goal.type) };
    if (goal.type.kind !== 'apply') return random.chance(0.5) ? { type: yield* this.nearbyType(scope) } : {};
    const typeHead = goal.type.symbol;
    const isPartlyKnown = slotsIn(goal.type).some(({ index }) => completed.slots[index]);
    if (!isPartlyKnown && random.chance(0.6)) return { typeHead };
    for (const { slot, sort } of sortedSlots(goal.type, TYPE_SORT)) {
      const part =
        completed.slots[slot.index] ??
        (yield* this.anything({ sort, scope, fuel: random.chance(0.5) ? 1 : 0 }));
      if (!part) return { typeHead };
      completed.slots[slot.index] = part;
    }
    if (!completed.canBuild(goal.type)) return { typeHead };
    const type = yield* completed.build(goal.type);
    if (yield* failureOf(checker.infer(type))) return { typeHead };
    for (const part of checker.heap.argumentsOf(type)) yield* this.remember(part);
    return { type };
  }

  /** A recent type, perhaps with parts changed: what a judgement such as subtyping is likely to hold of. */
  private *nearbyType(scope: readonly Term[]): Work<Term | undefined> {
    const { checker, random } = this;
    const { heap } = checker;
    const types = this.pool.filter(
      ({ term, needs }) => heap.sortOf(term) === TYPE_SORT && needs.every((it) => scope.includes(it)),
    );
    let type = random.chance(0.5) ? types.at(-1)?.term : random.pick(types.slice(-4))?.term;
    if (!type) return yield* this.anything({ sort: TYPE_SORT, scope, fuel: 3 });
    while (random.chance(0.6) && heap.size(type) <= LARGEST_TERM) type = yield* this.mutated(type, scope);
    return type;
  }

  /** With one part replaced, most often a leaf, if the result is well formed. */
  private *mutated(type: Term, scope: readonly Term[]): Work<Term> {
    const { checker, random } = this;
    const { heap } = checker;
    const positions = positionsIn(heap, type);
    const leaves = positions.filter((it) => heap.size(partAt(heap, type, it)) === 1);
    const position = present(random.pick(random.chance(0.7) ? leaves : positions));
    const sort = heap.sortOf(partAt(heap, type, position));
    const part = sort === undefined ? undefined : yield* this.anything({ sort, scope, fuel: 0 });
    const changed = part && replaceAt(heap, type, position, part);
    return changed && !(yield* failureOf(checker.infer(changed))) ? changed : type;
  }

  /** A new free variable. It lies outside all binders, so its type may mention none of their variables. */
  private *assumption(request: TermRequest): Work<Term | undefined> {
    const { checker, language } = this;
    const { sort, typeHead } = request;
    let { type } = request;
    if (sort !== TERM_SORT && !hasVariables(language, sort)) return undefined;
    if (sort === TERM_SORT) {
      if (!type && this.tries > 2 * MOST_TRIES) return undefined;
      this.tries++;
      const outside = { sort: TYPE_SORT, scope: [], fuel: 1 };
      type ??= yield* typeHead ? this.application(typeHead, outside) : this.anything(outside);
      if (!type || (yield* this.boundIn(type)).length > 0 || (yield* failureOf(checker.infer(type))))
        return undefined;
    }
    const letter = 'abcde'.charAt(this.assumptions++ % 5);
    const variable = checker.heap.assume(sort === TERM_SORT ? letter : letter.toUpperCase(), type, sort);
    if (yield* failureOf(checker.admit(variable))) return undefined;
    yield* this.remember(variable);
    return variable;
  }

  private *fitting(terms: readonly Term[], request: TermRequest): Work<Term[]> {
    const found: Term[] = [];
    for (const term of terms) if (yield* this.fits(term, request)) found.push(term);
    return found;
  }

  private *fits(term: Term, { sort, type, typeHead }: TermRequest): Work<boolean> {
    const { checker } = this;
    const { heap, normalizer } = checker;
    if (heap.sortOf(term) !== sort) return false;
    if (!type && !typeHead) return true;
    if (yield* failureOf(checker.infer(term))) return false;
    const actual = present(yield* checker.infer(term));
    if (type) return yield* normalizer.convertible(actual, type);
    return heap.application(yield* normalizer.normalize(actual))?.symbol === typeHead;
  }

  private *remember(term: Term): Work<void> {
    const { heap } = this.checker;
    if (heap.loose(term) === 0 && heap.size(term) <= LARGEST_TERM)
      this.pool.push({ term, needs: yield* this.boundIn(term) });
  }

  private *boundIn(term: Term): Work<Term[]> {
    return (yield* freeVariables(this.checker.heap, term)).filter((it) => this.boundVariables.has(it));
  }
}

const hasVariables = ({ symbols }: Language, sort: string): boolean =>
  [...symbols.values()].some(({ parameters }) => parameters.some(({ binders }) => binders.includes(sort)));

function slotsOf({ context, goal }: Step): Slot[] {
  const templates =
    goal.kind === 'equal'
      ? [goal.left, goal.right]
      : goal.kind === 'claim'
        ? [goal.claim]
        : [goal.subject.template, 'type' in goal ? goal.type : undefined];
  const given = 'result' in goal ? (goal.result?.given ?? []) : [];
  return [...[...context.map(({ type }) => type), ...templates].flatMap(slotsIn), ...given];
}

/** The metavariables of a template that are not inside a substitution. */
function sortedSlots(template: Template, sort: string): { slot: Slot; sort: string }[] {
  if (template.kind === 'meta') return [{ slot: template.slot, sort }];
  if (template.kind !== 'apply') return [];
  return template.args.flatMap(({ body }, at) =>
    sortedSlots(body, present(template.symbol.parameters[at]).sort),
  );
}
