// Answers the checker's questions: the resolver says which definition is meant, and its unit what is known of it.
import type { Entries, Entry, Found, OperationEntry } from '../check/environment';
import type { DefinitionId, ModuleId, Namespace } from '../trusted/names/definition';
import type { ModuleScope, Resolution } from '../trusted/names/scope';
import type { ItemEnvironment } from './questions';
import type { Unit } from './unit';

/** How far up "did you mean" and the names that fit a hole are looked for. */
const NEARBY = 500;

export interface CheckedModule {
  readonly names: ModuleScope;
  readonly units: readonly (Unit | undefined)[];
}

export class ResolvedEnvironment implements ItemEnvironment {
  constructor(
    readonly names: ModuleScope,
    private readonly index: number,
    private readonly moduleOf: (id: ModuleId) => CheckedModule,
  ) {}

  lookup<N extends Namespace>(namespace: N, name: string): Found<N> {
    const { names, index } = this;
    const found = names.resolve(namespace, name, index);
    if (!found) return names.declarationsOf(namespace, name).length > 0 ? 'later' : undefined;
    return found.index === index && found.module === names.module
      ? 'own'
      : (this.entryAt(found) as Entries[N]);
  }

  lookupAbove<N extends Namespace>(namespace: N, name: string): Entries[N] | undefined {
    return this.entryAt(this.names.above(namespace, name, this.index)) as Entries[N] | undefined;
  }

  isDeclaredAbove(namespace: Namespace, name: string): boolean {
    return this.names.above(namespace, name, this.index) !== undefined;
  }

  identify(namespace: Namespace, name: string): DefinitionId {
    return this.names.identify(namespace, name, this.index);
  }

  operation(id: DefinitionId): OperationEntry | undefined {
    const found = this.moduleOf(id.module).names.declarationOf(id);
    const isUnchecked = found?.module === this.names.module && found.index >= this.index;
    return isUnchecked ? undefined : (this.entryAt(found) as OperationEntry | undefined);
  }

  nearbyNames(namespace: Namespace): string[] {
    const { names } = this;
    const own = names.declaredAbove(namespace, this.index, NEARBY).reverse();
    return [...own, ...names.importedNames(namespace)].map(({ id }) => id.name);
  }

  hasFullSubtyping(): boolean {
    return this.names.hasFullSubtyping(this.index);
  }

  private entryAt(found: Resolution | undefined): Entry | undefined {
    return found && this.moduleOf(found.module).units[found.index]?.entryOf(found.id);
  }
}
