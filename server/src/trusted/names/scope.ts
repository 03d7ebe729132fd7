// The resolver: which definition a global name means in each item of a file.
import type { Dialect } from '../syntax/dialect';
import type { ParsedItem } from '../syntax/parse';
import type { Item, OperationSyntax, TypeSyntax } from '../syntax/tree';
import { countBelow } from '../text/span';
import {
  byNamespace,
  PRELUDE,
  PRIMITIVES,
  PRINT,
  READ,
  THROW,
  type DefinitionId,
  type ModuleId,
  type Namespace,
} from './definition';
import { ImportedNames, qualifierOf } from './imported-names';
import { declaredNames } from './mentions';
import type { Resolution } from './resolution';

/** The scopes that a file sees. A path whose import has failed has none. */
export interface ImportedScopes {
  readonly prelude: ModuleScope | undefined;
  readonly byPath: ReadonlyMap<string, ModuleScope>;
}

interface Declarations {
  /** For each name, its items in order, and what each of them declares. */
  readonly byName: Map<string, { readonly indices: number[]; readonly resolutions: Resolution[] }>;
  readonly inOrder: Resolution[];
  readonly indices: number[];
}

const noDeclarations = (): Declarations => ({ byName: new Map(), inOrder: [], indices: [] });

const WORLD_NAMES = [PRINT, READ, THROW].map(({ name }) => name);
const SPARE_NAMES = ['Op1', 'Op2', 'Op3', 'Op4'];

/** Above a file's own declaration of one of these, it is still the prelude's. */
const IN_ORDER = [...WORLD_NAMES, ...SPARE_NAMES, 'Nat', 'Bool', 'Unit'];

const isPrimitiveName = (name: string): boolean => name.startsWith('primitive');

const isUnit = (type: TypeSyntax | undefined): boolean => type?.kind === 'base' && type.name === 'unit';

/** One of `Op1` to `Op4` at another type than the prelude's. It has one type in the whole file. */
const retypes = ({ name, type }: OperationSyntax): boolean =>
  SPARE_NAMES.includes(name.text) &&
  !(isUnit(type?.argument) && isUnit(type?.result) && type?.parameters.length === 0);

const retypedBy = (item: Item): string[] =>
  item.kind === 'operations' ? item.operations.filter(retypes).map(({ name }) => name.text) : [];

const isFullSubtyping = (item: Item): boolean => item.kind === 'pragma' && item.name.text === 'fullSubtyping';

/** The type of a value with no signature is known only below it. */
const isHoisted = (item: Item): boolean => item.kind !== 'value' || item.signature !== undefined;

/** Whether one item in place of the other leaves every name of the file meaning what it did. */
export function declaresSame(a: Item, b: Item): boolean {
  const summary = (item: Item): string =>
    [
      ...declaredNames(item).map(({ namespace, name }) => `${namespace} ${name.text}`),
      ...retypedBy(item),
      isFullSubtyping(item),
      item.kind,
      isHoisted(item),
      item.isPrivate,
      item.kind === 'import' &&
        JSON.stringify([
          item.path?.text,
          qualifierOf(item),
          item.listed.map(({ name, alias }) => [name.text, alias?.text]),
        ]),
    ].join();
  return a === b || summary(a) === summary(b);
}

export class ModuleScope {
  private readonly declarations = byNamespace(noDeclarations);
  private readonly retyped: ReadonlySet<string>;
  private readonly pragmaAt: number;
  private readonly members = new Map<DefinitionId, Resolution[]>();
  readonly importedNames: ImportedNames<ModuleScope>;

  constructor(
    readonly module: ModuleId,
    items: readonly ParsedItem[],
    private readonly dialect: Dialect,
    readonly imports: ImportedScopes,
  ) {
    this.importedNames = new ImportedNames(module, items, imports.byPath);
    this.retyped = new Set(items.flatMap(({ syntax }) => retypedBy(syntax)));
    this.pragmaAt = items.findIndex(({ syntax }) => isFullSubtyping(syntax));
    items.forEach(({ syntax }, index) => {
      const members: Resolution[] = [];
      for (const { namespace, name } of declaredNames(syntax)) {
        const id =
          syntax.kind === 'data' || syntax.kind === 'effect'
            ? module.definition(namespace, name.text)
            : this.identify(namespace, name.text, index);
        const isConstructor = syntax.kind === 'data' && namespace === 'operation';
        const resolution = {
          id,
          module,
          index,
          isConstructor,
          isHoisted: dialect.anyOrder && isHoisted(syntax),
          isPrivate: syntax.isPrivate === true,
        };
        if (syntax.kind === 'data' || syntax.kind === 'effect') {
          if (namespace === 'operation') members.push(resolution);
          else this.members.set(id, members);
        }
        const { byName, inOrder, indices } = this.declarations[namespace];
        const namesakes = byName.get(name.text) ?? { indices: [], resolutions: [] };
        byName.set(name.text, namesakes);
        namesakes.indices.push(index);
        namesakes.resolutions.push(resolution);
        inOrder.push(resolution);
        indices.push(index);
      }
    });
  }

  /** What a name means in the item at `from`. */
  resolve(namespace: Namespace, name: string, from: number): Resolution | undefined {
    const above = this.above(namespace, name, this.dialect.recursion && name !== '_' ? from + 1 : from);
    if (above) return above;
    const below = this.first(namespace, name);
    const imported = this.imported(namespace, name);
    if (!below || (IN_ORDER.includes(name) && (imported || this.retyped.has(name)))) return imported;
    return below.isHoisted && name !== '_' ? below : undefined;
  }

  /** The identity of what the item at `index` declares under a name, or would if it did. */
  identify(namespace: Namespace, name: string, index: number): DefinitionId {
    if (namespace === 'value')
      return this.module.definition(namespace, name, countBelow(this.declarationsOf(namespace, name), index));
    const own = this.above(namespace, name, index + 1);
    if (own?.index === index) return own.id;
    const isShared =
      namespace !== 'type' &&
      (WORLD_NAMES.includes(name) || (SPARE_NAMES.includes(name) && !this.retyped.has(name)));
    return (isShared ? PRELUDE : this.module).definition(namespace, name);
  }

  /** Where this file declares a definition, if it does. */
  declarationOf(id: DefinitionId): Resolution | undefined {
    return this.declarations[id.namespace].byName.get(id.name)?.resolutions.find((found) => found.id === id);
  }

  /** The last declaration of a name in this file, above the item at `before`. */
  above(namespace: Namespace, name: string, before: number): Resolution | undefined {
    const namesakes = this.declarations[namespace].byName.get(name);
    return namesakes?.resolutions[countBelow(namesakes.indices, before) - 1];
  }

  first(namespace: Namespace, name: string): Resolution | undefined {
    return this.declarations[namespace].byName.get(name)?.resolutions[0];
  }

  /** What a name means where this file's own declarations do not hide it. */
  imported(namespace: Namespace, name: string): Resolution | undefined {
    const [arrival, rival] = this.importedNames.arrivalsOf(namespace, name);
    if (arrival) return rival ? undefined : arrival.resolution;
    if (namespace !== 'type' && this.retyped.has(name)) return undefined;
    if (namespace === 'value' && isPrimitiveName(name) && this.module.isInLibrary) {
      const id = PRIMITIVES.definition(namespace, name);
      return { id, module: PRIMITIVES, index: 0, isConstructor: false, isHoisted: false };
    }
    return this.imports.prelude?.exported(namespace, name) ?? this.importedNames.excuse(namespace, name);
  }

  exported(namespace: Namespace, name: string): Resolution | undefined {
    const found = name === 'main' || name === '_' ? undefined : this.above(namespace, name, Infinity);
    return found?.isPrivate ? undefined : found;
  }

  membersOf(id: DefinitionId): readonly Resolution[] {
    return this.members.get(id) ?? [];
  }

  /** The items that declare a name, in order. */
  declarationsOf(namespace: Namespace, name: string): readonly number[] {
    return this.declarations[namespace].byName.get(name)?.indices ?? [];
  }

  /** This file's declarations above the item at `before`, in order. Of more than `most`, the nearest. */
  declaredAbove(namespace: Namespace, before = Infinity, most = Infinity): Resolution[] {
    const { inOrder, indices } = this.declarations[namespace];
    const end = countBelow(indices, before);
    return inOrder.slice(Math.max(0, end - most), end);
  }

  hasImports({ prelude, byPath }: ImportedScopes): boolean {
    const own = this.imports;
    return (
      prelude === own.prelude &&
      byPath.size === own.byPath.size &&
      [...byPath].every(([path, scope]) => own.byPath.get(path) === scope)
    );
  }

  hasFullSubtyping(before: number): boolean {
    return this.pragmaAt >= 0 && this.pragmaAt < before;
  }
}
