import type { DefinitionId, ModuleId } from './definition';

/** A definition, and the item that declares it. An operation of the prelude may be declared again elsewhere. */
export interface Resolution {
  readonly id: DefinitionId;
  readonly module: ModuleId;
  readonly index: number;
  readonly isConstructor: boolean;
  /** An item above it may mention it. */
  readonly isHoisted: boolean;
  readonly isPrivate?: boolean;
  /** The item is an import that has failed to bring the name. Nothing declares it, and the import has the error. */
  readonly isMissing?: true;
}
