// What a name stands for across files, and every place in a file that mentions it.
import type { Local, Occurrence } from '../check/facts';
import type { Location } from '../language-api/results';
import type { Program } from '../project/program';
import type { Unit } from '../project/unit';
import { PRELUDE, PRIMITIVES, type Namespace } from '../trusted/names/definition';
import { declaredNames, globalsIn } from '../trusted/names/mentions';
import type { Resolution } from '../trusted/names/resolution';
import type { Item, Name } from '../trusted/syntax/tree';
import { shift, type Span } from '../trusted/text/span';
import { flatMapping, type Work } from '../trusted/work';
import { importsIn } from './modules';
import { occurrenceAt, viewAt, viewOf, type ItemView } from './view';

export type Binding =
  | { readonly kind: 'local'; readonly view: ItemView; readonly local: Local }
  | {
      readonly kind: 'global';
      readonly namespace: Namespace;
      /** As it is declared. An import may give it another. */
      readonly name: string;
      /** `undefined` if it is unknown. */
      readonly home: Resolution | undefined;
    };

export interface Mention {
  readonly view: ItemView;
  readonly occurrence: Occurrence;
  /** In the file. */
  readonly span: Span;
}

export function bindingOf(program: Program, view: ItemView, { name, referent }: Occurrence): Binding {
  if (referent.kind !== 'global') return { kind: 'local', view, local: referent };
  const [{ names }, { namespace }] = [program, referent];
  const meant = resolutionOf(program, view, name);
  // A use above its declaration is an error, but it is clear what it means. An operation is one label throughout.
  const prefersOwn = !meant || (isAboutLabels(namespace) && meant.module === PRELUDE);
  const home = (prefersOwn && names.first(namespace, name.text)) || meant;
  // A name in a `signature` is an operation and its effect at once.
  const isBoth = namespace === 'effect' && (!home || itemOf(program, home)?.kind === 'operations');
  return {
    kind: 'global',
    namespace: isBoth ? 'operation' : namespace,
    name: home?.id.name ?? name.text,
    home,
  };
}

/** The name without its qualifier. */
export const unqualified = (name: Name): Name => name.qualified?.member ?? name;

const isAboutLabels = (namespace: Namespace): boolean => namespace === 'operation' || namespace === 'effect';

const itemOf = (program: Program, { module, index }: Resolution): Item | undefined =>
  program.module(module).units[index]?.item.syntax;

/** Where a binding is made. Of a signature and its definition, it is the definition. */
export function binderOf(program: Program, binding: Binding): Location | undefined {
  if (binding.kind === 'local') return { span: shift(binding.local.name, binding.view.start) };
  const { home } = binding;
  if (!home || home.module === PRIMITIVES) return undefined;
  const file = program.module(home.module);
  const syntax = itemOf(program, home);
  const declared =
    syntax &&
    declaredNames(syntax).find(
      ({ namespace, name }) => namespace === binding.namespace && name.text === binding.name,
    );
  const span = declared && shift(declared.name, file.startOf(home.index));
  return span && (file === program ? { span } : { span, uri: file.id.uri });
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
export function itemsThatMayMention(program: Program, namespace: Namespace, ...texts: string[]): ItemView[] {
  const declaring = texts.flatMap((text) => program.names.declarationsOf(namespace, text));
  const views: ItemView[] = [];
  program.units.forEach((unit, index) => {
    const mayMention =
      globalsIn(unit.item.syntax).some(
        (global) =>
          texts.includes(unqualified(global.name).text) &&
          (global.namespace === namespace || [namespace, global.namespace].every(isAboutLabels)),
      ) ||
      declaring.includes(index) ||
      ((isUnread(unit) || unit.item.syntax.kind === 'import') &&
        texts.some((text) => unit.item.text.normalize('NFKC').includes(text.normalize('NFKC'))));
    if (mayMention) views.push(viewOf(program, index) as ItemView);
  });
  return views;
}

/** The items that may mention each global value, for a search that asks about many. */
export function indexOfUsers(program: Program): (name: string) => ItemView[] {
  const users = new Map<string, number[]>();
  program.units.forEach(({ item }, index) => {
    const mentions = item.problem
      ? (viewOf(program, index) as ItemView).facts.occurrences
      : globalsIn(item.syntax);
    for (const name of new Set(mentions.map(({ name }) => unqualified(name).text)))
      if (!users.get(name)?.push(index)) users.set(name, [index]);
  });
  return (name) =>
    spellingsOf(program, name)
      .flatMap((text) => users.get(text) ?? [])
      .map((index) => viewOf(program, index) as ItemView);
}

/** The name of a definition, and those that the imports of a file give it with `as`. */
export const spellingsOf = (program: Program, name: string): string[] => [
  name,
  ...importsIn(program).flatMap(({ syntax }) =>
    syntax.listed.flatMap((listed) => (listed.name.text === name && listed.alias ? listed.alias.text : [])),
  ),
];

export const itemsOf = (program: Program, binding: Binding): ItemView[] =>
  binding.kind === 'local'
    ? [binding.view]
    : itemsThatMayMention(program, binding.namespace, ...spellingsOf(program, binding.name));

/** In the order of the text. */
export function mentionsOf(program: Program, binding: Binding): Work<Mention[]> {
  const spellings = binding.kind === 'global' ? spellingsOf(program, binding.name) : [];
  const isMention = (view: ItemView, occurrence: Occurrence): boolean => {
    if (binding.kind === 'local') return occurrence.referent === binding.local;
    if (!spellings.includes(unqualified(occurrence.name).text)) return false;
    const other = bindingOf(program, view, occurrence);
    if (other.kind !== 'global' || other.namespace !== binding.namespace || other.name !== binding.name)
      return false;
    return other.home?.module === binding.home?.module && other.home?.index === binding.home?.index;
  };
  return flatMapping(itemsOf(program, binding), (view) =>
    writtenOccurrences(view)
      .filter((occurrence) => isMention(view, occurrence))
      .map((occurrence) => ({ view, occurrence, span: shift(unqualified(occurrence.name), view.start) })),
  );
}

/** The declaration that a global name in `view` means, in whichever file. */
export function resolutionOf({ names }: Program, view: ItemView, name: Name): Resolution | undefined {
  const referent = view.facts.referents.get(name);
  if (referent?.kind !== 'global') return undefined;
  if (referent.isOwn) return names.above(referent.namespace, name.text, view.index + 1);
  const alias =
    view.syntax.kind === 'import'
      ? view.syntax.listed.find((listed) => listed.name === name)?.alias
      : undefined;
  const found = names.resolve(referent.namespace, (alias ?? name).text, view.index);
  return found?.isMissing ? undefined : found;
}

/** The same, if it is in this file. */
export function declarationViewOf(program: Program, view: ItemView, name: Name): ItemView | undefined {
  const home = resolutionOf(program, view, name);
  return home?.module === program.id ? viewOf(program, home.index) : undefined;
}

/** The same, in whichever file. */
export function homeViewOf(view: ItemView, name: Name): ItemView | undefined {
  const home = resolutionOf(view.program, view, name);
  return home && home.module !== PRIMITIVES
    ? viewOf(view.program.module(home.module), home.index)
    : undefined;
}

export function bindingAt(program: Program, offset: number): Binding | undefined {
  const view = viewAt(program, offset);
  const occurrence = view && occurrenceAt(view, offset);
  return view && occurrence && bindingOf(program, view, occurrence);
}
