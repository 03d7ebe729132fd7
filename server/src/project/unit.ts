// One item with the result of its check, and the questions on whose answers that result rests.
import type { Entries, Entry, Environment, Namespace } from '../check/environment';
import { checkItem, type CheckedItem } from '../check/item';
import { isNearMiss, isProposal, shrinkingIn, type Found } from '../rewriters/catalogue';
import type { Finding, NearMiss, Proposal } from '../rewriters/law';
import { Subject } from '../rewriters/subject';
import { faultInDeclaration } from '../language-api/faults';
import type { Dialect } from '../trusted/syntax/dialect';
import type { ParsedItem } from '../syntax/parse';
import { error, isError, type Diagnostic } from '../trusted/text/diagnostic';
import { spanOf } from '../trusted/text/span';
import { fingerprint } from './fingerprint';
import type { NameIndex } from './names';

/** A program's view from one of its items. */
export interface Surroundings extends Environment {
  /** The same object for as long as no name comes, goes or moves. */
  readonly names: object;
}

export interface Lookup {
  readonly namespace: Namespace;
  readonly name: string;
  readonly answer: Entry | 'later' | undefined;
}

export class Unit {
  readonly checked: CheckedItem;
  readonly entries: readonly Entry[];
  readonly diagnostics: readonly Diagnostic[];
  readonly hasError: boolean;
  /** It has no error and no hole. */
  readonly isSound: boolean;
  /** Only for the declaration of a value that is sound. */
  readonly subject: Subject | undefined;
  /** Where a shrinking law seems to apply, if what the declaration relies on is sound too. */
  readonly proposals: readonly Found<Proposal>[];
  readonly nearMisses: readonly Found<NearMiss>[];
  readonly lookups: Lookup[] = [];
  private resolved: { names: NameIndex; indices: readonly number[] } | undefined;
  private readonly otherQuestions: ((surroundings: Surroundings) => boolean)[] = [];

  /** An entry that equals one of `previous` is replaced by it, so that nothing that uses it is checked again. */
  constructor(
    readonly item: ParsedItem,
    dialect: Dialect,
    surroundings: Surroundings,
    previous: Unit | undefined,
  ) {
    this.checked = checkItem(item.syntax, item.text, dialect, this.recording(surroundings));
    this.diagnostics = item.problem ? [item.problem] : this.checked.diagnostics.concat(item.warnings);
    this.hasError = this.diagnostics.some(isError);
    this.isSound = !this.hasError && !this.diagnostics.some(({ code }) => code === 'hole');
    this.entries = this.checked.entries.map((entry, index) => {
      const old = previous?.entries[index];
      return old?.name === entry.name && fingerprint(old) === fingerprint(entry) ? old : entry;
    });
    const body = this.isSound && item.syntax.kind === 'value' ? item.syntax.body : undefined;
    this.subject = body && new Subject(item.text, dialect, body, this.checked.facts);
    let found: Found<Finding>[] = [];
    try {
      if (this.subject) found = shrinkingIn(this.subject);
    } catch (thrown) {
      this.diagnostics = [
        ...this.diagnostics,
        error('internal', spanOf(item.syntax), faultInDeclaration(thrown)),
      ];
    }
    this.proposals = found.filter(isProposal);
    this.nearMisses = found.filter(isNearMiss);
  }

  /** The items above whose names it uses. */
  dependencies(names: NameIndex, index: number): readonly number[] {
    if (this.resolved?.names !== names) {
      const indices = this.lookups.flatMap(({ namespace, name }) => names.find(namespace, name, index) ?? []);
      this.resolved = { names, indices };
    }
    return this.resolved.indices;
  }

  /** Whether a check in these surroundings would give the same result. */
  holdsIn(surroundings: Surroundings): boolean {
    return (
      this.lookups.every(({ namespace, name, answer }) => surroundings.lookup(namespace, name) === answer) &&
      this.otherQuestions.every((holds) => holds(surroundings))
    );
  }

  declaresSameAs(other: Unit | undefined): boolean {
    return (
      other?.entries.length === this.entries.length &&
      this.entries.every((entry, index) => entry === other.entries[index])
    );
  }

  private recording(surroundings: Surroundings): Environment {
    const answers: Record<Namespace, Map<string, Lookup['answer']>> = {
      value: new Map(),
      operation: new Map(),
      type: new Map(),
    };
    let full: boolean | undefined;
    return {
      lookup: <N extends Namespace>(namespace: N, name: string) => {
        const known = answers[namespace];
        if (!known.has(name)) {
          const answer = surroundings.lookup(namespace, name);
          known.set(name, answer);
          this.lookups.push({ namespace, name, answer });
        }
        return known.get(name) as Entries[N] | 'later' | undefined;
      },
      isDeclaredAbove: (namespace, name) => this.ask(surroundings, isDeclaredAbove(namespace, name)),
      hasFullSubtyping: () => (full ??= this.ask(surroundings, hasFullSubtyping)),
      nearbyNames: (namespace) => {
        this.ask(surroundings, namesOf);
        return surroundings.nearbyNames(namespace);
      },
    };
  }

  private ask<Answer>(surroundings: Surroundings, question: Question<Answer>): Answer {
    const answer = question(surroundings);
    this.otherQuestions.push(answersAgain(question, answer));
    return answer;
  }
}

// These closures are made out here so that they do not keep an old version of the program alive.
type Question<Answer> = (surroundings: Surroundings) => Answer;
const namesOf: Question<object> = ({ names }) => names;
const hasFullSubtyping: Question<boolean> = (surroundings) => surroundings.hasFullSubtyping();
const isDeclaredAbove =
  (namespace: Namespace, name: string): Question<boolean> =>
  (surroundings) =>
    surroundings.isDeclaredAbove(namespace, name);
const answersAgain =
  <Answer>(question: Question<Answer>, answer: Answer): Question<boolean> =>
  (surroundings) =>
    question(surroundings) === answer;
