// Row inference with mutable variables and levels.
//
// A variable's level is the time of its birth, lowered whenever an older variable is solved with it.
// So the variables whose level is at least the time at which a term was entered belong to that term alone.
//
// Gimel relates rows by inclusion. A variable takes only the labels that it must, and stays open to more. An
// inclusion that says anything else about it waits, and is asked again when either side is solved. What waits
// can always be met: labels and rigid variables are passed upwards at once, so a clash shows where it arises.
import type { Span } from '../trusted/text/span';
import type { EffectType } from '../trusted/types/declared';
import {
  findLabel,
  hasArguments,
  hasLabel,
  isBuiltIn,
  keyOf,
  type EffectInstance,
  type Label,
} from '../trusted/types/label';
import {
  justVariable,
  labelsBeyond,
  resolve,
  rowOf,
  RowVariable,
  shadowedBy,
  sharedLabels,
  withLabels,
  withoutLabels,
  type Row,
  type RowMismatch,
} from '../trusted/types/row';
import { isRowVariable, variablesInLabels } from '../trusted/types/substitute';

/** A signature or annotation. Until its check is over, the variables it names are rigid: bare and distinct. */
export interface Annotation {
  /** As in "the signature of `f`". */
  readonly description: string;
  readonly span: Span;
  released: boolean;
  /** Others rely on it as it is written, so nothing is added to what its variables lack. */
  readonly isFixed?: boolean;
}

/** An inclusion that waits. Its variables are unsolved, and at least one of them is not rigid. */
export interface Inclusion {
  readonly inner: RowVariable;
  readonly outer: Row;
}

interface Unknown {
  readonly birth: number;
  level: number;
  owners: readonly Annotation[];
  /** The inclusions in which it ends the outer row. */
  lowerBounds: readonly Inclusion[];
  /** The inclusions in which it is the inner one. */
  upperBounds: readonly Inclusion[];
  /** No type brought it: it was made to stand for what its lower bounds hold. */
  isDerived: boolean;
}

type Snapshot = Unknown & Pick<RowVariable, 'lacks'>;

/** What a variable with a closed upper bound becomes: the labels that it must take, or all that it may. */
export type Solution = 'least' | 'greatest';

const NONE: readonly never[] = [];

export class RowSolver {
  private readonly unknowns = new Map<RowVariable, Unknown>();
  private clock = 0;
  /** During a trial, the first state of each variable that it has touched. */
  private trial: Map<RowVariable, Snapshot> | undefined;

  /** Some variable has been given a closed upper bound, of which the least solution may take only a part. */
  hasClosedBound = false;
  /** The rows in which an open row has met a closed one. */
  readonly meets: Row[] = [];

  /** The variables whose solutions have an effect with arguments. */
  private readonly withArguments: RowVariable[] = [];

  constructor(
    private readonly sameArguments: (a: EffectInstance, b: EffectInstance) => boolean,
    private readonly solution: Solution = 'least',
  ) {}

  /** The time, to tell later which variables are younger. */
  get now(): number {
    return this.clock;
  }

  fresh(name = 'e', lacks: readonly EffectType[] = NONE): RowVariable {
    const [variable, birth] = [new RowVariable(name, lacks), this.clock++];
    const state = {
      birth,
      level: birth,
      owners: NONE,
      lowerBounds: NONE,
      upperBounds: NONE,
      isDerived: false,
    };
    this.unknowns.set(variable, state);
    return variable;
  }

  /** Makes a variable rigid, unless it stands for an instance that is still being found. */
  hold(variable: RowVariable, owner: Annotation): void {
    const { tail } = resolve(justVariable(variable));
    if (!tail || (this.isBounded(tail) && !this.ownerOf(tail))) return;
    const state = this.changing(tail);
    if (!state.owners.includes(owner)) state.owners = [...state.owners, owner];
  }

  /** The annotation that keeps a variable from being solved, if any. */
  ownerOf(variable: RowVariable): Annotation | undefined {
    return this.state(variable).owners.find(({ released }) => !released);
  }

  isLocal(variable: RowVariable, since: number): boolean {
    return this.state(variable).level >= since && !this.ownerOf(variable);
  }

  isOlder(a: RowVariable, b: RowVariable): boolean {
    return this.state(a).birth < this.state(b).birth;
  }

  lowerBounds(variable: RowVariable): readonly Inclusion[] {
    return this.state(variable).lowerBounds;
  }

  upperBounds(variable: RowVariable): readonly Inclusion[] {
    return this.state(variable).upperBounds;
  }

  /** Some inclusion waits for it. */
  isBounded(variable: RowVariable): boolean {
    const { lowerBounds, upperBounds } = this.state(variable);
    return lowerBounds.length + upperBounds.length > 0;
  }

  get variables(): RowVariable[] {
    return [...this.unknowns.keys()];
  }

  /** The most that a row can come to hold. It is the row itself if nothing bounds its variable from above. */
  widest(row: Row): Row {
    const { labels, tail } = resolve(row);
    const bound = tail && this.upperBounds(tail).length > 0 && !this.ownerOf(tail) && this.fixedBound(tail);
    return bound ? withLabels(openTo(tail, bound), labels) : row;
  }

  /** What the variables that are older than `since` have been solved to, where that has an effect with arguments. */
  rowsWithArguments(since: number): Row[] {
    return this.withArguments.filter((variable) => this.state(variable).level < since).map(justVariable);
  }

  /** Keeps a row from ever holding some effects. Only an annotation, while it is `written`, adds to what a rigid variable lacks. */
  forbid(given: Row, effects: readonly EffectType[], written?: 'written'): RowMismatch | undefined {
    const row = resolve(given);
    const { labels, tail } = row;
    return firstOf(effects, (effect): RowMismatch | undefined => {
      if (labels.some((label) => keyOf(label) === effect.id)) return { kind: 'lacked', effect, row };
      if (!tail || tail.lacks.includes(effect)) return undefined;
      const { owners } = this.changing(tail);
      if (owners.some(({ released, isFixed }) => !released && (isFixed || !written)))
        return { kind: 'unlacked', effect, variable: tail, row };
      tail.lacks = [...tail.lacks, effect];
      return this.forbid(justVariable(this.rigidBelow(tail)), [effect]);
    });
  }

  /** Keeps what `attempt` solves only if it finds no mismatch. */
  tentatively<Failure>(attempt: () => Failure | undefined): Failure | undefined {
    const [outer, touched] = [this.trial, new Map<RowVariable, Snapshot>()];
    this.trial = touched;
    const failure = attempt();
    this.trial = outer;
    for (const [variable, before] of touched) {
      if (failure) {
        [variable.solution, variable.lacks] = [undefined, before.lacks];
        Object.assign(this.state(variable), before);
      } else if (outer && !outer.has(variable)) outer.set(variable, before);
    }
    return failure;
  }

  /** Gimel: makes `inner` a part of `outer`, or changes nothing. */
  include(inner: Row, outer: Row): RowMismatch | undefined {
    if (inner.labels.length === 0 && !inner.tail) return undefined;
    return this.tentatively(() => this.supply(inner, outer) ?? this.includeVariable(inner, outer));
  }

  /** Alef: makes two open rows equal (figure 3.8 of Locascio's thesis). */
  unify(a: Row, b: Row): RowMismatch | undefined {
    const missing = this.supply(a, b) ?? this.supply(b, a);
    if (missing) return missing;
    const [left, right] = [resolve(a), resolve(b)];
    if (!left.tail || !right.tail || !this.merge(left.tail, right.tail)) return undefined;
    return { kind: 'variable', variable: left.tail, row: right };
  }

  /** A row that holds both, whose variables become one. */
  mergedUnion(a: Row, b: Row): Row | RowMismatch {
    const [left, right] = [resolve(a), resolve(b)];
    if (!right.tail) return withLabels(left, right.labels);
    if (!left.tail || left.tail === right.tail) return withLabels(right, left.labels);
    return this.merge(left.tail, right.tail) ?? this.mergedUnion(left, right);
  }

  /** The least row that holds both. Only rigid variables become one. */
  union(a: Row, b: Row): Row | RowMismatch {
    const clash = this.clash(b, a);
    if (clash) return clash;
    const [left, right] = [this.behind(resolve(a), resolve(b)), this.behind(resolve(b), resolve(a))];
    if ('kind' in left || 'kind' in right) return 'kind' in left ? left : right;
    const [first, second] = [left.tail, right.tail];
    if (!first || !second || first === second || (this.ownerOf(first) && this.ownerOf(second)))
      return this.mergedUnion(left, right);
    const both = this.isWithin(first, second)
      ? justVariable(second)
      : this.isWithin(second, first)
        ? justVariable(first)
        : this.derived([first, second], NONE);
    return 'kind' in both ? both : withLabels(both, [...left.labels, ...right.labels]);
  }

  /** `row`, with a variable that may stand behind the labels of `other`. */
  private behind(row: Row, other: Row): Row | RowMismatch {
    const { tail } = row;
    const labels = other.labels
      .filter(hasArguments)
      .filter(({ effect }) => tail && !tail.lacks.includes(effect));
    if (!tail || labels.length === 0) return row;
    if (this.ownerOf(tail)) return this.forbid(justVariable(tail), shadowedBy(rowOf(labels))) ?? row;
    const rest = this.derived([tail], labels);
    return 'kind' in rest ? rest : withLabels(rest, row.labels);
  }

  /** Makes the arguments of the effects that two rows share the same, or says where they differ. */
  private clash(inner: Row, outer: Row): RowMismatch | undefined {
    return firstOf(resolve(inner).labels.filter(hasArguments), (label) => {
      const row = resolve(outer);
      const other = findLabel(row.labels, label) ?? label;
      return other === label || this.sameArguments(label, other)
        ? undefined
        : { kind: 'arguments', label, other, row };
    });
  }

  /** The greatest row within both, as far as a row can say it. */
  intersection(a: Row, b: Row): Row {
    const isFlexible = ({ tail }: Row): boolean => tail !== undefined && !this.ownerOf(tail);
    const [left, right] = [resolve(a), resolve(b)];
    const labels = sharedLabels(left, right);
    if (left.tail === right.tail) return { labels, tail: left.tail };
    if (!isFlexible(left) && !isFlexible(right)) {
      const areOne = left.tail && right.tail && !this.merge(left.tail, right.tail);
      return resolve({ labels, tail: areOne ? left.tail : undefined });
    }
    const rest = justVariable(this.fresh((left.tail ?? right.tail)?.name, shadowedBy(rowOf(labels))));
    if (!resolve(this.widest(left)).tail !== !resolve(this.widest(right)).tail) this.meets.push(rest);
    this.include(rest, left);
    this.include(rest, right);
    return resolve(withLabels(rest, labels));
  }

  /** A row without some labels, those that its variable may yet take too. */
  without(row: Row, labels: readonly Label[]): Row {
    const rest = withoutLabels(resolve(row), labels);
    if (!rest.tail || labels.length === 0 || this.ownerOf(rest.tail)) return rest;
    // Nothing bounds a new variable from above, and one that is shared holds these already.
    return withLabels(this.derived([rest.tail], labels) as Row, rest.labels);
  }

  /** Gives a variable its solution, or changes nothing. */
  solve(variable: RowVariable, row: Row): RowMismatch | undefined {
    const assign = (): undefined => {
      this.lower(resolve(row).tail, this.changing(variable).level);
      variable.solution = row;
      if (!hasAny) return;
      for (const inner of variablesInLabels(row))
        if (isRowVariable(inner)) this.lower(inner, this.state(variable).level);
      this.withArguments.push(variable);
    };
    const hasAny = resolve(row).labels.some(hasArguments);
    if (!this.isBounded(variable) && variable.lacks.length === 0 && !hasAny) return assign();
    return this.tentatively(() => {
      const unfit = this.unfitFor(variable, resolve(row));
      if (unfit) return unfit;
      const waiting = [...this.upperBounds(variable), ...this.lowerBounds(variable)];
      Object.assign(this.changing(variable), { lowerBounds: NONE, upperBounds: NONE });
      for (const inclusion of waiting) this.forget(inclusion);
      assign();
      return firstOf(waiting, ({ inner, outer }) => this.include(justVariable(inner), outer));
    });
  }

  private unfitFor(variable: RowVariable, row: Row): RowMismatch | undefined {
    const label = row.labels
      .filter(hasArguments)
      .find((own) => variablesInLabels(rowOf([own])).has(variable));
    if (label) return { kind: 'cyclic', label, row };
    const lacked = this.forbid(row, variable.lacks);
    if (lacked) return lacked.kind === 'lacked' ? { ...lacked, variable } : lacked;
    return this.forbid(justVariable(row.tail), shadowedBy(row));
  }

  /** Makes two variables one. The older survives, so a signature's variables are never solved. */
  merge(a: RowVariable, b: RowVariable): RowMismatch | undefined {
    if (a === b) return undefined;
    const [older, younger] = this.isOlder(a, b) ? [a, b] : [b, a];
    if (!this.ownerOf(younger)) return this.solve(younger, justVariable(older));
    if (!this.ownerOf(older)) return this.solve(older, justVariable(younger));
    const [kept, lost] = [this.state(older).owners, this.state(younger).owners];
    if (lost.some((owner) => !owner.released && kept.includes(owner)))
      return { kind: 'variable', variable: a, row: justVariable(b) };
    return this.tentatively(() => {
      this.changing(older).owners = [...kept, ...lost].filter(({ released }) => !released);
      return this.solve(younger, justVariable(older));
    });
  }

  /** A variable that only gathers others belongs to a term no sooner than one of them does. */
  standFor(variable: RowVariable, parts: readonly RowVariable[]): void {
    this.lower(
      variable,
      parts.reduce((level, part) => Math.max(level, this.state(part).level), 0),
    );
  }

  /** Withdraws an inclusion. The caller puts one in its place that implies it. */
  forget(inclusion: Inclusion): void {
    const others = (all: readonly Inclusion[]): Inclusion[] => all.filter((other) => other !== inclusion);
    const inner = this.changing(inclusion.inner);
    inner.upperBounds = others(inner.upperBounds);
    const outer = inclusion.outer.tail && this.changing(inclusion.outer.tail);
    if (outer) outer.lowerBounds = others(outer.lowerBounds);
  }

  private state(variable: RowVariable): Unknown {
    const state = this.unknowns.get(variable);
    if (!state) throw new Error(`the row variable ${variable.name} belongs to another declaration`);
    return state;
  }

  /** The state of an unsolved variable, which a trial then knows how to restore. */
  private changing(variable: RowVariable): Unknown {
    const state = this.state(variable);
    if (this.trial && !this.trial.has(variable))
      this.trial.set(variable, { ...state, lacks: variable.lacks });
    return state;
  }

  private lower(variable: RowVariable | undefined, level: number): void {
    if (variable && this.state(variable).level > level) this.changing(variable).level = level;
  }

  /** Gives `outer` the labels of `inner`, through its variable. */
  private supply(inner: Row, outer: Row): RowMismatch | undefined {
    const clash = this.clash(inner, outer);
    const row = resolve(outer);
    const labels = labelsBeyond(resolve(inner), row);
    if (clash || labels.length === 0) return clash;
    if (!row.tail || this.ownerOf(row.tail)) return { kind: 'label', label: labels[0] as Label, row };
    return this.solve(row.tail, rowOf(labels, this.fresh(row.tail.name)));
  }

  private includeVariable(part: Row, whole: Row): RowMismatch | undefined {
    const [{ tail: inner }, outer] = [resolve(part), resolve(whole)];
    if (!inner || inner === outer.tail) return undefined;
    if (this.ownerOf(inner)) return this.includeRigid(inner, outer);
    if (!outer.tail && (outer.labels.length === 0 || this.solution === 'greatest'))
      return this.solve(inner, openTo(inner, outer));
    this.hasClosedBound ||= !outer.tail;
    const isImplied = this.upperBounds(inner).some(
      (known) =>
        known.outer.tail === outer.tail && known.outer.labels.every((label) => isAmong(outer.labels, label)),
    );
    if (isImplied) return undefined;
    this.wait({ inner, outer });
    const rigid = this.rigidBelow(inner);
    return rigid && this.includeRigid(rigid, outer);
  }

  /** A row has one variable, so a rigid one is that of `outer`, or the only rigid one below it. */
  private includeRigid(inner: RowVariable, outer: Row): RowMismatch | undefined {
    const { tail } = outer;
    const other = tail && (this.ownerOf(tail) ? tail : this.rigidBelow(tail));
    if (!tail || other) {
      if (other && !this.merge(inner, other)) return undefined;
      return { kind: 'variable', variable: inner, row: { labels: outer.labels, tail: other } };
    }
    const unlacked = this.forbid(justVariable(inner), tail.lacks);
    if (unlacked) return unlacked;
    this.wait({ inner, outer: justVariable(tail) });
    return firstOf(this.upperBounds(tail), (above) => this.include(justVariable(inner), above.outer));
  }

  private rigidBelow(variable: RowVariable): RowVariable | undefined {
    return this.lowerBounds(variable).find(({ inner }) => this.ownerOf(inner))?.inner;
  }

  private wait(inclusion: Inclusion): void {
    const inner = this.changing(inclusion.inner);
    inner.upperBounds = [...inner.upperBounds, inclusion];
    const outer = inclusion.outer.tail && this.changing(inclusion.outer.tail);
    if (outer) outer.lowerBounds = [...outer.lowerBounds, inclusion];
  }

  /** Whether the inclusions that wait put one variable inside another. */
  private isWithin(inner: RowVariable, outer: RowVariable): boolean {
    const above = new Set([inner]);
    for (const variable of above) {
      for (const { outer: row } of this.upperBounds(variable))
        if (row.tail && row.labels.length === 0) above.add(row.tail);
      if (above.has(outer)) return true;
    }
    return false;
  }

  /** A variable for what `parts` hold beyond `labels`. It is shared, so that a long body makes few of them. */
  private derived(
    parts: readonly [RowVariable, ...RowVariable[]],
    labels: readonly Label[],
  ): Row | RowMismatch {
    const isSame = ({ tail, labels: own }: Row): boolean =>
      tail !== undefined &&
      this.state(tail).isDerived &&
      own.length === rowOf(labels).labels.length &&
      own.every((label) => isAmong(labels, label)) &&
      parts.every((part) => this.lowerBounds(tail).some(({ inner }) => inner === part)) &&
      this.lowerBounds(tail).every(({ inner }) => parts.includes(inner) || this.ownerOf(inner));
    const shared = this.upperBounds(parts[0]).find(({ outer }) => isSame(outer))?.outer.tail;
    const lacks = parts[0].lacks.filter((effect) => parts.every((part) => part.lacks.includes(effect)));
    const variable = shared ?? this.fresh(parts[0].name, [...lacks, ...shadowedBy(rowOf(labels))]);
    this.standFor(variable, parts);
    if (shared) return justVariable(shared);
    this.state(variable).isDerived = true;
    const mismatch = this.tentatively(() =>
      firstOf(parts, (part) => this.include(justVariable(part), rowOf(labels, variable))),
    );
    return mismatch ?? justVariable(variable);
  }

  /** The least of the closed rows above a variable, or else a rigid one. */
  private fixedBound(
    variable: RowVariable,
    known = new Map<RowVariable, Row | undefined>(),
  ): Row | undefined {
    if (known.has(variable)) return known.get(variable);
    known.set(variable, undefined);
    let least: Row | undefined;
    for (const { outer } of this.upperBounds(variable)) {
      const rest = outer.tail && !this.ownerOf(outer.tail) ? this.fixedBound(outer.tail, known) : outer;
      const bound = rest && withLabels(rest, outer.labels);
      if (!bound || (least && bound.tail)) continue;
      least = least && !least.tail ? rowOf(sharedLabels(least, bound)) : bound;
    }
    known.set(variable, least);
    return least;
  }
}

/** The part of a bound that a variable could stand for. */
export const openTo = (variable: RowVariable, { labels, tail }: Row): Row => ({
  labels: labels.filter((label) => isBuiltIn(label) || !variable.lacks.includes(label.effect)),
  tail,
});

/** It does not compare arguments, so an effect that has some counts only as the very same label. */
const isAmong = (labels: readonly Label[], label: Label): boolean =>
  hasArguments(label) ? labels.includes(label) : hasLabel(labels, label);

function firstOf<Item>(
  items: readonly Item[],
  attempt: (item: Item) => RowMismatch | undefined,
): RowMismatch | undefined {
  for (const item of items) {
    const mismatch = attempt(item);
    if (mismatch) return mismatch;
  }
  return undefined;
}
