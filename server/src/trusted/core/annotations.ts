import type { Clause, Name, Parameter, Term } from '../syntax/tree';
import type { EffectInstance } from '../types/label';
import type { Row } from '../types/row';
import type { Scheme, Type, TypeVariable } from '../types/type';

/**
 * A term whose type is generalized and at once instantiated again. This is how a row variable that only the
 * result mentions leaves a term's own row: the term does the same whatever the variable stands for.
 */
export interface Opening {
  readonly scheme: Scheme;
  readonly rows: readonly Row[];
}

/** A type argument or a type parameter that the text leaves out, and the type that the term has with it. */
export type Coercion = Readonly<
  { type: Type } & ({ kind: 'instantiate'; argument: Type } | { kind: 'generalize'; variable: TypeVariable })
>;

/** The effect that an operation's call performs, and the types at which a polymorphic one is called. */
export interface Performance {
  readonly label: EffectInstance;
  readonly arguments: readonly Type[];
}

/** The types that inference claims for the parts of a declaration. The kernel believes none of them. */
export interface Annotations {
  /** For a parameter, the type of its function from that parameter on. */
  typeOf(node: Term | Parameter): Type;
  openingOf(term: Term): Opening | undefined;
  schemeOf(binder: Name): Scheme;
  typeVariableOf(binder: Name): TypeVariable;
  /** The rows at which a variable is used. */
  rowsOf(variable: Term): readonly Row[];
  /** The argument of a type application, or the witness of a package. */
  typeArgumentOf(term: Term): Type;
  /** Innermost first. For a parameter, those of its function from that parameter on. */
  coercionsOf(node: Term | Parameter): readonly Coercion[];
  /** The type at which an operator takes its operands, or that of an inline handler. */
  operandTypeOf(term: Term): Type;
  /** The type at which a string shows one of its parts. */
  shownTypeOf(part: Term): Type;
  performanceOf(term: Term): Performance | undefined;
  /** Those for which a clause of a polymorphic operation must work. */
  typeVariablesOf(clause: Clause): readonly TypeVariable[];
}
