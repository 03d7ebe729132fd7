// What the whole program tells about each procedure: its free variables, and whether it can ever unwind.
import { stronglyConnected } from '../trusted/names/components';
import type { Work } from '../trusted/work';
import {
  expressionsIn,
  forEachName,
  resultOf,
  statementsIn,
  type Callee,
  type Expression,
  type Local,
  type Operation,
  type Procedure,
  type Statement,
} from './ir';
import { CONSOLE_OPERATIONS } from './translate/context';

/** Plain calls take neither room nor fuel, so no chain of them may be long, and no tree of them large. */
const TALLEST_PLAIN = 8;
const MOST_PLAIN_CALLS = 256;
/** About so many calls that check nothing take the time of one that does. */
const CALLS_IN_FUEL = 32;

interface Facts {
  readonly bound: ReadonlySet<Local>;
  readonly free: Set<Local>;
  /** Those that name it, and so have to supply its free variables. */
  readonly users: Set<Procedure>;
  /** The callee of each of its calls, where that is known. */
  calls: readonly (Callee | undefined)[];
  /** For a clause, those calls but its tail calls of its own operation. */
  readonly otherCalls: readonly (Callee | undefined)[];
  readonly exits: boolean;
}

export const calleeOf = (call: Expression): Callee | undefined =>
  call.kind === 'call' ? call.callee : undefined;

export const passesOn = ({ clause }: Procedure, statement: Statement): boolean =>
  clause !== undefined && statement.kind === 'tail' && calleeOf(statement.value) === clause.operation;

export class Analysis {
  /** For each operation that is performed or handled, the `val` clauses of its handlers. */
  readonly handlers = new Map<Operation, Procedure[]>();
  private readonly facts = new Map<Procedure, Facts>();
  /** Of the plain callees, how deep their calls go. */
  private readonly heights = new Map<Callee, number>();
  /** Of those that call only plain ones, how many calls they can come to. */
  private readonly sizes = new Map<Callee | undefined, number>();
  private readonly performers = new Set<Callee>();
  private readonly forwarders = new Set<Procedure>();

  static *of(roots: readonly Procedure[]): Work<Analysis> {
    const analysis = new Analysis();
    yield* analysis.explore(roots);
    analysis.spreadFreeVariables();
    yield;
    analysis.findPlain();
    return analysis;
  }

  /** Those that can be reached. */
  get procedures(): Procedure[] {
    return [...this.facts.keys()];
  }

  freeIn(procedure: Procedure): Local[] {
    return [...this.factsOf(procedure).free];
  }

  /** Its own variables, and those that it hands to the procedures that it names. */
  localsIn(expression: Expression, found = new Set<Local>()): Set<Local> {
    forEachName(expression, (name) => {
      if (name.kind === 'local') found.add(name);
      else if (name.kind === 'procedure') for (const local of this.factsOf(name).free) found.add(local);
    });
    return found;
  }

  /** It always returns a value, and soon. So it is an ordinary function, and its callers save nothing. */
  isPlain(callee: Callee | undefined): boolean {
    return callee?.kind === 'built-in' ? callee.isPlain : callee !== undefined && this.heights.has(callee);
  }

  mayUnwind(statement: Statement): boolean {
    return statement.kind === 'call' && !this.isPlain(calleeOf(statement.value));
  }

  /** It makes a call that is not plain, so it has to mind the room and the fuel. */
  goesDeeper(procedure: Procedure): boolean {
    return this.factsOf(procedure).calls.some((callee) => !this.isPlain(callee));
  }

  /** What a call of it spends, for itself and for its callees that check nothing. */
  fuelOf(procedure: Procedure): number {
    return 1 + Math.floor(this.sizeOf(this.factsOf(procedure).calls) / CALLS_IN_FUEL);
  }

  /** Whether it matters to it which handlers are in place. */
  seesHandlers(procedure: Procedure): boolean {
    return !this.areAloof(this.factsOf(procedure).calls);
  }

  /** It is a clause that needs the outer handlers only to pass its operation on, which it leaves to its caller. */
  forwards(procedure: Procedure): boolean {
    return this.forwarders.has(procedure);
  }

  private sizeOf(callees: Facts['calls']): number {
    return callees.reduce((sum, callee) => sum + (this.sizes.get(callee) ?? 0), 0);
  }

  private areAloof(callees: Facts['calls']): boolean {
    return callees.every((callee) => this.isPlain(callee) && !this.performers.has(callee as Callee));
  }

  private factsOf(procedure: Procedure): Facts {
    return this.facts.get(procedure) as Facts;
  }

  private *explore(roots: readonly Procedure[]): Work<void> {
    const reached = new Map(roots.map((root) => [root, new Set<Procedure>()]));
    for (const [procedure, users] of reached) {
      const statements = statementsIn(procedure.body);
      const bound = new Set([...procedure.parameters, ...statements.flatMap((step) => resultOf(step) ?? [])]);
      const free = new Set<Local>();
      const note: Parameters<typeof forEachName>[1] = (name) => {
        if (name.kind === 'local' && !bound.has(name)) free.add(name);
        if (name.kind === 'procedure') reached.set(name, (reached.get(name) ?? new Set()).add(procedure));
        if (name.kind === 'operation' && !this.handlers.has(name)) this.handlers.set(name, []);
      };
      for (const expression of statements.flatMap(expressionsIn)) forEachName(expression, note);
      for (const [operation, clause] of procedure.handler?.clauses ?? []) {
        note(operation);
        note(clause);
        this.handlers.get(operation)?.push(procedure);
      }
      const calls = statements.flatMap((step) =>
        step.kind === 'call' || step.kind === 'tail' ? [step] : [],
      );
      this.facts.set(procedure, {
        bound,
        free,
        users,
        calls: calls.map(({ value }) => calleeOf(value)),
        otherCalls: calls.filter((step) => !passesOn(procedure, step)).map(({ value }) => calleeOf(value)),
        exits: statements.some(({ kind }) => kind === 'exit'),
      });
      yield;
    }
  }

  private spreadFreeVariables(): void {
    const pending = [...this.facts.values()].flatMap(({ free, users }) =>
      [...free].map((local) => ({ local, users })),
    );
    for (let next; (next = pending.pop());) {
      const { local } = next;
      for (const user of next.users) {
        const { bound, free, users } = this.factsOf(user);
        if (bound.has(local) || free.has(local)) continue;
        free.add(local);
        pending.push({ local, users });
      }
    }
  }

  /** An operation calls all its clauses, wherever in the program they are. */
  private calleesOf(node: Procedure | Operation): Facts['calls'] {
    if (node.kind === 'procedure') return this.factsOf(node).calls;
    return (this.handlers.get(node) ?? []).map(({ handler }) => handler?.clauses.get(node));
  }

  /** Callees come first, and within a cycle operations come last. Each member of one finds a callee not plain. */
  private findPlain(): void {
    const nodes = [...this.facts.keys(), ...this.handlers.keys()];
    const numbers = new Map<Callee | undefined, number>(nodes.map((node, number) => [node, number]));
    const successors = nodes.map((node) =>
      this.calleesOf(node).flatMap((callee) => numbers.get(callee) ?? []),
    );
    for (const number of stronglyConnected(nodes.length, (node) => successors[node] ?? []).flat())
      this.classify(nodes[number] as Procedure | Operation);
  }

  private unwindsOutsideClauses(operation: Operation): boolean {
    const handlers = this.handlers.get(operation) ?? [];
    return (
      CONSOLE_OPERATIONS.includes(operation.id) || handlers.some(({ handler }) => handler?.awaitedStates)
    );
  }

  private classify(node: Procedure | Operation): void {
    const facts = node.kind === 'procedure' ? this.factsOf(node) : undefined;
    if (facts && facts.otherCalls.length < facts.calls.length && this.areAloof(facts.otherCalls)) {
      facts.calls = facts.otherCalls;
      this.forwarders.add(node as Procedure);
    }
    const callees = this.calleesOf(node) as Callee[];
    const unwinds = node.kind === 'operation' ? this.unwindsOutsideClauses(node) : facts?.exits;
    if (unwinds || !callees.every((callee) => this.isPlain(callee))) return;
    const height =
      1 + callees.reduce((tallest, callee) => Math.max(tallest, this.heights.get(callee) ?? 0), 0);
    // An operation runs only one of its clauses.
    const size =
      1 +
      (facts ? this.sizeOf(callees) : callees.reduce((most, one) => Math.max(most, this.sizeOf([one])), 0));
    this.sizes.set(node, size);
    if (height <= TALLEST_PLAIN && size <= MOST_PLAIN_CALLS) this.heights.set(node, height);
    if (node.kind === 'operation' || !this.areAloof(callees)) this.performers.add(node);
  }
}
