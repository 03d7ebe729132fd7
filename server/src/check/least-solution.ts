// Solves the row variables that belong to a finished term, as far as that loses nothing or a scheme needs it.
import { hasLabel } from '../trusted/types/label';
import {
  EMPTY_ROW,
  justVariable,
  resolve,
  rowOf,
  sharedLabels,
  withLabels,
  type Row,
  type RowVariable,
} from '../trusted/types/row';
import { rowVariablesOf, variablesInLabels } from '../trusted/types/substitute';
import { UNIT, type Polarity, type Scheme, type Type } from '../trusted/types/type';
import { openRowsOf, polaritiesOf } from '../types/polarity';
import { openTo, type Inclusion, type RowSolver } from './solver';

/**
 * Gives a row's variable its least solution, if nothing but this term can see it: it is not in the context,
 * which is older than `since`, nor in the result type. So `next 1` is pure, whatever stands next to it.
 */
export function closeUnseen(solver: RowSolver, row: Row, result: Type, since: number): Row {
  const own = (): RowVariable | undefined => {
    const { tail } = resolve(row);
    return tail && solver.isLocal(tail, since) ? tail : undefined;
  };
  const first = own();
  if (first && solver.isBounded(first)) new Simplifier(solver, result, row, since).simplify([first]);
  const left = own();
  if (
    left &&
    !solver.isBounded(left) &&
    !rowVariablesOf(result).includes(left) &&
    !variablesInLabels(row).has(left)
  )
    solver.solve(left, EMPTY_ROW);
  return resolve(row);
}

/** A variable that is still bounded stays out of the scheme, so the uses of the term decide it together. */
export function generalize(solver: RowSolver, type: Type, row: Row, since: number): Scheme {
  const own = (): RowVariable[] =>
    rowVariablesOf(type).filter(
      (variable) => solver.isLocal(variable, since) && !variablesInLabels(row).has(variable),
    );
  const variables = own();
  if (!variables.some((variable) => solver.isBounded(variable))) return { variables, type };
  new Simplifier(solver, type, row, since).free(variables);
  return { variables: own().filter((variable) => !solver.isBounded(variable)), type };
}

/** Meets every inclusion that still waits, at the end of a declaration whose users see `type` and `row`. */
export function solveRest(solver: RowSolver, type: Type, row: Row): void {
  const bounded = (): RowVariable[] => solver.variables.filter((variable) => solver.isBounded(variable));
  if (bounded().length === 0) return;
  const seen = new Simplifier(solver, type, row, 0);
  seen.free(bounded());
  for (const meet of solver.meets) keepResultsLeast(solver, meet, type);
  seen.commit(bounded());
  new Simplifier(solver, UNIT, EMPTY_ROW, 0).simplify(bounded());
  if (bounded().length > 0) throw new Error('an inclusion of rows has no solution');
}

/**
 * The join of a function that passes its argument's effects on and one that allows only some has no best type.
 * For users that are not known, it takes only the labels that its results have anyway.
 */
function keepResultsLeast(solver: RowSolver, meet: Row, type: Type): void {
  const { tail } = resolve(meet);
  if (!tail || solver.ownerOf(tail)) return;
  const above = new Set([tail]);
  for (const variable of above)
    for (const { outer } of solver.upperBounds(variable)) if (outer.tail) above.add(outer.tail);
  const results = openRowsOf(type).filter(
    ([row, polarity]) => polarity === 'positive' && above.has(row.tail),
  );
  if (results.length === 0) return;
  const { labels } = resolve(solver.widest(meet));
  const free = labels.filter((label) => results.every(([row]) => hasLabel(row.labels, label)));
  solver.include(justVariable(tail), rowOf(free));
}

/** Where a variable's labels can come from, each with the labels that never get through. */
type Sources = Map<RowVariable, Row>;

class Simplifier {
  private polarities = new Map<RowVariable, Polarity>();

  constructor(
    private readonly solver: RowSolver,
    private readonly type: Type,
    private readonly row: Row,
    private readonly since: number,
  ) {}

  simplify(roots: readonly RowVariable[]): void {
    this.repeat(roots, []);
  }

  /** Also gives up the least solution of a variable where that is the price of generalizing it. */
  free(roots: readonly RowVariable[]): void {
    this.repeat(roots, [(variable) => this.cutLoose(variable)]);
  }

  /** A type has no bounds on its variables, so what a user may still put in is all that the bound allows. */
  commit(roots: readonly RowVariable[]): void {
    const takeBound = (variable: RowVariable): boolean => {
      const [row, polarity] = [justVariable(variable), this.polarities.get(variable)];
      const bound = this.solver.widest(row);
      return (
        polarity !== undefined && polarity !== 'positive' && bound !== row && this.solves(variable, bound)
      );
    };
    this.repeat(roots, [takeBound]);
  }

  /** Takes steps until none applies. Those that lose nothing come first. */
  private repeat(roots: readonly RowVariable[], lastResorts: readonly ((v: RowVariable) => boolean)[]): void {
    const steps = [
      (variable: RowVariable) =>
        this.polarities.get(variable) === 'positive' && this.lowerToSources(variable),
      (variable: RowVariable) => this.raiseToBound(variable),
      ...lastResorts,
      (variable: RowVariable) => this.mergeUpwards(variable),
    ];
    for (let open = this.around(roots); open.length > 0; open = this.around(open)) {
      this.polarities = polaritiesOf(this.type, this.row);
      // These steps solve nothing in the type, so they can all be taken at once.
      const isClosed = (variable: RowVariable): boolean =>
        !variable.solution &&
        this.isOwn(variable) &&
        !this.polarities.has(variable) &&
        this.lowerToSources(variable);
      if (open.filter(isClosed).length === 0 && !steps.some((step) => open.some(step))) return;
    }
  }

  /** The bounded variables of the term that inclusions connect to `roots`, oldest first. */
  private around(roots: readonly RowVariable[]): RowVariable[] {
    const { solver } = this;
    const found = new Set<RowVariable>();
    const visit = (variable: RowVariable | undefined): void => {
      const { tail } = resolve(justVariable(variable));
      if (tail && this.isOwn(tail) && solver.isBounded(tail)) found.add(tail);
    };
    roots.forEach(visit);
    for (const variable of found) {
      for (const { inner } of solver.lowerBounds(variable)) visit(inner);
      for (const { outer } of solver.upperBounds(variable)) visit(outer.tail);
    }
    return [...found].sort((a, b) => (solver.isOlder(a, b) ? -1 : 1));
  }

  private isOwn(variable: RowVariable | undefined): variable is RowVariable {
    return variable !== undefined && this.solver.isLocal(variable, this.since);
  }

  private solves(variable: RowVariable, row: Row): boolean {
    return !this.solver.solve(variable, openTo(variable, resolve(row)));
  }

  /** A variable that nothing can put a label into holds just what is below it. */
  private lowerToSources(variable: RowVariable): boolean {
    const { solver } = this;
    const below = solver.lowerBounds(variable).map(({ inner }) => inner);
    if (new Set(below).size > 1 && !below.some((part) => this.isOwn(part))) {
      solver.standFor(variable, below);
      return true;
    }
    const sources = [...this.sourcesOf(variable)];
    // In a type it is better left open: a reference may come to hold the term.
    if (sources.length === 0) return !this.polarities.has(variable) && this.solves(variable, EMPTY_ROW);
    const isPlain = sources.length === 1 && sources.every(([, stopped]) => stopped.labels.length === 0);
    if (!isPlain && sources.some(([source]) => this.isOwn(source))) return false;
    let least = EMPTY_ROW;
    for (const [source, stopped] of sources) {
      const both = solver.union(least, solver.without(justVariable(source), stopped.labels));
      if ('kind' in both) return false;
      least = both;
    }
    // It may itself be the variable that stands for its sources, and is then as old as they are.
    if (resolve(least).tail === variable) return !this.isOwn(variable);
    return this.solves(variable, least);
  }

  /** Looks down through the variables that only this term sees. */
  private sourcesOf(variable: RowVariable): Sources {
    const reached: Sources = new Map([[variable, EMPTY_ROW]]);
    const isSource = (other: RowVariable): boolean =>
      other !== variable && (!this.isOwn(other) || this.polarities.has(other));
    const pending = [variable];
    for (let above; (above = pending.pop());) {
      for (const { inner, outer } of this.solver.lowerBounds(above)) {
        const [known, stopped] = [reached.get(inner), withLabels(reached.get(above) as Row, outer.labels)];
        const always = known ? rowOf(sharedLabels(known, stopped)) : stopped;
        if (always.labels.length === known?.labels.length) continue;
        reached.set(inner, always);
        if (!isSource(inner)) pending.push(inner);
      }
    }
    return new Map([...reached].filter(([other]) => isSource(other)));
  }

  /** A variable that only says what the term accepts is best as large as it can be. */
  private raiseToBound(variable: RowVariable): boolean {
    if (this.polarities.get(variable) !== 'negative') return false;
    const bounds = this.solver.upperBounds(variable).map(({ outer }) => outer);
    const [only] = bounds;
    if (!only) return false;
    if (bounds.every(({ tail }) => !tail))
      return this.solves(variable, this.solver.widest(justVariable(variable)));
    if (bounds.length > 1) return false;
    return this.isOwn(only.tail) && only.labels.length === 0
      ? !this.solver.merge(variable, only.tail)
      : this.solves(variable, only);
  }

  /** Where only variables with a closed bound tie some to the context, those bounds take their place. */
  private cutLoose(variable: RowVariable): boolean {
    const { solver } = this;
    const boundOf = ({ inner }: Inclusion): Row => solver.widest(justVariable(inner));
    const tiesOf = (own: RowVariable): Inclusion[] =>
      solver.lowerBounds(own).filter(({ inner }) => !this.isOwn(inner));
    const isLoose = (own: RowVariable): boolean =>
      solver.upperBounds(own).every(({ outer }) => this.isOwn(outer.tail)) &&
      tiesOf(own).every((tie) => !boundOf(tie).tail);
    const [tie] = tiesOf(variable);
    if (!tie || !this.around([variable]).every(isLoose)) return false;
    const bound = boundOf(tie);
    return !solver.tentatively(() => {
      solver.forget(tie);
      return solver.include(bound, tie.outer);
    });
  }

  /** A scheme has no inclusions, so two variables that could be in one become the same. */
  private mergeUpwards(variable: RowVariable): boolean {
    const { solver } = this;
    if (!this.isDetached(variable)) return false;
    return solver.upperBounds(variable).some(({ outer }) => {
      const above = outer.tail as RowVariable;
      if (!this.isDetached(above)) return false;
      if (outer.labels.length === 0) return !solver.merge(variable, above);
      return solver.isOlder(above, variable)
        ? this.solves(variable, outer)
        : this.solves(above, justVariable(variable));
    });
  }

  /** No inclusion ties it to a closed row or to a variable of the context. */
  private isDetached(variable: RowVariable): boolean {
    const isOwn = ({ inner, outer }: Inclusion): boolean => this.isOwn(inner) && this.isOwn(outer.tail);
    return this.solver.lowerBounds(variable).every(isOwn) && this.solver.upperBounds(variable).every(isOwn);
  }
}
