// Unifies the left sides of reductions. A metavariable is applied to distinct bound variables only, so they are
// Miller's patterns, and two that unify have one most general unifier.
import type { Budget } from '../engine/budget';
import type { Heap } from '../engine/heap';
import { bound, type Term } from '../engine/term';
import { present } from '../faults';
import { countWork } from '../pace';
import {
  placeholder,
  type ApplicationPattern,
  type FunctionalSymbol,
  type Pattern,
  type Slot,
} from '../plan';
import { variableNames } from '../sorting';

/** Told apart by identity. */
export interface SchemaVariable {
  readonly name: string;
}

interface UnificationVariable {
  readonly name: string;
  readonly sort: string;
  solution?: { readonly parameters: readonly SchemaVariable[]; readonly body: Schema };
}

interface Flexible {
  readonly kind: 'unknown';
  readonly unknown: UnificationVariable;
  readonly args: readonly SchemaVariable[];
}

export type Schema =
  | Flexible
  | { readonly kind: 'variable'; readonly variable: SchemaVariable }
  | {
      readonly kind: 'apply';
      readonly symbol: FunctionalSymbol;
      readonly args: readonly { readonly binders: readonly SchemaVariable[]; readonly body: Schema }[];
    };

/** With unknowns of its own, each of which may also mention the variables `outer`. */
export function schemaOf(root: ApplicationPattern, outer: readonly SchemaVariable[] = []): Schema {
  const unknowns = new Map<Slot, UnificationVariable>();
  const convert = (pattern: Pattern, sort: string, around: readonly SchemaVariable[]): Schema => {
    countWork(1 + around.length);
    const variableAt = (index: number): SchemaVariable => present(around.at(-1 - index));
    const flexible = (slot: Slot, args: readonly SchemaVariable[]): Schema => {
      if (!unknowns.has(slot)) unknowns.set(slot, { name: slot.name, sort });
      return { kind: 'unknown', unknown: present(unknowns.get(slot)), args: [...outer, ...args] };
    };
    switch (pattern.kind) {
      case 'bind':
        return flexible(
          pattern.slot,
          around.filter((_, level) => !pattern.without.includes(around.length - 1 - level)),
        );
      case 'same': {
        const { template } = pattern;
        if (template.kind === 'bound') return { kind: 'variable', variable: variableAt(template.index) };
        if (template.kind !== 'meta') throw new Error('a left side repeats only variables and metavariables');
        return flexible(
          template.slot,
          template.values.flatMap((value) => (value?.kind === 'bound' ? variableAt(value.index) : [])),
        );
      }
      case 'apply': {
        const { symbol } = pattern;
        const args = symbol.parameters.map((parameter, position) => {
          const binders = variableNames(parameter.binders).map((name) => ({ name }));
          return {
            binders,
            body: convert(present(pattern.args[position]), parameter.sort, [...around, ...binders]),
          };
        });
        return { kind: 'apply', symbol, args };
      }
    }
  };
  return convert(root, root.symbol.sort, []);
}

/** Solves the unknowns of the schemas that it is given. A failure leaves some of them solved. */
export class Unifier {
  private readonly placeholders = new Map<UnificationVariable, FunctionalSymbol>();

  constructor(private readonly budget: Budget) {}

  unify(first: Schema, second: Schema): boolean {
    const [left, right] = [this.resolve(first), this.resolve(second)];
    if (left.kind === 'unknown' && right.kind === 'unknown' && left.unknown === right.unknown) {
      narrow(left, (variable, position) => variable === right.args[position]);
      return true;
    }
    if (right.kind === 'unknown') return this.solve(right, left);
    if (left.kind === 'unknown') return this.solve(left, right);
    if (left.kind === 'variable') return right.kind === 'variable' && left.variable === right.variable;
    if (right.kind !== 'apply' || left.symbol !== right.symbol) return false;
    return left.args.every(({ binders, body }, position) => {
      const other = present(right.args[position]);
      return this.unify(body, this.rename(other.body, pairing(other.binders, binders)));
    });
  }

  /** The most general instance. An unknown is a symbol with no rules, applied to the variables that it may mention. */
  toTerm(heap: Heap, written: Schema, around: readonly SchemaVariable[] = []): Term {
    const schema = this.resolve(written);
    const indexed = (variable: SchemaVariable): Term =>
      bound(around.length - 1 - around.lastIndexOf(variable));
    switch (schema.kind) {
      case 'variable':
        return indexed(schema.variable);
      case 'unknown':
        return heap.apply(heap.headFor(this.placeholderFor(schema)), schema.args.map(indexed));
      case 'apply': {
        const names = schema.args.map(({ binders }) => binders.map(({ name }) => name));
        const args = schema.args.map(({ binders, body }) => this.toTerm(heap, body, [...around, ...binders]));
        return heap.apply(heap.headFor(schema.symbol, names), args);
      }
    }
  }

  private placeholderFor({ unknown, args }: Flexible): FunctionalSymbol {
    const { placeholders } = this;
    if (!placeholders.has(unknown)) {
      const taken = new Set([...placeholders.values()].map(({ name }) => name));
      let { name } = unknown;
      while (taken.has(name)) name += "'";
      placeholders.set(unknown, placeholder(-1 - placeholders.size, name, unknown.sort, args.length));
    }
    return present(placeholders.get(unknown));
  }

  private solve({ unknown, args }: Flexible, body: Schema): boolean {
    if (!this.confine(body, args, unknown)) return false;
    unknown.solution = { parameters: args, body };
    return true;
  }

  /** Whether it can do without `excluded` and all variables but `allowed`. Its unknowns are narrowed to do so. */
  private confine(
    written: Schema,
    allowed: readonly SchemaVariable[],
    excluded: UnificationVariable,
  ): boolean {
    const schema = this.resolve(written);
    switch (schema.kind) {
      case 'variable':
        return allowed.includes(schema.variable);
      case 'unknown':
        if (schema.unknown === excluded) return false;
        narrow(schema, (variable) => allowed.includes(variable));
        return true;
      case 'apply':
        return schema.args.every(({ binders, body }) =>
          this.confine(body, [...allowed, ...binders], excluded),
        );
    }
  }

  private resolve(schema: Schema): Schema {
    this.budget.spend();
    countWork(1);
    const solution = schema.kind === 'unknown' && schema.unknown.solution;
    return solution
      ? this.resolve(this.rename(solution.body, pairing(solution.parameters, schema.args)))
      : schema;
  }

  /** Its own binders are made anew, so that none is captured. */
  private rename(schema: Schema, names: ReadonlyMap<SchemaVariable, SchemaVariable>): Schema {
    this.budget.spend();
    countWork(1 + names.size);
    const renamed = (variable: SchemaVariable): SchemaVariable => names.get(variable) ?? variable;
    switch (schema.kind) {
      case 'variable':
        return { kind: 'variable', variable: renamed(schema.variable) };
      case 'unknown':
        return { ...schema, args: schema.args.map(renamed) };
      case 'apply': {
        const args = schema.args.map(({ binders, body }) => {
          const fresh = binders.map(({ name }) => ({ name }));
          return { binders: fresh, body: this.rename(body, new Map([...names, ...pairing(binders, fresh)])) };
        });
        return { ...schema, args };
      }
    }
  }
}

const pairing = (
  from: readonly SchemaVariable[],
  to: readonly SchemaVariable[],
): Map<SchemaVariable, SchemaVariable> =>
  new Map(from.map((variable, position) => [variable, present(to[position])]));

/** Solves an unknown by a new one that has only some of its arguments. */
function narrow(
  { unknown, args }: Flexible,
  isKept: (variable: SchemaVariable, position: number) => boolean,
): void {
  const kept = args.filter(isKept);
  if (kept.length === args.length) return;
  const body: Schema = { kind: 'unknown', unknown: { name: unknown.name, sort: unknown.sort }, args: kept };
  unknown.solution = { parameters: args, body };
}
