// The names that a file sees of other modules, and why one that it mentions is not among them.
import { moduleNameOf } from '../syntax/paths';
import { listOf } from '../text/wording';
import { NAMESPACES, PRELUDE, type DefinitionId, type Namespace } from '../trusted/names/definition';
import type { Resolution } from '../trusted/names/resolution';
import type { ModuleScope } from '../trusted/names/scope';
import { quote } from '../trusted/text/diagnostic';
import { LIBRARY, libraryPathOf } from './library';

export const exportsOf = (scope: ModuleScope, namespace: Namespace): Resolution[] =>
  scope.declaredAbove(namespace).filter((found) => scope.exported(namespace, found.id.name) === found);

/** The names of other modules that need no qualifier, the prelude's last. */
export function unqualifiedNames(scope: ModuleScope, namespace: Namespace): Map<string, Resolution> {
  const { prelude } = scope.imports;
  const predeclared = prelude ? exportsOf(prelude, namespace).map(({ id }) => id.name) : [];
  return new Map(
    [...scope.importedNames.namesIn(namespace), ...predeclared].flatMap((name) => {
      const found = scope.imported(namespace, name);
      return found && !found.isMissing ? [[name, found]] : [];
    }),
  );
}

/** Every `qualifier.name`. */
export const qualifiedNames = (scope: ModuleScope): string[] =>
  [...scope.importedNames.qualifiers].flatMap(([qualifier, { from }]) =>
    from ? exportsOf(from, 'value').map(({ id }) => `${qualifier}.${id.name}`) : [],
  );

/** For a name that the module declares. `shown` is what the message calls the module. */
export function whyNotExported(from: ModuleScope, shown: string, name: string): string | undefined {
  if (!NAMESPACES.some((namespace) => from.first(namespace, name))) return undefined;
  return name === 'main'
    ? 'A module does not export its `main`.'
    : `${quote(name)} is private to ${quote(shown)}.`;
}

const calledOf = ({ module }: ModuleScope | DefinitionId): string =>
  libraryPathOf(module.uri) ?? moduleNameOf(module.uri);

/** The message about an unknown name, if the imports have one. */
export function whyUnknown(scope: ModuleScope, namespace: Namespace, name: string): string | undefined {
  const { importedNames } = scope;
  const [qualifier = '', member] = name.split('.');
  const named = namespace === 'value' ? importedNames.qualifiers.get(qualifier) : undefined;
  const inLibrary = namespace === 'value' && !named && member === '' && libraryModuleCalled(qualifier);
  if (inLibrary)
    return `${quote(qualifier)} is not imported.\nAdd ${quote(`import "${inLibrary}"`)} at the top of the file.`;
  if (named && !member)
    return `${quote(name)} is a module, and not a value.\nName one of its values after a dot.`;
  if (named?.from && member)
    return /^[\p{Lu}\p{Lt}]/u.test(member) && NAMESPACES.some((space) => named.from?.exported(space, member))
      ? `Only values are qualified.\nList ${quote(listedFor(named.from, member))} in the braces of the import, and write ${quote(member)}.`
      : whyNotExported(named.from, calledOf(named.from), member);
  // `my-shapes.area` is a subtraction, and `Shapes.area` starts with a constructor.
  const unwritable = [...importedNames.qualifiers.keys()].find((known) =>
    namespace === 'value' ? known.startsWith(`${name}-`) : namespace === 'operation' && `${known}.` === name,
  );
  if (unwritable)
    return `${quote(unwritable)} cannot qualify a name.\nGive its import a name in lower case, with \`as\`.`;
  const arrivals = importedNames.arrivalsOf(namespace, name);
  if (arrivals.length > 1) {
    const modules = listOf(arrivals.map(({ resolution }) => quote(calledOf(resolution.id))));
    return `${quote(name)} comes from both ${modules}.\nList the one that you mean in the braces of its import, perhaps with \`as\`.`;
  }
  for (const [known, { from }] of importedNames.qualifiers) {
    if (!from?.first(namespace, name)) continue;
    if (!from.exported(namespace, name)) return whyNotExported(from, calledOf(from), name);
    const listing = `list ${quote(listedFor(from, name))} in the braces of the import of ${quote(calledOf(from))}`;
    const advice =
      namespace === 'value' ? `Write ${quote(`${known}.${name}`)}, or ${listing}.` : `To use it, ${listing}.`;
    return `${quote(name)} is not imported.\n${advice}`;
  }
  return undefined;
}

/** What an import lists to bring a name: that name, or the type or effect of which it is a member. */
export function listedFor(from: ModuleScope, name: string): string {
  const member = from.exported('operation', name);
  const owners = [...from.declaredAbove('type'), ...from.declaredAbove('effect')];
  return owners.find(({ id }) => member && from.membersOf(id).includes(member))?.id.name ?? name;
}

/** The path of the library's module of this name. */
export const libraryModuleCalled = (name: string): string | undefined =>
  LIBRARY.has(`std/${name}`) ? `std/${name}` : undefined;

/** What a file calls a definition in its messages: the name that it has there, or one that no other could have. */
export function nameIn(scope: ModuleScope, id: DefinitionId): string {
  const { namespace, name, module } = id;
  if (module === scope.module || module === PRELUDE) return name;
  const means = (text: string): DefinitionId | undefined =>
    (scope.first(namespace, text) ?? scope.imported(namespace, text))?.id;
  const written = [name, ...scope.importedNames.namesIn(namespace)].find((text) => means(text) === id);
  if (written !== undefined) return written;
  const seen = new Set([scope]);
  for (const { imports } of seen) for (const other of imports.byPath.values()) seen.add(other);
  const rivals = [...seen].filter((other) => other.module !== module && other.first(namespace, name));
  if (rivals.length === 0 && !means(name)) return name;
  const [qualifier] =
    [...scope.importedNames.qualifiers].find(([, { from }]) => from?.module === module) ?? [];
  return `${qualifier ?? moduleNameOf(module.uri)}.${name}`;
}
