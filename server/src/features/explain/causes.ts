// The chain of calls that leads to a label. Own rows and types say which way to look.
import { rowOfCall, spineOf } from '../../analysis/calls';
import { definitionOf, type Definition } from '../../analysis/definitions';
import { labelIn } from '../../analysis/printing';
import type { ItemView } from '../../analysis/view';
import { removes, summaryOfClauses } from '../../check/handler-summary';
import type { Program } from '../../project/program';
import { bare, branchesOf, erased, isCall, partsOfCall, runningParts, type Call } from '../../syntax/walk';
import { quote } from '../../text/wording';
import { anatomyOf } from '../../trusted/syntax/forms';
import type { Name, Term } from '../../trusted/syntax/tree';
import { encloses, spanOver, type Span } from '../../trusted/text/span';
import { hasLabel, type Label } from '../../trusted/types/label';
import { mayHoldCode, UNIT } from '../../trusted/types/type';
import { handlerIn, isHandling, type Handling } from './clauses';
import { mayHold, mayPerform, ownerOf, placeAt, quoted, type Place } from './place';

export interface Chain {
  readonly places: readonly Place[];
  /** It ends at code that performs the label, and not at a type that only allows it. */
  readonly isComplete: boolean;
}

/** Which code in a value is meant. */
interface Focus {
  /** So many arguments come before the one whose call is in question. */
  readonly skip?: number;
  readonly field?: string;
}

/** Each call and each definition that is followed counts as one. */
const LONGEST_CHAIN = 200;

/** The first complete chain, or else the first. */
function best(attempts: Iterable<Chain | undefined>): Chain | undefined {
  let first: Chain | undefined;
  for (const chain of attempts) {
    if (chain?.isComplete) return chain;
    first ??= chain;
  }
  return first;
}

const after = (place: Place, chain: Chain): Chain => ({ ...chain, places: [place, ...chain.places] });

export class CauseSearch {
  private readonly followed = new Map<Term, Set<string>>();
  private depth = 0;

  constructor(
    private readonly program: Program,
    private readonly label: Label,
  ) {}

  /** Why running a term may perform the label. */
  inRun(view: ItemView, term: Term): Chain | undefined {
    return best(this.runAttempts(view, term));
  }

  /** Why calling a term's value, or handling with it, may perform the label. */
  inValue(view: ItemView, term: Term, focus: Focus = {}): Chain | undefined {
    return best(this.valueAttempts(view, term, focus));
  }

  inCall(view: ItemView, call: Call): Chain | undefined {
    const { head, applications } = spineOf(call);
    const [shown, label] = [quoted(view, head), labelIn(this.program, this.label)];
    const definition = head.kind === 'variable' ? definitionOf(view, head.name) : undefined;
    if (this.label === 'div' && this.isRecursive(view, call))
      return this.end(view, call, `calls ${shown} again, and so may never end`);
    if (this.depth >= LONGEST_CHAIN)
      return this.end(view, call, `calls ${shown}; ask again there for the rest`);
    this.depth++;
    const passed = applications.filter(isCall).map((application) => partsOfCall(application).argument);
    const rest = best(this.callAttempts(view, head, passed, definition));
    this.depth--;
    if (rest)
      return after(this.step(view, call, `calls ${head.kind === 'function' ? 'a function' : shown}`), rest);
    return { ...this.end(view, call, `calls ${shown}, whose type allows ${label}`), isComplete: false };
  }

  private *callAttempts(
    view: ItemView,
    head: Term,
    passed: readonly Term[],
    definition: Definition | undefined,
  ): Generator<Chain | undefined> {
    yield this.inValue(view, head, { skip: passed.length - 1 });
    const parameters = definition?.parameters.filter(({ kind }) => kind === 'value') ?? [];
    for (const [index, argument] of passed.entries()) {
      const chain = this.inValue(view, argument);
      const name = parameters[index]?.name;
      const use = name && definition && this.useOfParameter(definition.view, name, quoted(view, argument));
      const named =
        bare(argument).kind === 'variable' &&
        !use &&
        this.step(view, argument, `passes ${quoted(view, argument)}`);
      const link = use || named;
      yield chain && link ? after(link, chain) : chain;
    }
  }

  private useOfParameter(view: ItemView, name: Name, argument: string): Place | undefined {
    const local = view.facts.referents.get(name);
    const [use] = local?.kind === 'value' ? local.uses : [];
    return use && this.step(view, use, `uses its parameter ${quote(name.written)}, which is ${argument}`);
  }

  private *runAttempts(view: ItemView, root: Term): Generator<Chain | undefined> {
    // A term is met twice: to look in its parts, which run first, and then for what it does itself.
    const pending: [term: Term, isAfterParts: boolean][] = [[root, false]];
    for (let next; (next = pending.pop());) {
      const [term, isAfterParts] = next;
      if (isAfterParts) yield this.inStep(view, term);
      else if (mayPerform(view, term, this.label)) {
        const parts = this.partsThatCount(view, term).map((part): [Term, boolean] => [part, false]);
        // An operation comes before its continuation, and a choice before its branches.
        const at = term.kind === 'perform' ? 1 : term.kind === 'choose' ? 0 : parts.length;
        for (const entry of parts.toSpliced(at, 0, [term, true]).reverse()) pending.push(entry);
      }
    }
  }

  private partsThatCount(view: ItemView, term: Term): readonly Term[] {
    if (term.kind === 'try' && this.label === 'fail') return [term.fallback];
    const known = isHandling(term) && handlerIn(view, term);
    const isTaken = known && removes(summaryOfClauses(known.view.facts, known.term), this.label);
    return runningParts(term).filter((part) => !isTaken || part !== (term as Handling).body);
  }

  /** What a term does by itself to bring the label in. */
  private inStep(view: ItemView, term: Term): Chain | undefined {
    const { label } = this;
    const brings = (own: Label, does: string): Chain | undefined =>
      label === own ? this.end(view, term, does) : undefined;
    const knot =
      label === 'div' && term.kind !== 'read' && view.facts.terms.get(term)?.effect.origins.get(label);
    if (knot && knot.term === term && knot.reason)
      return this.end(view, knot.span, `may never end: ${knot.reason.replace(/\.$/, '')}`);
    switch (term.kind) {
      case 'fail':
        return brings('fail', 'fails');
      case 'choose':
        return brings('choose', 'makes a choice');
      case 'ref':
        return brings('alloc', 'makes a reference');
      case 'write':
        return brings('write', 'writes to a reference');
      case 'read':
        return label === 'div' && mayHoldCode(view.facts.terms.get(term)?.type ?? UNIT)
          ? this.end(view, term, 'reads a reference that may hold a function, which may call itself')
          : brings('read', 'reads a reference');
      case 'perform':
        if (!view.facts.names(term.operation, label)) return undefined;
        return this.end(view, spanOver(term, term.argument), `performs ${quote(term.operation.written)}`);
      case 'application':
      case 'pipe':
        // A function's call of itself explains nothing but `div`.
        if (label !== 'div' && this.isRecursive(view, term)) return undefined;
        return hasLabel(rowOfCall(view.facts, term).labels, label) ? this.inCall(view, term) : undefined;
      case 'handle': {
        const chain = this.inValue(view, term.handler);
        const shown = quoted(view, term.handler);
        if (chain) return after(this.step(view, term.handler, `handles with ${shown}`), chain);
        return {
          ...this.end(
            view,
            term.handler,
            `handles with ${shown}, whose type allows ${labelIn(this.program, label)}`,
          ),
          isComplete: false,
        };
      }
      case 'ascription':
        if (!term.annotation.row?.labels.some(({ name }) => view.facts.names(name, label))) return undefined;
        return {
          ...this.end(view, term.annotation, `has an annotation that allows ${labelIn(this.program, label)}`),
          isComplete: false,
        };
      case 'variable':
      case 'number':
      case 'boolean':
      case 'unit':
      case 'hole':
      case 'group':
      case 'val':
      case 'function':
      case 'typeApplication':
      case 'handler':
      case 'let':
      case 'letRec':
      case 'unpack':
      case 'sequence':
      case 'if':
      case 'match':
      case 'case':
      case 'try':
      case 'prec':
      case 'succ':
      case 'fix':
      case 'binary':
      case 'tuple':
      case 'record':
      case 'variant':
      case 'projection':
      case 'string':
      case 'interpolation':
      case 'construct':
      case 'negation':
      case 'list':
      case 'inlineHandler':
      case 'package':
        return undefined;
    }
  }

  private *valueAttempts(view: ItemView, root: Term, focus: Focus): Generator<Chain | undefined> {
    let term = root;
    while ('head' in term) term = term.body;
    if (term.kind === 'function') {
      const arity = term.parameters.filter(({ kind }) => kind === 'value').length;
      return yield* this.bodyAttempts(view, term.body, arity, focus);
    }
    if (term.kind === 'variable') return yield* this.definitionAttempts(view, term.name, focus);
    if (term.kind === 'projection')
      return yield this.inValue(view, term.target, { ...focus, field: term.label.text });
    if (term.kind === 'fix' && this.label === 'div')
      yield this.end(view, term, 'is recursive through `fix`, and so may never end');
    const { field, skip } = focus;
    const chosen =
      term.kind === 'record'
        ? term.fields.find(({ label }) => label.text === field)?.content
        : term.kind === 'tuple'
          ? term.items[Number(field) - 1]
          : undefined;
    if (chosen) return yield this.inValue(view, chosen, { skip });
    const keepsFocus = erased(term) !== term || branchesOf(term).length > 0;
    for (const { term: part, runs } of anatomyOf(term).parts) {
      if (runs === 'delayed') yield* this.bodyAttempts(view, part, 1, {});
      else if (mayHold(view, part, this.label))
        yield this.inValue(view, part, keepsFocus ? focus : { field });
    }
  }

  /** The body of a function of `arity` parameters: what it does, and what the code that it returns does. */
  private *bodyAttempts(
    view: ItemView,
    body: Term,
    arity: number,
    { skip = 0, field }: Focus,
  ): Generator<Chain | undefined> {
    if (skip < arity) yield this.inRun(view, body);
    yield this.inValue(view, body, { skip: Math.max(0, skip - arity), field });
  }

  private *definitionAttempts(view: ItemView, name: Name, focus: Focus): Generator<Chain | undefined> {
    const definition = definitionOf(view, name);
    if (!definition) return;
    const seen = this.followed.get(definition.term) ?? new Set();
    const key = `${focus.skip ?? 0} ${focus.field}`;
    if (seen.has(key) || this.depth > LONGEST_CHAIN) return;
    this.followed.set(definition.term, seen.add(key));
    const { view: home, term, recursiveArity } = definition;
    this.depth++;
    const chain = best(
      recursiveArity
        ? this.bodyAttempts(home, term, recursiveArity, focus)
        : this.valueAttempts(home, term, focus),
    );
    this.depth--;
    yield chain;
  }

  private isRecursive(view: ItemView, call: Term): boolean {
    const { head } = spineOf(call);
    const definition = head.kind === 'variable' ? definitionOf(view, head.name) : undefined;
    return definition?.view.unit === view.unit && encloses(definition.term, call);
  }

  private step(view: ItemView, span: Span, does: string): Place {
    return placeAt(view, span, `${ownerOf(view, span)} ${does}`);
  }

  private end(view: ItemView, span: Span, does: string): Chain {
    return { places: [this.step(view, span, does)], isComplete: true };
  }
}
