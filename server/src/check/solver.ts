// Row inference with mutable variables and levels.
//
// A variable's level is the time of its birth, lowered whenever an older variable comes to depend on it.
// So the variables whose level is at least the time at which a term was entered belong to that term alone.
import type { Span } from '../text/span';
import type { Label } from '../types/label';
import {
  justVariable,
  labelsBeyond,
  resolve,
  rowOf,
  RowVariable,
  withLabels,
  type Row,
  type RowMismatch,
} from '../types/row';
import { rowVariablesOf } from '../types/substitute';
import type { Scheme, Type } from '../types/type';

/** A signature or annotation. Until its check is over, the variables it names stay bare and distinct. */
export interface Annotation {
  /** As in "the signature of `f`". */
  readonly description: string;
  readonly span: Span;
  released: boolean;
}

interface Unknown {
  readonly birth: number;
  level: number;
  owners: Annotation[];
  /** A variable that this one must include. The demand is met when this one is solved. */
  floor: RowVariable | undefined;
}

export class RowSolver {
  private readonly unknowns = new Map<RowVariable, Unknown>();
  private clock = 0;
  /** During a trial, the first state of each variable that it has touched. */
  private trial: Map<RowVariable, Unknown> | undefined;

  constructor(private readonly onSolved?: (variable: RowVariable, row: Row) => void) {}

  /** The time, to tell later which variables are younger. */
  get now(): number {
    return this.clock;
  }

  fresh(name = 'e'): RowVariable {
    const variable = new RowVariable(name);
    this.unknowns.set(variable, { birth: this.clock, level: this.clock++, owners: [], floor: undefined });
    return variable;
  }

  hold(variable: RowVariable, owner: Annotation): void {
    const { tail } = resolve(justVariable(variable));
    if (tail && !this.state(tail).floor && !this.state(tail).owners.includes(owner))
      this.state(tail).owners = [...this.state(tail).owners, owner];
  }

  /** The annotation that keeps a variable from being solved, if any. */
  ownerOf(variable: RowVariable): Annotation | undefined {
    return this.state(variable).owners.find(({ released }) => !released);
  }

  isLocal(variable: RowVariable, since: number): boolean {
    return this.state(variable).level >= since;
  }

  hasFloor(variable: RowVariable): boolean {
    return this.state(variable).floor !== undefined;
  }

  /** Keeps what `attempt` solves only if it finds no mismatch. So a failure never loses a floor. */
  tentatively<Failure>(attempt: () => Failure | undefined): Failure | undefined {
    const [outer, touched] = [this.trial, new Map<RowVariable, Unknown>()];
    this.trial = touched;
    const failure = attempt();
    this.trial = outer;
    for (const [variable, before] of touched) {
      if (failure) {
        variable.solution = undefined;
        Object.assign(this.unknowns.get(variable) as Unknown, before);
      } else if (outer && !outer.has(variable)) outer.set(variable, before);
    }
    return failure;
  }

  /** Gimel: makes `inner` a part of `outer`. */
  include(inner: Row, outer: Row): RowMismatch | undefined {
    const missing = this.supply(inner, outer);
    if (missing) return missing;
    const [{ tail }, row] = [resolve(inner), resolve(outer)];
    if (!tail || tail === row.tail) return undefined;
    const isFlexible = !this.ownerOf(tail);
    if (row.tail && !this.ownerOf(row.tail)) {
      // Leave the younger variable open to more labels, so that the order of arguments does not matter.
      const isOlder = this.state(tail).level < this.state(row.tail).level;
      if (!isFlexible || isOlder) return this.addFloor(row.tail, tail);
    }
    if (isFlexible) return this.solve(tail, row);
    if (row.tail && !this.merge(tail, row.tail)) return undefined;
    return { kind: 'variable', variable: tail, row };
  }

  /** Alef: makes two open rows equal (figure 3.8 of Locascio's thesis). */
  unify(a: Row, b: Row): RowMismatch | undefined {
    const missing = this.supply(a, b) ?? this.supply(b, a);
    if (missing) return missing;
    const [left, right] = [resolve(a), resolve(b)];
    if (!left.tail || !right.tail || !this.merge(left.tail, right.tail)) return undefined;
    return { kind: 'variable', variable: left.tail, row: right };
  }

  /** The least row that holds both. Their variables become one. */
  union(a: Row, b: Row): Row | RowMismatch {
    const [left, right] = [resolve(a), resolve(b)];
    if (!right.tail) return withLabels(left, right.labels);
    if (!left.tail || left.tail === right.tail) return withLabels(right, left.labels);
    return this.merge(left.tail, right.tail) ?? this.union(left, right);
  }

  /** Gives a variable its least solution. */
  close(variable: RowVariable): void {
    const state = this.state(variable);
    const floor = resolve(justVariable(state.floor));
    state.floor = undefined;
    if (floor.tail === variable) this.supply(floor, justVariable(variable));
    else this.solve(variable, floor);
  }

  /** Solves each variable of `type` that is local and has a floor as that floor. */
  closeFloors(type: Type, since: number): void {
    const pending = (): RowVariable | undefined =>
      rowVariablesOf(type).find((variable) => this.isLocal(variable, since) && this.hasFloor(variable));
    for (let variable; (variable = pending());) this.close(variable);
  }

  generalize(type: Type, since: number): Scheme {
    this.closeFloors(type, since);
    return { variables: rowVariablesOf(type).filter((variable) => this.isLocal(variable, since)), type };
  }

  /** Meets every demand that is still open, at the end of a declaration. */
  finish(): void {
    // Closing one variable can put a floor under another that was passed already.
    for (let again = true; again;) {
      again = false;
      for (const [variable, { floor }] of this.unknowns) {
        if (!floor) continue;
        this.close(variable);
        again = true;
      }
    }
  }

  private state(variable: RowVariable): Unknown {
    const state = this.unknowns.get(variable);
    if (!state) throw new Error(`the row variable ${variable.name} belongs to another declaration`);
    if (this.trial && !this.trial.has(variable) && !variable.solution) this.trial.set(variable, { ...state });
    return state;
  }

  /** Gives `outer` the labels of `inner`, through its variable. */
  private supply(inner: Row, outer: Row): RowMismatch | undefined {
    const row = resolve(outer);
    const labels = labelsBeyond(resolve(inner), row);
    if (labels.length === 0) return undefined;
    if (!row.tail || this.ownerOf(row.tail)) return { kind: 'label', label: labels[0] as Label, row };
    const state = this.state(row.tail);
    const rest = this.fresh(row.tail.name);
    Object.assign(this.state(rest), { level: state.level, floor: state.floor });
    state.floor = undefined;
    return this.solve(row.tail, rowOf(labels, rest));
  }

  private solve(variable: RowVariable, row: Row): RowMismatch | undefined {
    const { floor, level } = this.state(variable);
    if (floor) {
      return this.tentatively(() => {
        this.state(variable).floor = undefined;
        return this.solve(variable, row) ?? this.include(justVariable(floor), row);
      });
    }
    this.onSolved?.(variable, row);
    variable.solution = row;
    this.lower(row.tail, level);
    return undefined;
  }

  private lower(start: RowVariable | undefined, level: number): void {
    for (let variable = start; (variable = resolve(justVariable(variable)).tail);) {
      const state = this.state(variable);
      if (state.level <= level) return;
      state.level = level;
      variable = state.floor;
    }
  }

  private addFloor(variable: RowVariable, floor: RowVariable): RowMismatch | undefined {
    const state = this.state(variable);
    const earlier = state.floor;
    if (!earlier) {
      state.floor = floor;
      this.lower(floor, state.level);
      return undefined;
    }
    return this.tentatively(() => {
      this.state(variable).floor = undefined;
      const both = this.union(justVariable(floor), justVariable(earlier));
      return 'kind' in both ? both : this.include(both, justVariable(variable));
    });
  }

  /** Makes two variables one. The older survives, so a signature's variables are never solved. */
  private merge(a: RowVariable, b: RowVariable): RowMismatch | undefined {
    if (a === b) return undefined;
    const [older, younger] = this.state(a).birth < this.state(b).birth ? [a, b] : [b, a];
    if (!this.ownerOf(younger)) return this.solve(younger, justVariable(older));
    if (!this.ownerOf(older)) return this.solve(older, justVariable(younger));
    const [kept, lost] = [this.state(older), this.state(younger)];
    if (lost.owners.some((owner) => !owner.released && kept.owners.includes(owner))) {
      return { kind: 'variable', variable: a, row: justVariable(b) };
    }
    kept.owners = [...kept.owners, ...lost.owners].filter(({ released }) => !released);
    return this.solve(younger, justVariable(older));
  }
}
