// The files of this folder are the fixed text of every generated module.

export const INTERFACE = String.raw`
/** The types of free variables. A type may mention the variables before it. */
export type Context = Iterable<readonly [string, Term]> | Readonly<Record<string, Term>>;

/** Reads a term. A name that is neither bound nor a symbol is a free variable. */
export function parse(text: string): Term {
  return task(() => read(text));
}

/** The text of a term, which parse reads back. */
export function show(term: Term): string {
  if (term.size > MAX_SHOWN_SIZE) throw new Error("the term is too large to show");
  return write(term, Infinity);
}

/** The type of a term, in normal form. For anything else that is well formed, such as a type, its sort. */
export function infer(term: Term, context: Context = []): Term {
  return task(() => {
    enter(context);
    return normalForm(typeOf(term));
  });
}

/** Throws unless the type is well formed and the term has it. */
export function check(term: Term, type: Term, context: Context = []): void {
  task(() => {
    enter(context);
    requireType(term, type.tag === "#sort" ? type : formedType(type));
  });
}

/** The normal form of a term. It does not check types. */
export function normalize(term: Term): Term {
  return task(() => normalForm(term));
}
`;
