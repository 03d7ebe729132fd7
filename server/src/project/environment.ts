// Answers the checker's questions: the resolver says which definition is meant, and its unit what is known of it.
import { unknownEntry, type Entries, type Entry, type Found } from '../check/environment';
import type { ParsedModule } from '../trusted/modules/parsed-module';
import {
  PRELUDE,
  PRIMITIVES,
  type DefinitionId,
  type ModuleId,
  type Namespace,
} from '../trusted/names/definition';
import type { Resolution } from '../trusted/names/resolution';
import type { ModuleScope } from '../trusted/names/scope';
import { PRIMITIVE_TYPES } from '../trusted/types/primitives';
import { monomorphic } from '../trusted/types/type';
import { nameIn, qualifiedNames, unqualifiedNames, whyUnknown } from './name-advice';
import type { ItemEnvironment } from './questions';
import type { Unit } from './unit';

/** How far up "did you mean" and the names that fit a hole are looked for. */
const NEARBY = 500;

const PRIMITIVE_ENTRIES = new Map(
  Object.entries(PRIMITIVE_TYPES).map(([name, type]): [string, Entry] => {
    const id = PRIMITIVES.definition('value', name);
    return [
      name,
      { namespace: 'value', id, name, scheme: monomorphic(type), handler: undefined, computation: undefined },
    ];
  }),
);

const missingEntries = new WeakMap<DefinitionId, Entry>();

function missingEntry(id: DefinitionId): Entry {
  if (!missingEntries.has(id)) missingEntries.set(id, unknownEntry(id));
  return missingEntries.get(id) as Entry;
}

export interface CheckedModule {
  readonly names: ModuleScope;
  readonly units: readonly (Unit | undefined)[];
}

export class ResolvedEnvironment implements ItemEnvironment {
  constructor(
    private readonly parsed: ParsedModule,
    private readonly index: number,
    /** While its group is being checked, an item sees only those that are sure to be checked before. */
    private readonly isUnderWay: boolean,
    private readonly moduleOf: (id: ModuleId) => CheckedModule,
  ) {}

  get names(): ModuleScope {
    return this.parsed.names;
  }

  lookup<N extends Namespace>(namespace: N, name: string): Found<N> {
    const { names, index } = this;
    const found = names.resolve(namespace, name, index);
    if (!found) return names.declarationsOf(namespace, name).length > 0 ? 'later' : undefined;
    if (found.isMissing) return missingEntry(found.id) as Entries[N];
    if (found.module === PRIMITIVES) return PRIMITIVE_ENTRIES.get(name) as Entries[N] | undefined;
    if (found.module === names.module) {
      const { graph } = this.parsed;
      if (found.index === index || (this.isUnderWay && graph.rankOf(found.index) === graph.rankOf(index)))
        return 'own';
      if (this.isUnderWay && !graph.precedes(found.index, index)) return 'later';
    }
    return this.entryAt(found) as Entries[N];
  }

  lookupAbove<N extends Namespace>(namespace: N, name: string): Entries[N] | undefined {
    const found = this.names.above(namespace, name, this.index);
    return this.entryAt(
      found && (!this.isUnderWay || this.parsed.graph.precedes(found.index, this.index)) ? found : undefined,
    ) as Entries[N] | undefined;
  }

  isDeclaredAbove(namespace: Namespace, name: string): boolean {
    return this.names.above(namespace, name, this.index) !== undefined;
  }

  identify(namespace: Namespace, name: string): DefinitionId {
    return this.names.identify(namespace, name, this.index);
  }

  lookupInPrelude<N extends Namespace>(namespace: N, name: string): Entries[N] | undefined {
    const found =
      this.names.module === PRELUDE ? undefined : this.moduleOf(PRELUDE).names.first(namespace, name);
    return this.entryAt(found) as Entries[N] | undefined;
  }

  nearbyNames(namespace: Namespace): string[] {
    const { names } = this;
    const own = names.declaredAbove(namespace, this.index, NEARBY).reverse();
    return [
      ...own.map(({ id }) => id.name),
      ...unqualifiedNames(names, namespace).keys(),
      ...(namespace === 'value' ? qualifiedNames(names) : []),
    ];
  }

  whyUnknown(namespace: Namespace, name: string): string | undefined {
    return whyUnknown(this.names, namespace, name);
  }

  nameOf(id: DefinitionId): string {
    return nameIn(this.names, id);
  }

  hasFullSubtyping(): boolean {
    return this.names.hasFullSubtyping(this.index);
  }

  private entryAt(found: Resolution | undefined): Entry | undefined {
    return found && this.moduleOf(found.module).units[found.index]?.entryOf(found.id);
  }
}
