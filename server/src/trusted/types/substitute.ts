import { resolve, withLabels, type Row, type RowVariable } from './row';
import {
  make,
  partsOf,
  rowsOf,
  variableType,
  type Computation,
  type Scheme,
  type Shape,
  type Type,
  type TypeVariable,
} from './type';

/** Replaces variables. Every binder that it passes is renewed, so nothing is captured. */
class Substitution {
  /** Shared parts stay shared. */
  private readonly done = new Map<Type, Type>();

  constructor(
    private readonly types: ReadonlyMap<TypeVariable, Type>,
    private readonly rows: ReadonlyMap<RowVariable, Row>,
  ) {}

  type(type: Type): Type {
    if (!type.hasVariables) return type;
    if (type.kind === 'variable') return this.types.get(type.variable) ?? type;
    let result = this.done.get(type);
    if (!result) {
      const alias = type.alias && {
        ...type.alias,
        arguments: type.alias.arguments.map((part) => this.type(part)),
      };
      this.done.set(type, (result = make(this.shape(type), alias)));
    }
    return result;
  }

  private shape(type: Type): Shape {
    switch (type.kind) {
      case 'function':
        return {
          kind: type.kind,
          parameter: this.type(type.parameter),
          result: this.computation(type.result),
        };
      case 'handler':
        return {
          kind: type.kind,
          input: this.computation(type.input),
          output: this.computation(type.output),
        };
      case 'ref':
        return { kind: type.kind, content: this.type(type.content) };
      case 'record':
      case 'tuple':
      case 'variant':
        return {
          kind: type.kind,
          fields: new Map([...type.fields].map(([label, part]) => [label, this.type(part)])),
        };
      case 'forall':
      case 'exists': {
        const variable = { name: type.variable.name, bound: this.type(type.variable.bound) };
        const inside = new Substitution(
          new Map(this.types).set(type.variable, variableType(variable)),
          this.rows,
        );
        return { kind: type.kind, variable, body: inside.type(type.body) };
      }
      case 'nat':
      case 'bool':
      case 'unit':
      case 'empty':
      case 'top':
      case 'unknown':
      case 'opaque':
      case 'variable':
        return type;
    }
  }

  private computation(computation: Computation): Computation {
    const row = resolve(computation.row);
    const replacement = row.tail && this.rows.get(row.tail);
    return {
      ...computation,
      type: this.type(computation.type),
      row: replacement ? withLabels(replacement, row.labels) : row,
    };
  }
}

const NO_ROWS: ReadonlyMap<RowVariable, Row> = new Map();

export function substitute(type: Type, variables: readonly TypeVariable[], by: readonly Type[]): Type {
  const pairs = by.map((replacement, index) => [variables[index] as TypeVariable, replacement] as const);
  return new Substitution(new Map(pairs), NO_ROWS).type(type);
}

/** The body of a `forall` or `exists`, with a type for its variable. */
export const open = (quantified: { variable: TypeVariable; body: Type }, by: Type): Type =>
  substitute(quantified.body, [quantified.variable], [by]);

export function instantiate({ variables, type }: Scheme, rows: readonly Row[]): Type {
  if (variables.length === 0) return type;
  const pairs = rows.map((row, index) => [variables[index] as RowVariable, row] as const);
  return new Substitution(new Map(), new Map(pairs)).type(type);
}

export type Variable = RowVariable | TypeVariable;

/** The unsolved row variables and the free type variables of a type, in a fixed order. */
export function variablesOf(type: Type): Set<Variable> {
  const found = new Set<Variable>();
  const visit = (part: Type): void => {
    if (!part.hasVariables) return;
    if (part.kind === 'variable') found.add(part.variable);
    const binder =
      (part.kind === 'forall' || part.kind === 'exists') && !found.has(part.variable) && part.variable;
    partsOf(part).forEach(visit);
    if (binder) found.delete(binder);
    for (const row of rowsOf(part)) {
      const { tail } = resolve(row);
      if (tail) found.add(tail);
    }
  };
  visit(type);
  return found;
}

export const rowVariablesOf = (type: Type): RowVariable[] =>
  type.hasVariables ? [...variablesOf(type)].filter((variable) => 'solution' in variable) : [];
