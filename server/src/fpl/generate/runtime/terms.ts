import { MAX_NORMALIZATION_WORK } from '../../limits';

export const TERMS = String.raw`
interface Measures {
  /** One more than the greatest index that points outside the term. */
  readonly loose: number;
  /** The greatest serial number of a free variable in it, or 0. */
  readonly newest: number;
  readonly size: number;
  /** Equal for terms that differ in bound names only. */
  readonly hash: number;
}

export interface Applied<Tag extends string, Args extends readonly Term[]> extends Measures {
  readonly tag: Tag;
  readonly args: Args;
  /** For each argument, the names of the variables that it binds. */
  readonly names: readonly (readonly string[])[];
  /** True once it is known to be in normal form. */
  isNormal: boolean;
}

/** A bound variable, by its de Bruijn index. */
export interface Bound extends Measures {
  readonly tag: "#bound";
  readonly index: number;
}

/** A variable of the context, or, with a type of its own, one that a premise assumes. */
export interface Free extends Measures {
  readonly tag: "#free";
  readonly name: string;
  readonly type?: Term;
}

/** What infer gives for something that is well formed and not a term. */
export interface Sort extends Measures {
  readonly tag: "#sort";
  readonly name: string;
}

type Of<Tag extends Application["tag"]> = Extract<Application, { tag: Tag }>;

interface Signature {
  readonly id: number;
  /** The sort of each argument, and those of the variables that it binds. */
  readonly args: readonly { readonly sort: string; readonly binders: readonly string[]; readonly isLazy?: true }[];
  readonly sort: string;
  /** The one that it is printed with. */
  readonly operator?: string;
}

interface Operator {
  readonly tag: string;
  readonly precedence: number;
  readonly associativity: "left" | "right" | "none";
}

interface Numerals {
  readonly zero: string;
  readonly successor: string;
}

/** Whether an application of the inner operator needs no parentheses on that side of the outer one. */
function bindsTighter(inner: Operator, side: "left" | "right", outer: Operator): boolean {
  if (inner.precedence !== outer.precedence) return inner.precedence > outer.precedence;
  return inner.associativity === side && outer.associativity === side;
}

const isApplication = (term: Term): term is Application => "args" in term;
const argumentsOf = (term: Application): readonly Term[] => term.args;
const bindersAt = (term: Application, position: number): number => term.names[position]?.length ?? 0;

function boundName(term: Pick<Application, "names">, argument: number, position: number): string {
  return term.names[argument]?.[position] ?? "x";
}

/** Unknown for a variable that is not in the context. */
function sortOf(term: Term): string | undefined {
  if (isApplication(term)) return SIGNATURES.get(term.tag)?.sort;
  if (term.tag !== "#free") return undefined;
  const type = term.type ?? session.context.get(term.name);
  return type && (type.tag === "#sort" ? type.name : "tm");
}

function mix(hash: number, part: number): number {
  const product = Math.imul(hash ^ part, 0x2c1b3c6d);
  return ((product ^ (product >>> 15)) + 0x9e37) >> 1;
}

function make(tag: string, args: readonly Term[] = [], names: Application["names"] = []): Application {
  spend();
  let loose = 0, newest = 0, size = 1, position = 0;
  let hash = mix(3, (SIGNATURES.get(tag)?.id ?? 0) << 2);
  for (const argument of args) {
    loose = Math.max(loose, argument.loose - (names[position++]?.length ?? 0));
    newest = Math.max(newest, argument.newest);
    size += argument.size;
    hash = mix(mix(hash, 0), argument.hash);
  }
  const term: Applied<string, readonly Term[]> = { tag, loose, newest, size, hash, args, names, isNormal: false };
  return term as Application;
}

function withArguments(term: Application, args: readonly Term[]): Application {
  const before = argumentsOf(term);
  return args.every((argument, position) => argument === before[position]) ? term : make(term.tag, args, term.names);
}

function bound(index: number): Bound {
  return { tag: "#bound", loose: index + 1, newest: 0, size: 1, hash: mix(1, index << 2), index };
}

/** The variables of the context all have the serial number 1, and are told apart by name. */
function free(name: string, serial = 1, type?: Term): Free {
  const hash = Array.from(name).reduce((sum, letter) => mix(sum, letter.charCodeAt(0) << 8), mix(2, serial << 2));
  return { tag: "#free", loose: 0, newest: serial, size: 1, hash, name, type };
}

function sortNamed(name: string): Sort {
  return { tag: "#sort", loose: 0, newest: 0, size: 1, hash: 0, name };
}

const MAX_WORK = ${MAX_NORMALIZATION_WORK};
/** Below this size it is cheaper to traverse a shared term again than to remember it. */
const WORTH_REMEMBERING = 16;

/** What one call of the interface has found and spent. */
class Session {
  work = 0;
  steps = 0;
  /** The reduction of the last step. */
  latest: string | undefined;
  serial = 1;
  searchSteps = 0;
  /** The claims that are being decided, and the reductions that wait for one. */
  searching = 0;
  waiting = 0;
  /** Once a reduction has asked for a type, what is in normal form depends on the context, and is noted here. */
  stuck: Set<Term> | undefined;
  readonly claims = new Map<number, Decision[]>();
  readonly uses = new Map<string, number>();
  readonly normalForms = new Map<Term, Term>();
  readonly context = new Map<string, Term>();
  readonly types = new Map<number, { readonly term: Term; type?: Term }[]>();
  readonly pools = new Map<string, Pool[]>();
  readonly scope: Pool[] = [];
  /** What the message of an error calls the variables that premises assumed. */
  readonly labels = new Map<Free, string>();
}

let session = new Session();

function task<T>(work: () => T): T {
  try {
    return work();
  } catch (thrown) {
    throw thrown instanceof RangeError ? new LimitError("the term is nested too deeply") : thrown;
  } finally {
    session = new Session();
  }
}

class LimitError extends Error {}

function spend(): void {
  if (++session.work > MAX_WORK) throw divergence();
}

/** Rebuilds a term from the leaves up, without recursion, and a shared part only once. */
function replaceVariables(
  root: Term,
  isUntouched: (term: Term, depth: number) => boolean,
  replace: (leaf: Term, depth: number) => Term,
): Term {
  const done: Map<Term, Term>[] = [];
  const stack: { node: Application; depth: number; args: Term[]; position: number }[] = [];
  const visit = (term: Term, depth: number): Term | undefined => {
    const known = isUntouched(term, depth) ? term : done[depth]?.get(term);
    if (known || !isApplication(term)) return known ?? replace(term, depth);
    stack.push({ node: term, depth, args: argumentsOf(term).slice(), position: 0 });
    return undefined;
  };
  let result = visit(root, 0);
  for (let frame = stack[0]; frame; frame = stack[stack.length - 1]) {
    if (result) frame.args[frame.position++] = result;
    const next = frame.args[frame.position];
    if (next) {
      result = visit(next, frame.depth + bindersAt(frame.node, frame.position));
      continue;
    }
    stack.pop();
    result = withArguments(frame.node, frame.args);
    if (frame.node.size >= WORTH_REMEMBERING) (done[frame.depth] ??= new Map()).set(frame.node, result);
  }
  return result ?? root;
}

/** Gives values to the variables bound around the body, outermost first. The result lies under depth binders. */
function substitute(body: Term, values: readonly (Term | undefined)[], depth = 0): Term {
  const count = values.length;
  const keepsIndices = values.every((value, at) => !value || (value.tag === "#bound" && value.index === count - 1 - at));
  if (body.loose === 0 || (keepsIndices && (depth === count || body.loose <= count))) return body;
  const shifted = new Map<number, Term>();
  return replaceVariables(body, (term, inner) => term.loose <= inner, (leaf, inner) => {
    const outer = leaf.loose - 1 - inner;
    const value = values[count - 1 - outer];
    if (!value) return bound(outer + inner - count + depth);
    const key = inner * count + outer;
    if (!shifted.has(key)) shifted.set(key, substitute(value, [], inner));
    return shifted.get(key) ?? value;
  });
}

/** Turns free variables into ones that are bound around the term, outermost first. */
function bindVariables(body: Term, variables: readonly Free[]): Term {
  const oldest = Math.min(...variables.map(({ newest }) => newest));
  return replaceVariables(substitute(body, [], variables.length), (term) => term.newest < oldest, (leaf, depth) => {
    const position = variables.findIndex((it) => it === leaf);
    return position < 0 ? leaf : bound(depth + variables.length - 1 - position);
  });
}

/** The parts of a term that are wanted and lie in wanted parts, each with the number of binders around it. */
function partsOf(root: Term, isWanted: (term: Term, depth: number) => boolean): [Term, number][] {
  const found: [Term, number][] = [];
  const visited: Set<Term>[] = [];
  const pending: [Term, number][] = [[root, 0]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [term, depth] = next;
    if (!isWanted(term, depth) || visited[depth]?.has(term)) continue;
    (visited[depth] ??= new Set()).add(term);
    found.push(next);
    if (isApplication(term)) argumentsOf(term).forEach((part, at) => pending.push([part, depth + bindersAt(term, at)]));
  }
  return found;
}

/** Whether the variable with this index outside the term occurs in it. */
function mentions(term: Term, index: number): boolean {
  if (term.loose <= index + 1) return term.loose === index + 1;
  return partsOf(term, (part, depth) => part.loose > index + depth).some(([part, depth]) => part.loose === index + depth + 1);
}

function freeVariables(term: Term, oldest = 1): Free[] {
  return partsOf(term, (part) => part.newest >= oldest).map(([part]) => part).filter((part): part is Free => part.tag === "#free");
}

/** Equality up to bound names, or, with byName, with them. */
function equal(left: Term, right: Term, byName = false): boolean {
  const compared = new Map<Term, Set<Term>>();
  const pending = [left, right];
  for (let b = pending.pop(), a = pending.pop(); a && b; b = pending.pop(), a = pending.pop()) {
    if (a === b) continue;
    if (a.tag !== b.tag || a.hash !== b.hash || a.size !== b.size || a.loose !== b.loose || a.newest !== b.newest) return false;
    if ("name" in a && "name" in b && a.name !== b.name) return false;
    if (!isApplication(a) || !isApplication(b) || compared.get(a)?.has(b)) continue;
    if (a.size >= WORTH_REMEMBERING) compared.set(a, (compared.get(a) ?? new Set<Term>()).add(b));
    spend();
    const [ours, theirs] = [a, b];
    if (byName && ours.names.some((names, at) => names.join() !== (theirs.names[at] ?? []).join())) return false;
    argumentsOf(ours).forEach((part, at) => pending.push(part, argumentsOf(theirs)[at] ?? part));
  }
  return true;
}
`;
