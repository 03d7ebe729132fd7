import { quoteAt } from '../syntax/excerpt';
import { closestName, excerpt, quote } from '../text/wording';
import type { DefinitionId, Namespace } from '../trusted/names/definition';
import type { Dialect } from '../trusted/syntax/dialect';
import { isWildcard, type Name, type Term } from '../trusted/syntax/tree';
import { error, type Diagnostic, type Related } from '../trusted/text/diagnostic';
import type { Span } from '../trusted/text/span';
import { isBuiltInName, isOperation, type Label } from '../trusted/types/label';
import type { Row, RowMismatch } from '../trusted/types/row';
import type { SubtypingRules } from '../trusted/types/subtype';
import { monomorphic, type Scheme, type Type } from '../trusted/types/type';
import { TypePrinter } from '../types/show';
import type { ErrorCode, WarningCode } from './codes';
import type { Entries, Environment } from './environment';
import {
  Facts,
  type Expected,
  type Local,
  type LocalValue,
  type Referent,
  type Scope,
  type Typed,
} from './facts';
import type { Loops } from './loops';
import { RowSolver, type Solution } from './solver';
import type { Tracer } from './trace';

export type InferRule = (context: Context, term: Term, expected?: Expected) => Typed;

/** The declaration being checked, as its own body may mention it. */
export interface Self {
  readonly name: string;
  /** `undefined` without a signature. */
  readonly scheme: Scheme | undefined;
  readonly mentions: Name[];
}

/** The state of the check of one item. */
export class Context implements SubtypingRules {
  readonly facts = new Facts();
  readonly diagnostics: Diagnostic[] = [];
  readonly solver: RowSolver;
  self: Self | undefined;
  scope: Scope | undefined;
  /** The names of the `let`s in whose bound terms the check is. */
  readonly beingBound: string[] = [];
  /** The row that the place being checked allows, if it is known. Only holes use it. */
  allowedRow: Row | undefined;
  /** Where the check is, in case it must be given up. */
  place: Span = { start: 0, end: 0 };
  private readonly locals = new Map<string, Local[]>();

  constructor(
    readonly text: string,
    readonly dialect: Dialect,
    readonly environment: Environment,
    private readonly inferRule: InferRule,
    readonly loops: Loops,
    solution: Solution,
    readonly observer: Tracer | undefined,
  ) {
    this.solver = new RowSolver(solution, observer && ((variable, row) => observer.solved(variable, row)));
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

  aborts(label: Label): boolean {
    return isOperation(label) && this.environment.operation(label)?.result.kind === 'empty';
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

  /** The label of an operation that has been looked up. An unknown one has a label too, so that it causes one error. */
  labelOf({ text }: Name): DefinitionId {
    const found = this.environment.lookup('operation', text);
    return typeof found === 'object' ? found.id : this.environment.identify('operation', text);
  }

  /** Looks a name up in the items above, and reports it if it is not there. */
  global<N extends Namespace>(namespace: N, name: Name): Entries[N] | undefined {
    const found = this.environment.lookup(namespace, name.text);
    const entry = typeof found === 'object' ? found : undefined;
    this.mention(name, { kind: 'global', namespace, isOwn: false, entry });
    if (entry) return entry;
    const code = ({ value: 'unknown-name', operation: 'unknown-operation', type: 'unknown-type' } as const)[
      namespace
    ];
    this.error(code, name, this.describeUnknown(namespace, name, found !== undefined));
    return undefined;
  }

  private describeUnknown(namespace: Namespace, name: Name, isLater: boolean): string {
    const shown = quote(excerpt(name.written));
    if (isWildcard(name)) return '`_` binds nothing, so it cannot be used.';
    if (isLater) return `${shown} is declared below, and a declaration sees only those above it.`;
    if (namespace === 'value' && this.beingBound.includes(name.text)) {
      const advice = this.dialect.recursion ? 'For recursion, write `let rec`.' : 'Alef has no recursion.';
      return `${shown} is not in scope in its own definition.\n${advice}`;
    }
    const candidates: string[] = [];
    for (let scope = this.scope; scope; scope = scope.outer) {
      if (scope.local.kind === namespace) candidates.push(scope.local.name.text);
    }
    const recased = this.inOtherCase(namespace, name.text);
    const meant = this.didYouMean(
      name,
      recased ? [recased] : [...candidates, ...this.environment.nearbyNames(namespace)],
    );
    const what = {
      value: `${shown} is not defined.`,
      operation: `The operation ${shown} is not declared.`,
      type: `The type ${shown} is not declared.`,
    };
    const declare = {
      value: '',
      operation: '\nDeclare it in a `signature { … }`.',
      type: '\nDeclare it with `type`, or bind it with `forall` or `fun [X]`.',
    };
    return what[namespace] + (meant || declare[namespace]);
  }

  /** The operation that `print` means, or the label that `Fail` does. */
  private inOtherCase(namespace: Namespace, name: string): string | undefined {
    const [lower, upper] = [name.toLowerCase(), name.charAt(0).toUpperCase() + name.slice(1)];
    if (namespace === 'operation') return this.builtInLabels && isBuiltInName(lower) ? lower : undefined;
    return namespace === 'value' && this.environment.lookup('operation', upper) ? upper : undefined;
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
    return quote(new TypePrinter().type(type));
  }
}
