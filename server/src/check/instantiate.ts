// Where a polymorphic term meets a use, and where a term that binds no type meets a `forall`.
import { quote } from '../text/wording';
import type { Coercion } from '../trusted/core/annotations';
import type { Parameter, Term } from '../trusted/syntax/tree';
import { spanOf, type Span } from '../trusted/text/span';
import type { Declaration } from '../trusted/types/declared';
import { EMPTY_ROW, justVariable, type Row } from '../trusted/types/row';
import { isRowVariable, open, variablesOf } from '../trusted/types/substitute';
import { make, variableType, type Argument, type Type, type TypeVariable } from '../trusted/types/type';
import type { Context } from './context';
import type { LocalType, Typed } from './facts';
import { fit } from './fit';

function coerce({ facts }: Context, node: Term | Parameter, coercion: Coercion): Type {
  facts.coercions.set(node, [...(facts.coercions.get(node) ?? []), coercion]);
  return coercion.type;
}

export function checkBound(context: Context, type: Type, { name, bound }: TypeVariable, span: Span): void {
  if (bound.kind === 'top') return;
  fit(context, type, { type: bound, source: undefined }, span, {
    code: 'outside-bound',
    headline: (given, limit) => `${given} is not a subtype of ${limit}, the bound of \`${name}\`.`,
  });
}

/** The type of a term that has been inferred, with inferred arguments for its leading quantifiers. */
export function instantiated(context: Context, term: Term, own: Type): Type {
  let type = own;
  for (let quantified; (quantified = context.expose(type)).kind === 'forall';) {
    const { variable } = quantified;
    const argument = context.typeArguments.at(
      term,
      `forall ${context.facts.coercions.get(term)?.length ?? 0}`,
      quote(variable.name),
    );
    checkBound(context, argument, variable, term);
    context.observer?.instantiate(variable, argument);
    type = coerce(context, term, { kind: 'instantiate', argument, type: open(quantified, argument) });
  }
  return type;
}

/** Synthesizes the type of a term that is about to be taken apart or compared. */
export function inferInstance(context: Context, term: Term): Typed {
  const { type, effect } = context.infer(term);
  return { type: instantiated(context, term, type), effect };
}

/** Arguments for a data type or an effect: a new variable for each row, and what `typeFor` gives for each type. */
export const argumentsWith = (
  { solver }: Context,
  declaration: Declaration,
  typeFor: (parameter: TypeVariable, index: number) => Type,
): Argument[] =>
  declaration.parameters.map((parameter, index) =>
    isRowVariable(parameter)
      ? justVariable(solver.fresh(parameter.name, declaration.lackedBy(index)))
      : typeFor(parameter, index),
  );

/** Inferred ones. */
export const argumentsFor = (context: Context, node: Span, declaration: Declaration): Argument[] =>
  argumentsWith(context, declaration, ({ name }, index) =>
    context.typeArguments.at(
      node,
      `${declaration.serial} ${index}`,
      `the ${quote(name)} of ${quote(declaration.id.name)}`,
    ),
  );

/** A type variable that the text does not bind, and so cannot name. */
export const unnamed = (variable: TypeVariable, offset: number): LocalType => ({
  kind: 'type',
  name: { text: '', written: variable.name, start: offset, end: offset },
  variable,
});

/** Checks a node under a type variable that it does not bind, and gives its type for every choice of that variable. */
export function generalized(
  context: Context,
  node: Term | Parameter,
  local: LocalType,
  check: () => Type,
): Type {
  const [outer, since, { variable }] = [context.scope, context.solver.now, local];
  context.enter(local);
  const body = check();
  context.leave(outer);
  reportEscapeByRow(context, local, since, node);
  return coerce(context, node, {
    kind: 'generalize',
    variable,
    type: make({ kind: 'forall', variable, body }),
  });
}

/** The same for the first quantifier of an expected type. */
export function underQuantifier(
  context: Context,
  node: Term | Parameter,
  quantified: { variable: TypeVariable; body: Type },
  check: (body: Type) => Type,
): Type {
  const variable = { ...quantified.variable };
  return generalized(context, node, unnamed(variable, node.start), () =>
    check(open(quantified, variableType(variable))),
  );
}

/** A type variable may leave its scope neither in `row`, nor in a row variable that is older than it. */
export function reportEscapeByRow(
  context: Context,
  { variable, name }: LocalType,
  since: number,
  at: Span,
  row: Row = EMPTY_ROW,
): boolean {
  const escapes = [row, ...context.solver.rowsWithArguments(since)].some((outer) =>
    variablesOf(outer).has(variable),
  );
  if (!escapes) return false;
  const shown = quote(variable.name);
  context.error(
    'escaping-type',
    at,
    `This has an effect whose arguments mention ${shown}, which means nothing outside it.\nHandle that effect inside.`,
    name.end > name.start ? [{ span: spanOf(name), message: `${shown} is bound here.` }] : [],
  );
  return true;
}
