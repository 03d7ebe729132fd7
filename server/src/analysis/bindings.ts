// What a name stands for across a file, and every place that mentions it.
import type { Namespace } from '../check/environment';
import type { Local, Occurrence } from '../check/facts';
import { declaredNames } from '../check/item';
import { flatMapping, type Work } from '../trusted/work';
import type { Name } from '../trusted/syntax/tree';
import { shift, type Span } from '../trusted/text/span';
import type { Program } from '../project/program';
import type { Unit } from '../project/unit';
import { viewOf, type ItemView } from './view';

export type Binding =
  | { readonly kind: 'local'; readonly view: ItemView; readonly local: Local }
  | {
      readonly kind: 'global';
      readonly namespace: Namespace;
      readonly name: string;
      /** The item that declares it; `undefined` if it is predeclared or unknown. */
      readonly home: number | undefined;
    };

export interface Mention {
  readonly view: ItemView;
  readonly occurrence: Occurrence;
  /** In the file. */
  readonly span: Span;
}

export function bindingOf(program: Program, view: ItemView, { name, referent }: Occurrence): Binding {
  if (referent.kind !== 'global') return { kind: 'local', view, local: referent };
  const { namespace, isOwn, entry } = referent;
  const above = isOwn ? view.index : program.names.find(namespace, name.text, view.index);
  // A use above its declaration is an error, but it is clear what it means. An operation is one label throughout.
  const below =
    !entry || namespace === 'operation' ? program.names.declarationsOf(namespace, name.text)[0] : undefined;
  return { kind: 'global', namespace, name: name.text, home: above ?? below };
}

/** Where a binding is made, in the file. Of a signature and its definition, it is the definition. */
export function binderOf(program: Program, binding: Binding): Span | undefined {
  if (binding.kind === 'local') return shift(binding.local.name, binding.view.start);
  const { home, name: text } = binding;
  const syntax = home === undefined ? undefined : program.units[home]?.item.syntax;
  const declared = syntax && declaredNames(syntax).find(({ name }) => name.text === text);
  return declared && shift(declared.name, program.startOf(home ?? 0));
}

/** The names that the user wrote, in order: a repaired tree has others, without width. */
export const writtenOccurrences = ({ facts }: ItemView): Occurrence[] =>
  facts.occurrences
    .filter(({ name }) => name.end > name.start)
    .sort((a, b) => a.name.start - b.name.start)
    .filter(({ name }, index, all) => name.start !== all[index - 1]?.name.start);

/** The checker did not get through the text of this item as it stands. */
export const isUnread = ({ item, diagnostics }: Unit): boolean =>
  item.problem !== undefined || diagnostics.some(({ code }) => code === 'limit' || code === 'internal');

/** The items that may declare or mention a global name, found without reading them. */
export function itemsThatMayMention(program: Program, namespace: Namespace, text: string): ItemView[] {
  const declaring = program.names.declarationsOf(namespace, text);
  const views: ItemView[] = [];
  program.units.forEach((unit, index) => {
    const mayMention =
      unit.lookups.some((lookup) => lookup.name === text && lookup.namespace === namespace) ||
      declaring.includes(index) ||
      (isUnread(unit) && unit.item.text.normalize('NFKC').includes(text.normalize('NFKC')));
    if (mayMention) views.push(viewOf(program, index) as ItemView);
  });
  return views;
}

/** The items that may mention each global value, for a search that asks about many. */
export function indexOfUsers(program: Program): (name: string) => ItemView[] {
  const users = new Map<string, number[]>();
  program.units.forEach((unit, index) => {
    const names = unit.item.problem
      ? (viewOf(program, index) as ItemView).facts.occurrences.map(({ name }) => name.text)
      : [...unit.lookups, ...unit.entries].map(({ name }) => name);
    for (const name of new Set(names)) if (!users.get(name)?.push(index)) users.set(name, [index]);
  });
  return (name) => (users.get(name) ?? []).map((index) => viewOf(program, index) as ItemView);
}

export const itemsOf = (program: Program, binding: Binding): ItemView[] =>
  binding.kind === 'local' ? [binding.view] : itemsThatMayMention(program, binding.namespace, binding.name);

/** In the order of the text. */
export function mentionsOf(program: Program, binding: Binding): Work<Mention[]> {
  const isMention = (view: ItemView, occurrence: Occurrence): boolean => {
    if (binding.kind === 'local') return occurrence.referent === binding.local;
    if (occurrence.name.text !== binding.name) return false;
    const other = bindingOf(program, view, occurrence);
    return other.kind === 'global' && other.namespace === binding.namespace && other.home === binding.home;
  };
  return flatMapping(itemsOf(program, binding), (view) =>
    writtenOccurrences(view)
      .filter((occurrence) => isMention(view, occurrence))
      .map((occurrence) => ({ view, occurrence, span: shift(occurrence.name, view.start) })),
  );
}

/** The item that declares the global value which a name in `view` mentions. */
export function declarationViewOf(program: Program, view: ItemView, name: Name): ItemView | undefined {
  const referent = view.facts.referents.get(name);
  if (referent?.kind !== 'global') return undefined;
  const home = referent.isOwn ? view.index : program.names.find(referent.namespace, name.text, view.index);
  return home === undefined ? undefined : viewOf(program, home);
}
