// The global names that an item declares, and those that it mentions.
import { unreachable } from '../faults';
import { isBuiltInName } from '../syntax/built-in-labels';
import { anatomyOf, anatomyOfPattern, anatomyOfType, subpatternsOf, type Annotation } from '../syntax/forms';
import type { Item, Name, Term } from '../syntax/tree';
import { byNamespace, type Namespace } from './definition';

export interface GlobalName {
  readonly namespace: Namespace;
  readonly name: Name;
}

const asOperation = ({ name }: { readonly name: Name }): GlobalName => ({ namespace: 'operation', name });

/** The names that an item declares, whether or not it is well typed. */
export function declaredNames(item: Item): GlobalName[] {
  switch (item.kind) {
    case 'value': {
      // After a typo in one of its two names, either may be the one that is meant.
      const other =
        item.signature && item.signature.name.text !== item.name.text ? [item.signature.name] : [];
      return [item.name, ...other].map((name) => ({ namespace: 'value', name }));
    }
    case 'type':
      return [{ namespace: 'type', name: item.name }];
    case 'data':
      return [{ namespace: 'type', name: item.name }, ...item.constructors.map(asOperation)];
    case 'effect':
      return [{ namespace: 'effect', name: item.name }, ...item.operations.map(asOperation)];
    case 'operations':
      return item.operations.flatMap((operation) => [
        asOperation(operation),
        { namespace: 'effect', name: operation.name },
      ]);
    case 'pragma':
    case 'import':
    case 'nothing':
      return [];
  }
}

const known = new WeakMap<Item, readonly GlobalName[]>();

/** The first mention of each name that is free in an item. A type variable that a term binds counts as free. */
export function globalsIn(item: Item): readonly GlobalName[] {
  let mentions = known.get(item);
  if (!mentions) known.set(item, (mentions = new Collector().item(item)));
  return mentions;
}

class Collector {
  private readonly found: GlobalName[] = [];
  /** How many binders around the walk have each name. A name that has been found counts as bound from then on. */
  private readonly bound = byNamespace(() => new Map<string, number>());
  /** The walk keeps its stack here, since a chain of `let` can be long. */
  private readonly pending: (() => void)[] = [];

  item(item: Item): GlobalName[] {
    this.enter(item);
    for (let next; (next = this.pending.pop());) next();
    return this.found;
  }

  private enter(item: Item): void {
    const parameters = 'parameters' in item ? item.parameters.map(({ name }) => name) : [];
    const inside = (type: Annotation | undefined, more: readonly Name[] = []): void =>
      this.under('type', [...parameters, ...more], () => this.type(type));
    switch (item.kind) {
      case 'value':
        if (item.body) this.term(item.body);
        return inside(item.signature?.annotation);
      case 'type':
        return inside(item.definition);
      case 'data':
        return item.constructors.forEach(({ content }) => inside(content));
      case 'effect':
      case 'operations':
        for (const { parameters: own, argument, result } of item.operations.flatMap(
          ({ type }) => type ?? [],
        )) {
          const names = own.map(({ name }) => name);
          own.forEach(({ bound }, index) => inside(bound, names.slice(0, index)));
          for (const type of [argument, result]) inside(type, names);
        }
        return;
      case 'pragma':
      case 'import':
      case 'nothing':
        return;
      default:
        unreachable(item);
    }
  }

  private term(term: Term): void {
    const { parts, annotations = [], operations = [], patterns = [], variable } = anatomyOf(term);
    for (const { opens, annotation } of patterns.flatMap(subpatternsOf).map(anatomyOfPattern)) {
      if (opens) this.mention('operation', opens);
      this.type(annotation);
    }
    if (variable) this.mention('value', variable);
    for (const operation of operations) this.mention('operation', operation);
    for (const annotation of annotations) this.type(annotation);
    for (const part of parts) this.under('value', part.binds, () => this.term(part.term));
  }

  private type(annotation: Annotation | undefined): void {
    if (!annotation) return;
    const { parts, name, labels = [] } = anatomyOfType(annotation);
    if (name) this.mention('type', name);
    for (const label of labels) if (!isBuiltInName(label.text)) this.mention('effect', label);
    for (const part of parts) this.under('type', part.binds, () => this.type(part.type));
  }

  private mention(namespace: Namespace, name: Name): void {
    if (this.bound[namespace].get(name.text)) return;
    this.bound[namespace].set(name.text, 1);
    this.found.push({ namespace, name });
  }

  private under(namespace: Namespace, names: readonly Name[], visit: () => void): void {
    if (names.length === 0) return void this.pending.push(visit);
    const bound = this.bound[namespace];
    const count = (step: number) => (): void => {
      // `_` binds nothing.
      for (const { text } of names) if (text !== '_') bound.set(text, (bound.get(text) ?? 0) + step);
    };
    this.pending.push(count(-1), visit, count(1));
  }
}
