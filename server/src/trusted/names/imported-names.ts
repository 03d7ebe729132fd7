// The names that the imports of a file bring.
import type { ParsedItem } from '../syntax/parse';
import { canonicalName } from '../syntax/token';
import type { ImportSyntax } from '../syntax/tree';
import { byNamespace, NAMESPACES, type DefinitionId, type ModuleId, type Namespace } from './definition';
import type { Resolution } from './resolution';

/** What a module shows to those that import it. */
export interface Exports {
  exported(namespace: Namespace, name: string): Resolution | undefined;
  /** The constructors of a data type, or the operations of an effect. */
  membersOf(id: DefinitionId): readonly Resolution[];
}

/** One way in which a name has come. */
export interface Arrival {
  readonly resolution: Resolution;
  /** The item of the import, and the place in its list. A qualified name has no place. */
  readonly index: number;
  readonly place?: number;
}

/** The name before the dot: the one after `as`, or else the last segment of the path. */
export const qualifierOf = ({ path, alias }: ImportSyntax): string =>
  alias?.text ?? canonicalName(path?.text.slice(path.text.lastIndexOf('/') + 1) ?? '');

export class ImportedNames<Module extends Exports> {
  /** A failed import has no module. */
  readonly qualifiers = new Map<string, { readonly index: number; readonly from: Module | undefined }>();
  private readonly listed = byNamespace(() => new Map<string, Arrival>());
  /** The constructors and operations that come with what is listed. Two types may bring the same name. */
  private readonly members = new Map<string, Arrival[]>();
  /** A failed import of a type or an effect, which might have brought any constructor or operation. */
  private hidesMembers: number | undefined;

  constructor(
    private readonly importer: ModuleId,
    items: readonly ParsedItem[],
    byPath: ReadonlyMap<string, Module>,
  ) {
    items.forEach(({ syntax }, index) => {
      if (syntax.kind !== 'import') return;
      const [from, qualifier] = [syntax.path && byPath.get(syntax.path.text), qualifierOf(syntax)];
      if (!this.qualifiers.has(qualifier)) this.qualifiers.set(qualifier, { index, from });
      syntax.listed.forEach(({ name, alias }, place) =>
        this.list(from, name.text, (alias ?? name).text, index, place),
      );
    });
  }

  /** Everything that a name could mean. With more than one, it means nothing. */
  arrivalsOf(namespace: Namespace, name: string): readonly Arrival[] {
    const dot = name.indexOf('.');
    if (dot >= 0) {
      const { index, from } = this.qualifiers.get(name.slice(0, dot)) ?? {};
      if (index === undefined || namespace !== 'value') return [];
      const resolution = from
        ? from.exported(namespace, name.slice(dot + 1))
        : this.missing(namespace, name, index);
      return resolution ? [{ resolution, index }] : [];
    }
    const listed = this.listed[namespace].get(name);
    return listed ? [listed] : (namespace === 'operation' && this.members.get(name)) || [];
  }

  /** Stands for a name that nothing declares, if a failed import may be why. */
  excuse(namespace: Namespace, name: string): Resolution | undefined {
    const index = namespace === 'operation' ? this.hidesMembers : undefined;
    return index === undefined ? undefined : this.missing(namespace, name, index);
  }

  /** The names that need no qualifier. */
  namesIn(namespace: Namespace): string[] {
    return [
      ...new Set([
        ...this.listed[namespace].keys(),
        ...(namespace === 'operation' ? this.members.keys() : []),
      ]),
    ];
  }

  private list(
    from: Module | undefined,
    name: string,
    localName: string,
    index: number,
    place: number,
  ): void {
    const isMissing = NAMESPACES.every((namespace) => !from?.exported(namespace, name));
    if (isMissing && /^[\p{Lu}\p{Lt}]/u.test(name)) this.hidesMembers ??= index;
    for (const namespace of NAMESPACES) {
      const resolution = isMissing
        ? this.missing(namespace, localName, index)
        : from?.exported(namespace, name);
      if (!resolution || this.listed[namespace].has(localName)) continue;
      this.listed[namespace].set(localName, { resolution, index, place });
      for (const member of from?.membersOf(resolution.id) ?? []) {
        // One that has the name of its type or effect is listed itself, and is renamed with it.
        if (member.id.name === name) continue;
        const others = this.members.get(member.id.name) ?? [];
        if (others.every((other) => other.resolution.id !== member.id))
          this.members.set(member.id.name, [...others, { resolution: member, index, place }]);
      }
    }
  }

  private missing(namespace: Namespace, name: string, index: number): Resolution {
    const id = this.importer.definition(namespace, name);
    return { id, module: this.importer, index, isConstructor: false, isHoisted: true, isMissing: true };
  }
}
