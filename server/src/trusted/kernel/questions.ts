import type { DefinitionId, Namespace } from '../names/definition';
import type { ParsedItem } from '../syntax/parse';
import type { EffectType } from '../types/declared';
import type { GlobalContext, TypedGlobal } from './kernel';

/** What the kernel asked while it typed one item, with the answers. It keeps no version of the program alive. */
export class Questions {
  private self: DefinitionId | undefined;
  private readonly resolved: (readonly [Namespace, string, DefinitionId | undefined])[] = [];
  private readonly answers = new Map<DefinitionId, TypedGlobal | EffectType | undefined>();

  constructor(private readonly item: ParsedItem) {}

  get usesRefused(): boolean {
    return [...this.answers].some(([id, answer]) => id.namespace === 'value' && !answer);
  }

  recording(context: GlobalContext): GlobalContext {
    const asked = new Set<string>();
    const noted = <Answer extends TypedGlobal | EffectType | undefined>(
      id: DefinitionId,
      answer: Answer,
    ): Answer => {
      this.answers.set(id, answer);
      return answer;
    };
    this.self = context.self;
    return {
      ...context,
      resolve: (namespace, name) => {
        const [id, key] = [context.resolve(namespace, name), `${namespace} ${name}`];
        if (!asked.has(key)) this.resolved.push([namespace, name, id]);
        asked.add(key);
        return id;
      },
      value: (id) => noted(id, context.value(id)),
      operation: (id) => noted(id, context.operation(id)),
    };
  }

  /** Whether another version of the program has the same item, and gives it the same answers. */
  holdIn(item: ParsedItem, context: GlobalContext): boolean {
    return (
      item === this.item &&
      context.self === this.self &&
      this.resolved.every(([namespace, name, id]) => context.resolve(namespace, name) === id) &&
      [...this.answers].every(
        ([id, answer]) => (id.namespace === 'value' ? context.value(id) : context.operation(id)) === answer,
      )
    );
  }
}
