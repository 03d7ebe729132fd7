// All that the check of one item may learn of the others.
import type { OperationType } from '../trusted/types/operation';
import type { Computation, Scheme, Type, TypeVariable } from '../trusted/types/type';

export type Namespace = 'value' | 'operation' | 'type';

/** What is known of a handler from its definition. */
export interface HandlerSummary {
  readonly operations: readonly string[];
  /** Its value clause is `val x -> val x`. */
  readonly returnsUnchanged: boolean;
}

export interface ValueEntry {
  readonly namespace: 'value';
  readonly name: string;
  readonly scheme: Scheme;
  readonly handler: HandlerSummary | undefined;
  /** Only for `main`, which is a computation, and which nothing may mention. */
  readonly computation: Computation | undefined;
  /** It is a signature alone, which is a syntax error. Its definition may follow a stray `;;`. */
  readonly lacksDefinition?: boolean;
}

export interface OperationEntry extends OperationType {
  readonly namespace: 'operation';
  readonly name: string;
}

export interface TypeEntry {
  readonly namespace: 'type';
  readonly name: string;
  /** `undefined` if a syntax error hides how many there are. */
  readonly parameters: readonly TypeVariable[] | undefined;
  readonly definition: Type;
}

export interface Entries {
  value: ValueEntry;
  operation: OperationEntry;
  type: TypeEntry;
}

export type Entry = Entries[Namespace];

export interface Environment {
  /** The latest declaration above this item, or `later` if the name is declared only below it. */
  lookup<N extends Namespace>(namespace: N, name: string): Entries[N] | 'later' | undefined;
  /** The program itself declares the name above this item. */
  isDeclaredAbove(namespace: Namespace, name: string): boolean;
  /** The names declared shortly above this item, nearest first. */
  nearbyNames(namespace: Namespace): readonly string[];
  /** `pragma fullSubtyping` stands above this item. */
  hasFullSubtyping(): boolean;
}
