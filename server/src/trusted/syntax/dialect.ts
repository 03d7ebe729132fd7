/** The switches in which Alef and Gimel differ. */
export interface Dialect {
  readonly name: 'alef' | 'gimel';
  /** Types and rows are compared by subtyping; otherwise by unification, with every row open. */
  readonly subtyping: boolean;
  /** There are built-in labels, so a row variable may stand for `choose` or `alloc`. */
  readonly builtInLabels: boolean;
  /** A declaration sees itself, and is the only one of its name; otherwise it may shadow an earlier one. */
  readonly recursion: boolean;
  /** A program is one optional signature, then declarations, then `main`. */
  readonly fixedLayout: boolean;
}

export const ALEF: Dialect = {
  name: 'alef',
  subtyping: false,
  builtInLabels: false,
  recursion: false,
  fixedLayout: true,
};

export const GIMEL: Dialect = {
  name: 'gimel',
  subtyping: true,
  builtInLabels: true,
  recursion: true,
  fixedLayout: false,
};

export const DIALECTS = { alef: ALEF, gimel: GIMEL } as const;
