// What the checker hands to the kernel and the linker: parsed files, and the types that it claims for them.
import type { Annotations } from '../core/annotations';
import { erase, type Untyped } from '../core/erase';
import { lower } from '../core/lower';
import type { DefinitionId, ModuleId } from '../names/definition';
import type { EffectType } from '../types/declared';
import type { Scheme } from '../types/type';
import type { ParsedModule } from './parsed-module';

/** The claims about one item. They never change, so the kernel keeps its verdict for as long as they are made. */
export interface Claims {
  /** The checker has rejected the item, so it neither runs nor is judged. */
  readonly hasError: boolean;
  /** Only for the declaration of a value. */
  readonly value: { readonly scheme: Scheme; readonly annotations: Annotations } | undefined;
  /** The effect of one of its operations. Any will do, as long as every declaration is held to the same. */
  operation(id: DefinitionId): EffectType | undefined;
}

export interface ClaimedModule {
  readonly parsed: ParsedModule;
  /** By item. */
  readonly claims: readonly Claims[];
  /** Every module that it imports, however indirectly. */
  readonly imported: ReadonlyMap<ModuleId, ClaimedModule>;
}

const coherent = new WeakMap<ClaimedModule['imported'], boolean>();

/** Whether all the modules of a program see one version of each other. If not, what was typed is not what runs. */
export function isCoherent({ imported }: ClaimedModule): boolean {
  if (!coherent.has(imported)) {
    // What a coherent module imports needs no second look, or a chain would take cubic time.
    const covered = new Set<ClaimedModule>();
    const agrees = (module: ClaimedModule): boolean => {
      if (covered.has(module)) return true;
      if (coherent.get(module.imported)) for (const seen of module.imported.values()) covered.add(seen);
      return [...module.imported].every(([id, seen]) => imported.get(id) === seen);
    };
    coherent.set(imported, [...imported.values()].reverse().every(agrees));
  }
  return coherent.get(imported) as boolean;
}

export const moduleSeenFrom = (from: ClaimedModule, id: ModuleId): ClaimedModule | undefined =>
  id === from.parsed.id ? from : from.imported.get(id);

/** The item that declares a definition. */
export function homeOf(
  from: ClaimedModule,
  id: DefinitionId,
): { module: ClaimedModule; index: number } | undefined {
  const module = moduleSeenFrom(from, id.module);
  const index = module?.parsed.names.declarationOf(id)?.index;
  return module && index !== undefined ? { module, index } : undefined;
}

/** What a declaration runs as. One with an error has nothing. */
export function erasureOf({ parsed, claims }: ClaimedModule, index: number): Untyped | undefined {
  const [syntax, claimed] = [parsed.items[index]?.syntax, claims[index]?.value];
  if (!claimed || claims[index]?.hasError || syntax?.kind !== 'value' || !syntax.body) return undefined;
  return erase(
    lower(
      syntax.body,
      claimed.annotations,
      (namespace, name) => parsed.names.resolve(namespace, name, index)?.id,
    ),
  );
}
