/** The switches in which Alef and Gimel differ. Code asks about a switch, and never about the name. */
export interface Dialect {
  /** The extension of its files, and the key of its grammar and keywords. */
  readonly name: 'alef' | 'gimel';
  /** Types and rows are compared by subtyping; otherwise by unification, with every row open. */
  readonly subtyping: boolean;
  /** There are built-in labels, so a row variable may stand for `choose` or `alloc`. */
  readonly builtInLabels: boolean;
  /** A declaration sees itself, and is the only one of its name; otherwise it may shadow an earlier one. */
  readonly recursion: boolean;
  /** A program is one optional signature, then declarations, then `main`. */
  readonly fixedLayout: boolean;
  /** Fine-grain call by value: values and computations are two sorts, joined by `val`, and only a value is annotated. */
  readonly fineGrain: boolean;
  /** Every declaration has a signature, and no binder has an annotation. */
  readonly signaturesOnly: boolean;
  /** There are records, variants and named types, so `<` opens more than rows. */
  readonly dataTypes: boolean;
  /** The name of a value may start in upper case. */
  readonly upperCaseValues: boolean;
  /** An item may mention a later one. */
  readonly anyOrder: boolean;
  /** A file may import others. */
  readonly modules: boolean;
  /** There are strings, lists and integers, with their operators. */
  readonly libraryTypes: boolean;
  /** `λ` spells `fun`. */
  readonly lambdaSign: boolean;
}

export const ALEF: Dialect = {
  name: 'alef',
  subtyping: false,
  builtInLabels: false,
  recursion: false,
  fixedLayout: true,
  fineGrain: true,
  signaturesOnly: true,
  dataTypes: false,
  upperCaseValues: true,
  anyOrder: false,
  modules: false,
  libraryTypes: false,
  lambdaSign: false,
};

export const GIMEL: Dialect = {
  name: 'gimel',
  subtyping: true,
  builtInLabels: true,
  recursion: true,
  fixedLayout: false,
  fineGrain: false,
  signaturesOnly: false,
  dataTypes: true,
  upperCaseValues: false,
  anyOrder: true,
  modules: true,
  libraryTypes: true,
  lambdaSign: true,
};

export const DIALECTS = { alef: ALEF, gimel: GIMEL } as const;
