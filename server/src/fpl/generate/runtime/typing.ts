export const TYPING = String.raw`
class TypingError extends Error {
  /** Whether the message names the premise that failed yet. */
  isPlaced = false;
}

/** It says nothing against the term, so a search may not take it for a failure. */
class UnknownType extends TypingError {}

/** A bound variable gets primes if a constant or another variable has its name. */
function label(variable: Free): string {
  if (variable.newest === 1) return variable.name;
  const isTaken = (name: string): boolean =>
    SIGNATURES.get(name)?.args.length === 0 || session.context.has(name) || Array.from(session.labels.values()).includes(name);
  if (!session.labels.has(variable)) {
    let name = variable.name;
    while (isTaken(name)) name += "'";
    session.labels.set(variable, name);
  }
  return session.labels.get(variable) ?? variable.name;
}

const BRIEF_LENGTH = 240;

const brief = (term: Term): string => write(term, BRIEF_LENGTH, label);

/** Two different terms in normal form. Of long ones, only the parts where they first differ. */
function contrast(left: Term, right: Term): [string, string] {
  const whole: [string, string] = [brief(left), brief(right)];
  if (whole.every((text) => text.length <= BRIEF_LENGTH)) return whole;
  const around: Free[] = [];
  let margin = "";
  while (isApplication(left) && isApplication(right) && left.tag === right.tag) {
    const [ours, theirs] = [argumentsOf(left), argumentsOf(right)];
    const position = ours.findIndex((part, at) => at === ours.length - 1 || !equal(part, theirs[at] ?? part));
    for (const name of left.names[position] ?? []) around.push(free(name, ++session.serial));
    [left, right, margin] = [ours[position] ?? left, theirs[position] ?? right, "…"];
  }
  return [margin + brief(substitute(left, around)) + margin, margin + brief(substitute(right, around)) + margin];
}

/** Every term is typed once, however often the premises ask. */
function typeOf(term: Term): Term {
  if (session.waiting > 0) session.stuck ??= new Set();
  if (term.loose > 0) throw new UnknownType("the type of a variable is not known while it is bound");
  if (!isApplication(term)) {
    const type = term.tag === "#free" ? (term.type ?? session.context.get(term.name)) : undefined;
    if (!type) throw new UnknownType(brief(term) + " is not in the context");
    if (type.loose > 0) throw new UnknownType("the type of " + brief(term) + " mentions a variable that is still bound");
    return type;
  }
  const alike = session.types.get(term.hash) ?? [];
  const known = alike.find((entry) => equal(entry.term, term, true));
  if (known?.type) return known.type;
  if (known) throw new LimitError("the check of " + brief(term) + " leads back to itself");
  const entry: { readonly term: Term; type?: Term } = { term };
  session.types.set(term.hash, [...alike, entry]);
  try {
    return (entry.type = applyRule(term));
  } finally {
    // A search may go on after a failure, and ask again.
    if (!entry.type) session.types.set(term.hash, alike);
  }
}

function formed(term: Term): Term {
  typeOf(term);
  return term;
}

/** A free variable is read before its sort is known. */
function wellSorted(term: Term): Term {
  for (const [part] of partsOf(term, ({ newest }) => newest > 0)) {
    if (!isApplication(part)) continue;
    argumentsOf(part).forEach((argument, at) => {
      const sort = SIGNATURES.get(part.tag)?.args[at]?.sort;
      if ((sortOf(argument) ?? sort) !== sort) throw new TypingError("argument " + (at + 1) + " of " + part.tag + " must have the sort " + sort);
    });
  }
  return term;
}

/** A well-formed type, or a sort. */
function classifier(type: Term): Term {
  if (type.tag === "#sort") return type;
  const sort = sortOf(type);
  if (!sort && type.tag === "#free" && type.name !== "tm" && DEPENDENT_SORTS.includes(type.name)) return sortNamed(type.name);
  if (sort !== "ty") throw new TypingError(brief(type) + " is not a type");
  return formed(wellSorted(type));
}

function unmatched(subject: Term, verb: string, found: Term, pattern: string): Error {
  return new TypingError(brief(subject) + " " + verb + " " + brief(found) + ", which is not of the form " + pattern);
}

function requireType(term: Term, expected: Term): void {
  const actual = typeOf(term);
  if (convertible(actual, expected)) return;
  const types = contrast(normalForm(actual), normalForm(expected)).join(", but ");
  throw new TypingError(brief(term) + " has type " + types + " is expected");
}

function requireEqual(left: Term, right: Term): void {
  if (convertible(left, right)) return;
  throw new TypingError(contrast(normalForm(left), normalForm(right)).join(" is not equal to "));
}

function requireListed(variable: Free, types: readonly Term[] | undefined, who: string): void {
  if (!types || types.some((type) => convertible(typeOf(variable), type))) return;
  const allowed = types.length > 0 ? "only variables of type " + types.map(brief).join(" or ") : "no variables";
  throw new TypingError(label(variable) + " has type " + brief(typeOf(variable)) + ", but " + who + " allows " + allowed);
}

/** The mark of the language limits the types of all variables that have one. */
function admit(variable: Free): void {
  if (sortOf(variable) === "tm") requireListed(variable, variableTypes(), "the language");
}

function requireStable(term: Term, types: readonly Term[], rule: string): void {
  for (const variable of freeVariables(term)) requireListed(variable, types, "the rule " + rule);
}

function enter(context: Context): void {
  const entries = Symbol.iterator in context
    ? Array.from(context as Iterable<readonly [string, Term]>)
    : Object.entries(context as Readonly<Record<string, Term>>);
  for (const [written, type] of entries) {
    const name = written.normalize();
    if (SIGNATURES.get(name)?.args.length === 0) throw new TypingError(name + " is a symbol, so it cannot be a variable");
    if (session.context.has(name)) throw new TypingError(name + " is in the context twice");
    const given = classifier(type);
    if (given.tag === "#sort" && !DEPENDENT_SORTS.includes(given.name)) throw new TypingError("the sort " + given.name + " has no variables");
    session.context.set(name, given);
    admit(free(name));
  }
}

/** The variables of one name and type. Using them again lets two premises see one term under a binder. */
interface Pool {
  readonly type: Term;
  readonly variables: Free[];
  inScope: number;
}

/** A variable that stays in scope to the end of the premise. */
function assume(name: string, type: Term): Free {
  const key = type.hash + " " + name;
  const pools = session.pools.get(key) ?? [];
  let pool = pools.find((candidate) => equal(candidate.type, type));
  if (!pool) session.pools.set(key, [...pools, (pool = { type, variables: [], inScope: 0 })]);
  session.scope.push(pool);
  const variable = (pool.variables[pool.inScope++] ??= free(name, ++session.serial, type));
  admit(variable);
  return variable;
}

function premise<T>(rule: string, text: string, work: () => T): T {
  const outer = session.scope.length;
  try {
    return work();
  } catch (thrown) {
    if (thrown instanceof TypingError && !thrown.isPlaced) {
      thrown.isPlaced = true;
      thrown.message += " (in the premise " + text + " of the rule " + rule + ")";
    }
    throw thrown;
  } finally {
    for (const pool of session.scope.splice(outer)) pool.inScope--;
  }
}

/** Binds the kept variables around an inferred type, which may not mention the dropped ones. */
function generalize(inferred: Term, kept: readonly Free[], dropped: readonly Free[]): Term {
  const oldest = (variables: readonly Free[]): number => Math.min(...variables.map(({ newest }) => newest));
  const escapee = (type: Term): Free | undefined => freeVariables(type, oldest(dropped)).find((it) => dropped.includes(it));
  const type = escapee(inferred) ? normalForm(inferred) : inferred;
  const variable = escapee(type);
  if (variable) throw new TypingError("the type " + brief(type) + " may not mention " + label(variable));
  return bindVariables(type, kept);
}
`;
