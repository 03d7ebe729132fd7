// The resolver: which definition a global name means in each item of a file.
import type { Dialect } from '../syntax/dialect';
import type { ParsedItem } from '../syntax/parse';
import type { Item, OperationSyntax, TypeSyntax } from '../syntax/tree';
import { countBelow } from '../text/span';
import { PRELUDE, PRINT, READ, THROW, type DefinitionId, type ModuleId, type Namespace } from './definition';
import { declaredNames } from './mentions';

/** A definition, and the item that declares it. An operation of the prelude may be declared again elsewhere. */
export interface Resolution {
  readonly id: DefinitionId;
  readonly module: ModuleId;
  readonly index: number;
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

const isUnit = (type: TypeSyntax | undefined): boolean => type?.kind === 'base' && type.name === 'unit';

/** One of `Op1` to `Op4` at another type than the prelude's. It has one type in the whole file. */
const retypes = ({ name, type }: OperationSyntax): boolean =>
  SPARE_NAMES.includes(name.text) && !(isUnit(type?.argument) && isUnit(type?.result));

const retypedBy = (item: Item): string[] =>
  item.kind === 'operations' ? item.operations.filter(retypes).map(({ name }) => name.text) : [];

const isFullSubtyping = (item: Item): boolean => item.kind === 'pragma' && item.name.text === 'fullSubtyping';

/** Whether one item in place of the other leaves every name of the file meaning what it did. */
export function declaresSame(a: Item, b: Item): boolean {
  const summary = (item: Item): string =>
    [
      ...declaredNames(item).map(({ namespace, name }) => `${namespace} ${name.text}`),
      ...retypedBy(item),
      isFullSubtyping(item),
    ].join();
  return a === b || summary(a) === summary(b);
}

export class ModuleScope {
  private readonly declarations: Record<Namespace, Declarations> = {
    value: noDeclarations(),
    operation: noDeclarations(),
    type: noDeclarations(),
  };
  private readonly retyped: ReadonlySet<string>;
  private readonly pragmaAt: number;

  constructor(
    readonly module: ModuleId,
    items: readonly ParsedItem[],
    private readonly dialect: Dialect,
    /** The modules whose names this one sees, unless it hides them with its own. */
    readonly imports: readonly ModuleScope[],
  ) {
    this.retyped = new Set(items.flatMap(({ syntax }) => retypedBy(syntax)));
    this.pragmaAt = items.findIndex(({ syntax }) => isFullSubtyping(syntax));
    items.forEach(({ syntax }, index) => {
      for (const { namespace, name } of declaredNames(syntax)) {
        const resolution = { id: this.identify(namespace, name.text, index), module, index };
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
    const seesItself = this.dialect.recursion && namespace !== 'operation' && name !== '_';
    return this.above(namespace, name, seesItself ? from + 1 : from) ?? this.imported(namespace, name);
  }

  /** The identity of what the item at `index` declares under a name, or would if it did. */
  identify(namespace: Namespace, name: string, index: number): DefinitionId {
    if (namespace === 'value')
      return this.module.definition(namespace, name, countBelow(this.declarationsOf(namespace, name), index));
    const isShared =
      namespace === 'operation' &&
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
    if (namespace === 'operation' ? this.retyped.has(name) : name === 'main') return undefined;
    for (const scope of this.imports) {
      const found = scope.above(namespace, name, Infinity);
      if (found) return found;
    }
    return undefined;
  }

  /** All that `imported` finds. */
  importedNames(namespace: Namespace): Resolution[] {
    return this.imports
      .flatMap((scope) => scope.declaredAbove(namespace))
      .filter((found) => this.imported(namespace, found.id.name) === found);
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

  hasImports(imports: readonly ModuleScope[]): boolean {
    return (
      imports.length === this.imports.length && imports.every((scope, index) => scope === this.imports[index])
    );
  }

  hasFullSubtyping(before: number): boolean {
    return this.pragmaAt >= 0 && this.pragmaAt < before;
  }
}
