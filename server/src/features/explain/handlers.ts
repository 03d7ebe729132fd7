// The handlers that may take an operation call. The search goes outwards, and from a function to its uses.
import { resolutionOf, indexOfUsers, itemsThatMayMention } from '../../analysis/bindings';
import { spineOf } from '../../analysis/calls';
import { definitionOf } from '../../analysis/definitions';
import { fileAt } from '../../analysis/shared-names';
import { termsAt, viewAt, type ItemView } from '../../analysis/view';
import type { EffectAnswer, SharedName } from '../../language-api/results';
import type { Program } from '../../project/program';
import { childrenOf, descendants, isCall, partsOfCall, type Call } from '../../syntax/walk';
import { termsIn } from '../../syntax/walk-types';
import { quote } from '../../text/wording';
import { THROW, type DefinitionId } from '../../trusted/names/definition';
import { namesOf } from '../../trusted/syntax/forms';
import type { Item, Name, Term, TermOf } from '../../trusted/syntax/tree';
import { shift } from '../../trusted/text/span';
import { hasLabel, type Label } from '../../trusted/types/label';
import { WORLD_OPERATIONS } from '../../trusted/types/operation';
import { resolve } from '../../trusted/types/row';
import { expose, UNKNOWN } from '../../trusted/types/type';
import type { Work } from '../../trusted/work';
import { handlerIn, isHandling, type Handling } from './clauses';
import { mayHold, mayPerform, ownerOf, placeAt, quoted, seenFrom, type Place } from './place';

/** A term that performs the operation when it runs, or whose value holds code that does. */
interface Carrier {
  readonly view: ItemView;
  readonly term: Term;
  readonly mode: 'runs' | 'holds';
}

export function* handlersOf(program: Program, view: ItemView, call: TermOf<'perform'>): Work<EffectAnswer> {
  const shown = quote(call.operation.written);
  const [operation, label] = [view.facts.entryAt(call.operation)?.id, view.facts.labelAt(call.operation)];
  if (!operation || !label)
    return { refused: `${shown} is not a declared operation, so no handler takes it.` };
  const search = new HandlerSearch(program, operation, label);
  const places = seenFrom(program, yield* search.from({ view, term: call, mode: 'runs' }));
  const leaves = search.reachesExport
    ? { leaves: { span: shift(call.operation, view.start), name: call.operation.text } }
    : {};
  if (places.length > 0) return { title: `What may take this ${shown}`, places, ...leaves };
  const clauses = itemsThatMayMention(program, 'operation', call.operation.text).flatMap((home) =>
    termsIn(home.syntax)
      .flatMap((term) => ('clauses' in term ? term.clauses : []))
      .filter((clause) => clause.operation.text === call.operation.text)
      .map((clause) => placeAt(home, clause, `${ownerOf(home, clause)} has a clause for ${shown}`)),
  );
  if (clauses.length > 0)
    return {
      title: `No handler is seen around this ${shown}, but these could take it`,
      places: seenFrom(program, clauses),
      ...leaves,
      isGuess: true,
    };
  return {
    refused: `No handler has a clause for ${shown}, and \`main\` is not seen to reach this call.`,
    ...leaves,
  };
}

/** What may take an operation call of an imported file, in this file and in those between the two. */
export function* handlersInImporter(program: Program, { uri, span }: SharedName): Work<Place[]> {
  const home = fileAt(program, uri);
  const view = home && viewAt(home, span.start);
  const call = view && termsAt(view, span.start, span.end).at(-1);
  if (!view || call?.kind !== 'perform') return [];
  const [operation, label] = [view.facts.entryAt(call.operation)?.id, view.facts.labelAt(call.operation)];
  if (!operation || !label) return [];
  return seenFrom(
    program,
    yield* new HandlerSearch(program, operation, label).from({ view, term: call, mode: 'runs' }),
  );
}

class HandlerSearch {
  private readonly places = new Map<string, Place>();
  private readonly pending: Carrier[] = [];
  private readonly seen = { runs: new Set<Term>(), holds: new Set<Term>() };
  private readonly parents = new Map<Term, Term>();
  /** Each variable of the items that have been entered, by its name. */
  private readonly variables = new Map<Name, Term>();
  private readonly entered = new Set<Item>();
  private readonly users = new Map<Program, ReturnType<typeof indexOfUsers>>();
  /** Other files may use a declaration that it has passed through. */
  reachesExport = false;

  constructor(
    private readonly program: Program,
    private readonly operation: DefinitionId,
    private readonly label: Label,
  ) {}

  *from(start: Carrier): Work<Place[]> {
    this.follow(start);
    for (const carrier of this.pending) {
      yield* this.stepOut(carrier);
      yield;
    }
    return [...this.places.values()];
  }

  private follow(carrier: Carrier): void {
    if (this.seen[carrier.mode].has(carrier.term)) return;
    this.seen[carrier.mode].add(carrier.term);
    this.enter(carrier.view);
    this.pending.push(carrier);
  }

  private enter({ syntax }: ItemView): void {
    if (this.entered.has(syntax)) return;
    this.entered.add(syntax);
    for (const term of termsIn(syntax)) {
      if (term.kind === 'variable') this.variables.set(term.name, term);
      for (const child of childrenOf(term)) this.parents.set(child, term);
    }
  }

  private *stepOut({ view, term, mode }: Carrier): Work<void> {
    const parent = this.parents.get(term);
    if (!parent) return yield* this.leaveItem(view, mode);
    const goOn = (next: Carrier['mode']): void => this.follow({ view, term: parent, mode: next });
    if (parent.kind === 'function' || parent.kind === 'handler') return goOn('holds');
    if (
      'head' in parent &&
      parent.kind !== 'sequence' &&
      parent.bound === term &&
      (mode === 'holds' || parent.kind === 'letRec')
    )
      return namesOf(parent).forEach((name) => this.followLocal(view, name));
    if (mode === 'runs') {
      const isTaken = isHandling(parent) && parent.body === term && this.meet(view, parent);
      return isTaken ? undefined : goOn('runs');
    }
    if (isCall(parent) && partsOfCall(parent).argument === term) this.followIntoCallee(view, parent);
    const usesIt = isCall(parent) || (parent.kind === 'handle' && parent.handler === term);
    if (usesIt && mayPerform(view, parent, this.label)) goOn('runs');
    if (mayHold(view, parent, this.label)) goOn('holds');
  }

  private followLocal(view: ItemView, binder: Name): void {
    const local = view.facts.referents.get(binder);
    for (const use of local?.kind === 'value' ? local.uses : []) this.followUse(view, use);
  }

  private followUse(view: ItemView, name: Name): void {
    this.enter(view);
    const term = this.variables.get(name);
    if (term) this.follow({ view, term, mode: 'holds' });
  }

  private *leaveItem(view: ItemView, mode: Carrier['mode']): Work<void> {
    if (view.syntax.kind !== 'value') return;
    const { name } = view.syntax;
    if (name.text === 'main') {
      const isAnswered = WORLD_OPERATIONS.has(this.operation) && this.operation !== THROW;
      const outcome = isAnswered ? 'the outside world answers it' : 'it stops the run';
      if (mode === 'runs')
        this.report(placeAt(view, name, `It may leave \`main\` unhandled, and then ${outcome}`));
      return;
    }
    const home = view.program;
    this.reachesExport ||= home.dialect.modules && home.id.uri !== undefined && !view.syntax.isPrivate;
    for (const file of [...this.program.imported.values(), this.program]) {
      if (file !== home && !file.imports.direct.includes(home)) continue;
      if (!this.users.has(file)) this.users.set(file, indexOfUsers(file));
      for (const user of this.users.get(file)?.(name.text) ?? []) {
        for (const { name: use, isDefinition } of user.facts.occurrences) {
          const meant = isDefinition ? undefined : resolutionOf(file, user, use);
          if (meant?.module === home.id && meant.index === view.index) this.followUse(user, use);
        }
        yield;
      }
    }
  }

  /** A function that is given the code may run it under a handler of its own, or pass it on to one that does. */
  private followIntoCallee(view: ItemView, call: Call, visited = new Set<Name>()): void {
    const { head, applications } = spineOf(call);
    const definition = head.kind === 'variable' ? definitionOf(view, head.name) : undefined;
    const parameter = definition?.parameters.filter(({ kind }) => kind === 'value')[
      applications.filter(isCall).length - 1
    ]?.name;
    if (!definition || !parameter || visited.has(parameter)) return;
    visited.add(parameter);
    const home = definition.view;
    const local = home.facts.referents.get(parameter);
    const inside = new Set(descendants(definition.term));
    this.enter(home);
    for (const use of local?.kind === 'value' ? local.uses : []) {
      let term = this.variables.get(use) as Term;
      for (let parent; (parent = this.parents.get(term)) && inside.has(parent); term = parent) {
        if (isCall(parent) && partsOfCall(parent).argument === term)
          this.followIntoCallee(home, parent, visited);
        if (isHandling(parent) && parent.body === term && this.meet(home, parent)) break;
      }
    }
  }

  /** Reports a handler if it may take the operation, and says whether it surely does. */
  private meet(view: ItemView, handling: Handling): boolean {
    const known = handlerIn(view, handling);
    const handler = handling.kind === 'handle' ? handling.handler : handling;
    const owner = ownerOf(view, handler);
    if (known) {
      const clause = known.term.clauses.find(
        ({ operation }) => known.view.facts.entryAt(operation)?.id === this.operation,
      );
      if (clause)
        this.report(
          placeAt(known.view, clause, `${ownerOf(known.view, clause)} takes it, around a call in ${owner}`),
        );
      return clause !== undefined;
    }
    const type = expose(view.facts.typeInUse(handler) ?? UNKNOWN);
    if (type.kind !== 'handler' || !hasLabel(resolve(type.input.row).labels, this.label)) return false;
    const isSure = !hasLabel(resolve(type.output.row).labels, this.label);
    this.report(
      placeAt(
        view,
        handler,
        `${quoted(view, handler)} ${isSure ? 'takes' : 'may take'} it in ${owner}, going by its type`,
      ),
    );
    return isSure;
  }

  private report(place: Place): void {
    this.places.set(`${place.uri} ${place.span.start} ${place.text}`, place);
  }
}
