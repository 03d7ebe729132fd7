// What the check of one item asked about the others, in whichever file, and the answers on which it rests.
import type { Entries, Environment, Found } from '../check/environment';
import type { DefinitionId, Namespace } from '../trusted/names/definition';

/** A program's view from one of its items. */
export interface ItemEnvironment extends Environment {
  /** The same object for as long as no name comes, goes or moves. */
  readonly names: object;
}

type ByName = 'lookup' | 'lookupAbove' | 'lookupInPrelude' | 'isDeclaredAbove' | 'identify' | 'whyUnknown';

/** Plain data, which keeps no old version of the program alive. */
type Question = Readonly<
  | { kind: ByName; namespace: Namespace; name: string }
  | { kind: 'nameOf'; id: DefinitionId }
  | { kind: 'hasFullSubtyping' | 'names' }
>;

function answer(question: Question, environment: ItemEnvironment): unknown {
  switch (question.kind) {
    case 'lookup':
    case 'lookupAbove':
    case 'lookupInPrelude':
    case 'isDeclaredAbove':
    case 'identify':
    case 'whyUnknown':
      return environment[question.kind](question.namespace, question.name);
    case 'nameOf':
      return environment.nameOf(question.id);
    case 'hasFullSubtyping':
      return environment.hasFullSubtyping();
    case 'names':
      return environment.names;
  }
}

export class RecordedQuestions {
  private readonly questions: Question[] = [];
  private readonly answers: unknown[] = [];

  holdIn(environment: ItemEnvironment): boolean {
    return this.questions.every((question, index) => answer(question, environment) === this.answers[index]);
  }

  recording(environment: ItemEnvironment): Environment {
    const known = new Map<string, unknown>();
    const ask = (key: string, question: Question): unknown => {
      if (!known.has(key)) {
        known.set(key, answer(question, environment));
        this.questions.push(question);
        this.answers.push(known.get(key));
      }
      return known.get(key);
    };
    const byName = (kind: ByName, namespace: Namespace, name: string): unknown =>
      ask(`${kind} ${namespace} ${name}`, { kind, namespace, name });
    return {
      lookup: <N extends Namespace>(namespace: N, name: string) =>
        byName('lookup', namespace, name) as Found<N>,
      lookupAbove: <N extends Namespace>(namespace: N, name: string) =>
        byName('lookupAbove', namespace, name) as Entries[N] | undefined,
      isDeclaredAbove: (namespace, name) => byName('isDeclaredAbove', namespace, name) as boolean,
      identify: (namespace, name) => byName('identify', namespace, name) as DefinitionId,
      lookupInPrelude: <N extends Namespace>(namespace: N, name: string) =>
        byName('lookupInPrelude', namespace, name) as Entries[N] | undefined,
      whyUnknown: (namespace, name) => byName('whyUnknown', namespace, name) as string | undefined,
      nameOf: (id) => ask(`nameOf ${id.serial}`, { kind: 'nameOf', id }) as string,
      hasFullSubtyping: () => ask('hasFullSubtyping', { kind: 'hasFullSubtyping' }) as boolean,
      nearbyNames(namespace) {
        ask('names', { kind: 'names' });
        return environment.nearbyNames(namespace);
      },
    };
  }
}
