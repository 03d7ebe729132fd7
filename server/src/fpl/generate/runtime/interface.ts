// The files of this folder are the fixed text of every generated module.

export const INTERFACE = String.raw`
/** The types of free variables. A type may mention the variables before it. For a type variable, give parse("ty"). */
export type Context = Iterable<readonly [string, Term]> | Readonly<Record<string, Term>>;

/** Reads a term. A name that is neither bound nor a symbol is a free variable, of the sort that the context gives it. */
export function parse(text: string, context: Context = []): Term {
  return task(() => {
    enter(context);
    return read(text);
  });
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
    return normalForm(typeOf(wellSorted(term)));
  });
}

/** Throws unless the type is well formed and the term has it. */
export function check(term: Term, type: Term, context: Context = []): void {
  task(() => {
    enter(context);
    requireType(wellSorted(term), classifier(type));
  });
}

/** The normal form of a term. It does not check types, and needs the context only if a reduction waits for one. */
export function normalize(term: Term, context: Context = []): Term {
  return task(() => {
    enter(context);
    return normalForm(term);
  });
}
`;
