import { hasArguments } from './label';
import { justVariable, resolve, withLabels, type Row, type RowVariable } from './row';
import {
  argumentsIn,
  componentsOf,
  isRow,
  make,
  mentionsVariables,
  variableType,
  type Argument,
  type Computation,
  type Scheme,
  type Shape,
  type Type,
  type TypeOf,
  type TypeVariable,
} from './type';

/** Replaces variables. Every binder that it passes is renewed, so nothing is captured. */
class Substitution {
  /** Shared parts stay shared. */
  private readonly done = new Map<Type, Type>();

  constructor(
    private readonly by: ReadonlyMap<Variable, Argument>,
    /** A data type that is to stay one object where it recurs. */
    private readonly recurring?: TypeOf<'data'>,
  ) {}

  argument(argument: Argument): Argument {
    return isRow(argument) ? this.row(argument) : this.type(argument);
  }

  type(type: Type): Type {
    if (!type.hasVariables) return type;
    if (type.kind === 'variable') return (this.by.get(type.variable) as Type | undefined) ?? type;
    let result = this.done.get(type);
    if (!result) {
      const alias = type.alias && {
        ...type.alias,
        arguments: type.alias.arguments.map((part) => this.argument(part)),
      };
      const [shape, { recurring }] = [this.shape(type), this];
      const recurs =
        shape.kind === 'data' &&
        shape.data === recurring?.data &&
        shape.arguments.every((part, index) => part === recurring.arguments[index]);
      this.done.set(type, (result = recurs ? recurring : make(shape, alias)));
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
        const inside = new Substitution(new Map(this.by).set(type.variable, variableType(variable)));
        return { kind: type.kind, variable, body: inside.type(type.body) };
      }
      case 'data':
        return {
          kind: type.kind,
          data: type.data,
          arguments: type.arguments.map((part) => this.argument(part)),
        };
      case 'nat':
      case 'int':
      case 'string':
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
    return { ...computation, type: this.type(computation.type), row: this.row(computation.row) };
  }

  private row(given: Row): Row {
    let row = resolve(given);
    if (row.labels.some(hasArguments)) {
      const labels = row.labels.map((label) =>
        hasArguments(label)
          ? { ...label, arguments: label.arguments.map((part) => this.argument(part)) }
          : label,
      );
      row = { labels, tail: row.tail };
    }
    const replacement = row.tail && (this.by.get(row.tail) as Row | undefined);
    return replacement ? withLabels(replacement, row.labels) : row;
  }
}

/** Each of `by` is of the sort of its variable: a type, or a row. */
export function substitute(
  type: Type,
  variables: readonly Variable[],
  by: readonly Argument[],
  recurring?: TypeOf<'data'>,
): Type {
  if (by.length === 0) return type;
  return new Substitution(
    new Map(by.map((argument, index) => [variables[index] as Variable, argument])),
    recurring,
  ).type(type);
}

/** The body of a `forall` or `exists`, with a type for its variable. */
export const open = (quantified: { variable: TypeVariable; body: Type }, by: Type): Type =>
  substitute(quantified.body, [quantified.variable], [by]);

export const instantiate = ({ variables, type }: Scheme, rows: readonly Row[]): Type =>
  variables.length === 0 ? type : substitute(type, variables, rows);

export type Variable = RowVariable | TypeVariable;

export const isRowVariable = (variable: Variable): variable is RowVariable => 'solution' in variable;

/** The unsolved row variables and the free type variables of a type or a row, in a fixed order. */
export function variablesOf(whole: Argument): Set<Variable> {
  const found = new Set<Variable>();
  const visit = (part: Argument): void => {
    if (!mentionsVariables(part)) return;
    if (isRow(part)) {
      const { tail } = resolve(part);
      argumentsIn(part).forEach(visit);
      if (tail) found.add(tail);
      return;
    }
    if (part.kind === 'variable') found.add(part.variable);
    const binder =
      (part.kind === 'forall' || part.kind === 'exists') && !found.has(part.variable) && part.variable;
    for (const component of componentsOf(part)) visit(component.part);
    if (binder) found.delete(binder);
  };
  visit(whole);
  return found;
}

export const rowVariablesOf = (whole: Argument): RowVariable[] =>
  mentionsVariables(whole) ? [...variablesOf(whole)].filter(isRowVariable) : [];

/** The variables in the arguments of a row's effects. They are context variables of a computation with that row. */
export const variablesInLabels = (row: Row): Set<Variable> =>
  variablesOf({ labels: resolve(row).labels, tail: undefined });

/** A parameter, as the argument that stands for itself. */
export const asArgument = (variable: Variable): Argument =>
  isRowVariable(variable) ? justVariable(variable) : variableType(variable);
