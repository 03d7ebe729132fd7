// All that the check of one item may learn of the others.
import type { DefinitionId, Namespace } from '../trusted/names/definition';
import { EffectType, type DataType } from '../trusted/types/declared';
import { seal } from '../trusted/types/seal';
import type { Variable } from '../trusted/types/substitute';
import { monomorphic, UNKNOWN, type Computation, type Scheme, type Type } from '../trusted/types/type';

/** What is known of a handler from its definition. */
export interface HandlerSummary {
  /** Those of its clauses, each with its effect. */
  readonly operations: readonly { readonly id: DefinitionId; readonly effect: EffectType }[];
  /** Its value clause is `val x -> val x`. */
  readonly returnsUnchanged: boolean;
}

interface Declared {
  readonly id: DefinitionId;
  readonly name: string;
}

export interface ValueEntry extends Declared {
  readonly namespace: 'value';
  readonly scheme: Scheme;
  readonly handler: HandlerSummary | undefined;
  /** Only for `main`, which is a computation, and which nothing may mention. */
  readonly computation: Computation | undefined;
  /** It is a signature alone, which is a syntax error. Its definition may follow a stray `;;`. */
  readonly lacksDefinition?: boolean;
}

export interface OperationEntry extends Declared {
  readonly namespace: 'operation';
  /** The effect of an operation, or the type of a constructor. `undefined` if a syntax error hides it. */
  readonly owner: EffectType | DataType | undefined;
}

export interface EffectEntry extends Declared {
  readonly namespace: 'effect';
  readonly effect: EffectType;
  /** A syntax error hides its parameters. */
  readonly isBroken: boolean;
}

export interface TypeEntry extends Declared {
  readonly namespace: 'type';
  /** `undefined` if a syntax error hides how many there are. */
  readonly parameters: readonly Variable[] | undefined;
  readonly definition: Type;
}

export interface Entries {
  value: ValueEntry;
  operation: OperationEntry;
  type: TypeEntry;
  effect: EffectEntry;
}

export type Entry = Entries[Namespace];

/** `own` if the item at hand or another of its group declares the name, and `later` if only one that it does not see does. */
export type Found<N extends Namespace> = Entries[N] | 'own' | 'later' | undefined;

export interface Environment {
  /** What a name means here. */
  lookup<N extends Namespace>(namespace: N, name: string): Found<N>;
  /** The latest declaration of a name above this item, even if the item declares it again. */
  lookupAbove<N extends Namespace>(namespace: N, name: string): Entries[N] | undefined;
  /** The identity of what this item declares under a name. */
  identify(namespace: Namespace, name: string): DefinitionId;
  /** What the prelude calls so, whatever the name means here. */
  lookupInPrelude<N extends Namespace>(namespace: N, name: string): Entries[N] | undefined;
  /** The program itself declares the name above this item. */
  isDeclaredAbove(namespace: Namespace, name: string): boolean;
  /** The names declared shortly above this item, nearest first. */
  nearbyNames(namespace: Namespace): readonly string[];
  /** The message about a name that means nothing here, if the imports have one. It ends in the dot that follows it, if one does. */
  whyUnknown(namespace: Namespace, name: string): string | undefined;
  /** What this file calls a definition. */
  nameOf(id: DefinitionId): string;
  /** `pragma fullSubtyping` stands above this item. */
  hasFullSubtyping(): boolean;
}

/** What is known of a name whose declaration could not be read. It fits every use. */
export function unknownEntry(id: DefinitionId): Entry {
  const { namespace, name } = id;
  switch (namespace) {
    case 'value':
      return {
        namespace,
        id,
        name,
        scheme: monomorphic(UNKNOWN),
        handler: undefined,
        computation: undefined,
      };
    case 'type':
      return { namespace, id, name, parameters: undefined, definition: UNKNOWN };
    case 'operation':
      return { namespace, id, name, owner: undefined };
    case 'effect': {
      const effect = new EffectType(id, []);
      seal([effect]);
      return { namespace, id, name, effect, isBroken: true };
    }
  }
}
