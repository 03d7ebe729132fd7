import type { Name, Parameter, Term } from '../syntax/tree';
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
}
