// Which item declares which name. It changes only when a name comes, goes or moves.
import type { Namespace } from '../check/environment';
import { declaredNames } from '../check/item';
import type { Item, OperationSyntax, TypeSyntax } from '../trusted/syntax/tree';
import { indexAt } from '../trusted/text/span';
import { PREDECLARED_OPERATIONS, WORLD_OPERATIONS } from '../trusted/types/operation';

/** How far up "did you mean" and the names that fit a hole are looked for. */
const NEARBY = 500;

interface Table {
  readonly places: Map<string, number[]>;
  /** Every declaration in order: its name and its item. */
  readonly names: string[];
  readonly indices: number[];
}

const emptyTable = (): Table => ({ places: new Map(), names: [], indices: [] });

const isUnit = (type: TypeSyntax | undefined): boolean => type?.kind === 'base' && type.name === 'unit';

/** One of `Op1` to `Op4` at another type. It has one type in the whole file, so above this it is unknown. */
const retypes = ({ name, type }: OperationSyntax): boolean =>
  PREDECLARED_OPERATIONS.has(name.text) &&
  !WORLD_OPERATIONS.has(name.text) &&
  !(isUnit(type?.argument) && isUnit(type?.result));

const isFullSubtyping = (item: Item): boolean => item.kind === 'pragma' && item.name.text === 'fullSubtyping';

export class NameIndex {
  private readonly tables: Record<Namespace, Table> = {
    value: emptyTable(),
    operation: emptyTable(),
    type: emptyTable(),
  };
  private readonly retyped = new Set<string>();
  private readonly pragmaAt: number;

  constructor(items: readonly Item[]) {
    items.forEach((item, index) => {
      for (const { namespace, name } of declaredNames(item)) {
        const { places, names, indices } = this.tables[namespace];
        const earlier = places.get(name.text);
        if (earlier) earlier.push(index);
        else places.set(name.text, [index]);
        names.push(name.text);
        indices.push(index);
      }
      if (item.kind === 'operations')
        for (const { name } of item.operations.filter(retypes)) this.retyped.add(name.text);
    });
    this.pragmaAt = items.findIndex(isFullSubtyping);
  }

  /** Whether one item in place of the other leaves the index as it is. */
  static sameFor(a: Item, b: Item): boolean {
    const summary = (item: Item): string =>
      [
        ...declaredNames(item).map(({ namespace, name }) => `${namespace} ${name.text}`),
        ...(item.kind === 'operations' ? item.operations.map(retypes) : [isFullSubtyping(item)]),
      ].join();
    return summary(a) === summary(b);
  }

  /** The items that declare a name, in order. */
  declarationsOf(namespace: Namespace, name: string): readonly number[] {
    return this.tables[namespace].places.get(name) ?? [];
  }

  /** The last item above `before` that declares a name. */
  find(namespace: Namespace, name: string, before: number): number | undefined {
    const places = this.declarationsOf(namespace, name);
    const place = places[indexAt(places, before - 1)];
    return place !== undefined && place < before ? place : undefined;
  }

  isRetyped(operation: string): boolean {
    return this.retyped.has(operation);
  }

  hasFullSubtyping(before: number): boolean {
    return this.pragmaAt >= 0 && this.pragmaAt < before;
  }

  /** The names declared above `before`, nearest first. */
  above(namespace: Namespace, before: number, most = NEARBY): string[] {
    const { names, indices } = this.tables[namespace];
    const end = (indices[0] ?? before) < before ? indexAt(indices, before - 1) + 1 : 0;
    return names.slice(Math.max(0, end - most), end).reverse();
  }
}
