// Identities. Two things are the same only if they are one object, however they are spelt.

/** Constructors are in the namespace of operations. */
export const NAMESPACES = ['value', 'type', 'effect', 'operation'] as const;

export type Namespace = (typeof NAMESPACES)[number];

export const byNamespace = <Content>(make: () => Content): Record<Namespace, Content> => ({
  value: make(),
  operation: make(),
  type: make(),
  effect: make(),
});

let serials = 0;

/** A declared value, operation, constructor, type or effect. It stays the same through every version of its file. */
export class DefinitionId {
  /** Puts definitions of one name in an order. */
  readonly serial = serials++;

  constructor(
    readonly module: ModuleId,
    readonly namespace: Namespace,
    /** Only for printing. */
    readonly name: string,
  ) {}

  toString(): string {
    return this.name;
  }
}

/** A file, through all its versions. */
export class ModuleId {
  private readonly definitions = byNamespace(() => new Map<string, DefinitionId[]>());

  /** A file that no other can import needs no `uri`. */
  constructor(readonly uri?: string) {}

  /** Only the files of a folder called `std` see the primitives. */
  get isInLibrary(): boolean {
    return /\/std\/[^/]*$/.test(this.uri ?? '');
  }

  /** `shadowed` counts the earlier definitions of the name that this one hides. */
  definition(namespace: Namespace, name: string, shadowed = 0): DefinitionId {
    let namesakes = this.definitions[namespace].get(name);
    if (!namesakes) this.definitions[namespace].set(name, (namesakes = []));
    return (namesakes[shadowed] ??= new DefinitionId(this, namespace, name));
  }
}

/** What every file imports. */
export const PRELUDE = new ModuleId('gimel:/std/prelude.gimel');

/** The operations that the outside world answers. A file that declares one of the first three again declares the same operation. */
export const PRINT = PRELUDE.definition('operation', 'Print');
export const READ = PRELUDE.definition('operation', 'Read');
export const THROW = PRELUDE.definition('operation', 'Throw');
export const PRINT_LINE = PRELUDE.definition('operation', 'PrintLine');
export const READ_LINE = PRELUDE.definition('operation', 'ReadLine');

/** The constructors that brackets and `::` stand for, and those with which the outside world answers. */
export const NIL = PRELUDE.definition('operation', 'Nil');
export const CONS = PRELUDE.definition('operation', 'Cons');
export const NONE = PRELUDE.definition('operation', 'None');
export const SOME = PRELUDE.definition('operation', 'Some');

/** The home of what Gimel cannot define. It has no text. */
export const PRIMITIVES = new ModuleId('gimel:/primitives');
