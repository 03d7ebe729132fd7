import { quoteAt } from '../syntax/excerpt';
import { closestName, quote } from '../text/wording';
import { PRELUDE, type DefinitionId, type Namespace } from '../trusted/names/definition';
import type { Dialect } from '../trusted/syntax/dialect';
import { isWildcard, type Name, type Parameter, type Pattern, type Term } from '../trusted/syntax/tree';
import { error, type Diagnostic, type Related } from '../trusted/text/diagnostic';
import type { Span } from '../trusted/text/span';
import type { Label } from '../trusted/types/label';
import type { Row, RowMismatch } from '../trusted/types/row';
import { Subtyping, type SubtypingRules } from '../trusted/types/subtype';
import { expose, monomorphic, type Scheme, type Type } from '../trusted/types/type';
import { quoteLabel, TypePrinter, type PrinterOptions } from '../types/show';
import type { ErrorCode, WarningCode } from './codes';
import type { Entries, Entry, Environment, Found } from './environment';
import {
  Facts,
  type Expected,
  type Local,
  type LocalValue,
  type Referent,
  type Scope,
  type Source,
  type Typed,
} from './facts';
import type { Loops } from './loops';
import { Numerals } from './numerals';
import type { Passes } from './passes';
import { RowSolver } from './solver';
import type { Tracer } from './trace';
import { TypeArguments } from './type-arguments';
import { reportUnknown } from './unknown-names';
import { Unknowns } from './unknowns';

export type InferRule = (context: Context, term: Term, expected?: Expected) => Typed;

/** The declaration being checked, as its own body may mention it. */
export interface Self {
  readonly name: string;
  /** `undefined` without a signature. */
  readonly scheme: Scheme | undefined;
  readonly signature: { readonly type: Type; readonly source: Source } | undefined;
  /** Of itself, and of the others of its group. */
  readonly mentions: Name[];
}

/** The entries of the items that are checked together with this one, as far as they are known. */
export type Peers = (namespace: Namespace, name: string) => Entry | undefined;

/** The state of the check of one item. */
export class Context implements SubtypingRules {
  readonly facts = new Facts();
  readonly diagnostics: Diagnostic[] = [];
  readonly solver: RowSolver;
  readonly numerals: Numerals;
  readonly unknowns: Unknowns;
  readonly typeArguments: TypeArguments;
  self: Self | undefined;
  scope: Scope | undefined;
  /** The names of the `let`s in whose bound terms the check is. */
  readonly beingBound: string[] = [];
  /** The row that the place being checked allows, if it is known. Only holes use it. */
  allowedRow: Row | undefined;
  /** The rows around the place being checked, outermost first. An operation takes its effect's arguments from them. */
  readonly enclosingRows: Row[] = [];
  /** The term that is being checked as the function of a call. */
  callee: Term | undefined;
  /** In a probe, the checks of functions that wait for the other arguments of their call. */
  readonly waiting: (() => void)[] = [];
  /** The types that an argument tells of the parameter of a function in place. */
  readonly parameterTypes = new Map<Parameter, Type>();
  /** The annotations in a parameter's pattern, which are read to find its type. */
  readonly annotatedPatterns = new Map<Pattern, Type>();
  /** The comparisons in whose operands an error arose, which checking them against `nat` might avoid. */
  readonly doubtfulComparisons = new Set<Term>();
  /** Where the check is, in case it must be given up. */
  place: Span = { start: 0, end: 0 };
  private readonly locals = new Map<string, Local[]>();

  constructor(
    readonly text: string,
    readonly dialect: Dialect,
    readonly environment: Environment,
    private readonly peers: Peers,
    private readonly inferRule: InferRule,
    readonly passes: Passes,
    readonly observer: Tracer | undefined,
  ) {
    this.solver = new RowSolver(
      (a, b) => new Subtyping(this.unobserved).sameArguments(a, b),
      passes.strategy.rows,
      observer && ((variable, row) => observer.solved(variable, row)),
    );
    this.numerals = new Numerals(passes.integers);
    this.unknowns = new Unknowns(
      (sub, sup) => new Subtyping(this).relate(sub, sup),
      () => this.place,
      this.numerals,
    );
    this.typeArguments = new TypeArguments(this, passes.stage);
  }

  get loops(): Loops {
    return this.passes.loops;
  }

  /** The nearest supertype that is not a variable, for a rule that takes a value apart. */
  expose(type: Type): Type {
    return expose(this.typeArguments.guess(type));
  }

  /** Whether a type comes of an error. An unknown does not. */
  isError(type: Type): boolean {
    return type.kind === 'unknown' && !this.unknowns.of(type);
  }

  /** Synthesizes a term's type, or with `expected` checks it. The rules recur through here. */
  infer(term: Term, expected?: Expected): Typed {
    return this.inferRule(this, term, expected);
  }

  // What subtyping and the grade rules ask

  readonly forgivesUnknown = true;

  get full(): boolean {
    return this.environment.hasFullSubtyping();
  }

  get builtInLabels(): boolean {
    return this.dialect.builtInLabels;
  }

  constrain(sub: Type, sup: Type, exact: boolean): boolean {
    return this.unknowns.meet(sub, sup, exact) || this.numerals.meet(sub, sup);
  }

  /** The same rules, for a question that is no part of the derivation. */
  get unobserved(): SubtypingRules {
    return Object.create(this, { observer: { value: undefined } }) as SubtypingRules;
  }

  includeRow(sub: Row, sup: Row): RowMismatch | undefined {
    return this.solver.include(sub, sup);
  }

  widest(row: Row): Row {
    return this.solver.widest(row);
  }

  // Names

  /** Brings a name into scope, until `leave` returns to an earlier scope. */
  bind<Bound extends Local>(local: Bound): Bound {
    this.mention(local.name, local, true);
    this.enter(local);
    return local;
  }

  /** As `bind`, for a name whose binding is recorded already. */
  enter(local: Local, isTyped = true): void {
    if (isTyped) this.observer?.assume(local);
    this.scope = { local, outer: this.scope };
    const key = `${local.kind} ${local.name.text}`;
    const shadowed = this.locals.get(key);
    if (shadowed) shadowed.push(local);
    else this.locals.set(key, [local]);
  }

  bindValue(name: Name, role: LocalValue['role'], type: Type): LocalValue {
    return this.bind({ kind: 'value', name, role, scheme: monomorphic(type), handler: undefined, uses: [] });
  }

  leave(outer: Scope | undefined): void {
    for (let scope; (scope = this.scope) && scope !== outer; this.scope = scope.outer) {
      this.locals.get(`${scope.local.kind} ${scope.local.name.text}`)?.pop();
    }
  }

  /** Checks a term with one more value in scope. */
  inferUnder(name: Name, type: Type, body: Term, expected: Expected | undefined): Typed {
    const outer = this.scope;
    this.bindValue(name, 'pattern', type);
    const typed = this.infer(body, expected);
    this.leave(outer);
    return typed;
  }

  local<Kind extends Local['kind']>(kind: Kind, name: Name): Extract<Local, { kind: Kind }> | undefined {
    if (kind === 'value' && isWildcard(name)) return undefined;
    return this.locals.get(`${kind} ${name.text}`)?.at(-1) as Extract<Local, { kind: Kind }> | undefined;
  }

  mention(name: Name, referent: Referent, isDefinition = false): void {
    this.facts.occurrences.push({ name, referent, isDefinition, scope: this.scope });
    this.facts.referents.set(name, referent);
  }

  /** The identity and the name of something that this item declares. */
  declared(namespace: Namespace, { text }: Name): { id: DefinitionId; name: string } {
    return { id: this.environment.identify(namespace, text), name: text };
  }

  /** What a name means in another item, or in a declaration of types of this item's group. */
  lookup<N extends Namespace>(namespace: N, name: string): Found<N> {
    const found = this.environment.lookup(namespace, name);
    return found === 'own' ? ((this.peers(namespace, name) as Entries[N] | undefined) ?? found) : found;
  }

  /** Looks a name up, and reports it if it is not there. */
  global<N extends Namespace>(namespace: N, name: Name, usage?: 'constructor'): Entries[N] | undefined {
    const found = this.lookup(namespace, name.text);
    const entry = typeof found === 'object' ? found : undefined;
    this.mention(name, { kind: 'global', namespace, isOwn: false, entry });
    if (!entry) reportUnknown(this, namespace, name, found !== undefined, usage);
    return entry;
  }

  // Messages

  error(code: ErrorCode, { start, end }: Span, message: string, related?: readonly Related[]): void {
    const diagnostic = error(code, { start, end }, message, related);
    this.observer?.fail(diagnostic);
    this.diagnostics.push(diagnostic);
  }

  warn(code: WarningCode, { start, end }: Span, message: string): void {
    this.diagnostics.push({ code, severity: 'warning', span: { start, end }, message });
  }

  /** A last line for the message about a misspelt name, or nothing if no candidate is close. */
  didYouMean(name: Name, candidates: Iterable<string>): string {
    const meant = closestName(name.text, candidates);
    if (!meant) return '';
    this.facts.suggestions.push({ span: name, names: [meant] });
    return `\nDid you mean ${quote(meant)}?`;
  }

  /** A piece of the program, for a message. */
  quote(span: Span): string {
    return quoteAt(this.text, span);
  }

  /** A type, for a message that has no other. */
  show(type: Type): string {
    return quote(this.printer().type(type));
  }

  showLabel(label: Label): string {
    return quoteLabel(label, this.printer());
  }

  readonly nameOf = (id: DefinitionId): string =>
    id.module === PRELUDE ? id.name : this.environment.nameOf(id);

  /** It calls the types and effects of other files what this one does. */
  printer(options?: PrinterOptions): TypePrinter {
    return new TypePrinter({ ...options, nameOf: this.nameOf });
  }
}
