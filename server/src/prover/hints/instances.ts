// Polymorphism. The core has type functions and schemes of rows; the checker has `let`s that generalize names.
import type { Opening } from '../../trusted/core/annotations';
import type { Core } from '../../trusted/core/term';
import { EMPTY_ROW, type Row, type RowVariable } from '../../trusted/types/row';
import { isRowVariable, type Variable } from '../../trusted/types/substitute';
import type { Argument, Scheme, Type, TypeVariable } from '../../trusted/types/type';
import { polaritiesOf } from '../../types/polarity';
import { list, quoted } from '../translation/coq-syntax';
import { OutsideModel } from '../translation/outside-model';
import { variablesOfScheme } from '../translation/theorem';
import type { Reading, Table } from '../translation/types';
import { code, indexOf, listOf, nameOf, pairOf, type Code, type Slot } from './code';
import type { SharedDefinitions } from './shared';

/** The types that a term is applied to, in order. */
export type Given = readonly string[];

/** A quantified variable, its name in Coq, and how it is written there as a type or a row. */
export interface Quantified {
  readonly variable: Variable;
  readonly name: string;
  readonly itself: string;
}

export const EMPTY_TYPE = '(Base Empty_)';

export class Instances {
  private readonly types = new Map<Variable, string>();
  private readonly rows = new Map<Variable, readonly string[]>();
  private readonly quantified = new Map<Slot, readonly Quantified[]>();
  private readonly byName = new Map<string, Quantified>();
  private readonly fixed = new Set<Variable>();
  private prefix = '';
  private count = 0;
  private readonly reading: Reading;

  constructor(
    private readonly table: Table,
    shared: SharedDefinitions,
  ) {
    const meaningIn = <Meaning>(meanings: Map<Variable, Meaning>, variable: Variable): Meaning => {
      if (!meanings.has(variable)) this.introduce(variable, this.freshName());
      return meanings.get(variable) as Meaning;
    };
    this.reading = {
      type: (variable) => meaningIn(this.types, variable),
      row: (variable) => meaningIn(this.rows, variable),
      abbreviated: (type) => shared.nameFor('type', type),
    };
  }

  /** Names start afresh in each declaration, so one that has not changed is written as it was. */
  startDeclaration(place: number): void {
    [this.prefix, this.count] = [`${place}.`, 0];
  }

  freshName(): string {
    return `${this.prefix}${++this.count}`;
  }

  /** With `given`, it may have quantifiers at its front. */
  type(type: Type, given?: Given): string {
    return this.table.type(given ? this.opened(type, given) : type, this.reading);
  }

  row(row: Row): string {
    return list(this.table.row(row, this.reading));
  }

  arguments(given: readonly Argument[]): string[] {
    return this.table.arguments(given, this.reading);
  }

  /** What is inside the `forall`s at the front of a type. */
  opened(type: Type, given: Given): Type {
    for (let place = 0; type.kind === 'forall'; type = type.body) this.assume(type.variable, given[place++]);
    return type;
  }

  /** The term inside the forms that erasure drops, and the types that it is given. */
  unwrapped(core: Core, given: Given): [Core, Given] {
    if (core.kind === 'cast') return this.unwrapped(core.inner, given);
    if (core.kind === 'typeApply') return this.unwrapped(core.inner, [this.type(core.argument), ...given]);
    if (core.kind === 'typeLambda') this.assume(core.typeVariable, given[0]);
    else if (core.kind === 'open') this.open(core.opening);
    else return [core, given];
    return this.unwrapped(core.inner, core.kind === 'open' ? given : given.slice(1));
  }

  /** From now on the variables of a scheme stand for these rows. */
  instantiate({ variables }: Scheme, rows: readonly Row[]): void {
    const meanings = rows.map((row) => this.table.row(row, this.reading));
    meanings.forEach((meaning, place) => this.rows.set(variables[place] as Variable, meaning));
  }

  /** The same, and they are never generalized. */
  fix(scheme: Scheme, rows: readonly Row[]): void {
    this.instantiate(scheme, rows);
    for (const variable of scheme.variables) this.fixed.add(variable);
  }

  /** Names the variables of a binder's scheme, the first time with `names` where it has them. */
  generalize(slot: Slot, scheme: Scheme, names = this.namesOf(slot)): Given {
    const quantified = variablesOfScheme(scheme)
      .filter((variable) => !this.fixed.has(variable))
      .map((variable, place) => {
        const name = names[place] ?? this.freshName();
        return { variable, name, itself: this.introduce(variable, name) };
      });
    this.quantified.set(slot, quantified);
    for (const one of quantified) this.byName.set(one.name, one);
    return quantified.filter(({ variable }) => !isRowVariable(variable)).map(({ itself }) => itself);
  }

  /** One binder is polymorphic in all that some others are. */
  gather(slot: Slot, others: readonly Slot[]): void {
    this.quantified.set(
      slot,
      others.flatMap((other) => this.quantified.get(other) ?? []),
    );
  }

  namesOf(slot: Slot): string[] {
    return (this.quantified.get(slot) ?? []).map(({ name }) => name);
  }

  /** A use of a name. Where nothing is given, its variables stand for themselves. */
  name(slot: Slot, given?: Given, rows: readonly Row[] = [], form = 0): Code {
    const quantified = this.quantified.get(slot) ?? [];
    if (quantified.length === 0 && form === 0) return nameOf(slot);
    return code('Name', indexOf(slot), `${form}`, ...this.assignments(quantified, given, rows));
  }

  asThemselves(names: readonly string[]): Code[] {
    return this.assignments(names.flatMap((name) => this.byName.get(name) ?? []));
  }

  /**
   * The kernel lets a term that is polymorphic in a row do nothing of that row. The model has no such rule, so the
   * term is typed at the empty row, which is as good wherever the variable is only positive.
   */
  private open({ scheme, rows }: Opening): void {
    const polarities = polaritiesOf(scheme.type, EMPTY_ROW);
    const isPositive = (place: number): boolean =>
      (polarities.get(scheme.variables[place] as RowVariable) ?? 'positive') === 'positive';
    this.instantiate(
      scheme,
      rows.map((row, place) => (isPositive(place) ? EMPTY_ROW : row)),
    );
  }

  /** To the type variables, and to the row variables. */
  private assignments(quantified: readonly Quantified[], given?: Given, rows: readonly Row[] = []): Code[] {
    const assigned = (areRows: boolean, meaning: (place: number) => string | undefined): Code =>
      listOf(
        quantified
          .filter(({ variable }) => isRowVariable(variable) === areRows)
          .map(({ name, itself }, place) => pairOf(quoted(name), meaning(place) ?? itself)),
      );
    return [
      assigned(false, (place) => given && (given[place] ?? EMPTY_TYPE)),
      assigned(true, (place) => rows[place] && this.row(rows[place])),
    ];
  }

  /** A type that nothing is given for is never looked at, so any will do. */
  private assume(variable: TypeVariable, type = EMPTY_TYPE): void {
    if (variable.bound.kind !== 'top') throw new OutsideModel('a bound on a type variable');
    this.types.set(variable, type);
  }

  private introduce(variable: Variable, name: string): string {
    const named = this.table.named(() => name);
    if (isRowVariable(variable))
      return list(this.rows.set(variable, named.row(variable)).get(variable) ?? []);
    return this.types.set(variable, named.type(variable)).get(variable) as string;
  }
}
