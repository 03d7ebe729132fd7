// Identities. Two things are the same only if they are one object, however they are spelt.

export type Namespace = 'value' | 'operation' | 'type';

let serials = 0;

/** A declared value, operation or type. It stays the same through every version of its file. */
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
  private readonly definitions: Record<Namespace, Map<string, DefinitionId[]>> = {
    value: new Map(),
    operation: new Map(),
    type: new Map(),
  };

  /** The file that the user has open needs no `uri`: a place without one is in it. */
  constructor(readonly uri?: string) {}

  /** `shadowed` counts the earlier definitions of the name that this one hides. */
  definition(namespace: Namespace, name: string, shadowed = 0): DefinitionId {
    let namesakes = this.definitions[namespace].get(name);
    if (!namesakes) this.definitions[namespace].set(name, (namesakes = []));
    return (namesakes[shadowed] ??= new DefinitionId(this, namespace, name));
  }
}

/** What every file imports. */
export const PRELUDE = new ModuleId('gimel:/std/prelude');

/** The operations that the outside world answers. A file that declares one again declares the same operation. */
export const PRINT = PRELUDE.definition('operation', 'Print');
export const READ = PRELUDE.definition('operation', 'Read');
export const THROW = PRELUDE.definition('operation', 'Throw');
