// The edits that import a module, or list one more of its names.
import { attachedComments } from '../../analysis/comments';
import { importsIn, pathFrom } from '../../analysis/modules';
import { nameIn } from '../../project/name-advice';
import type { Program } from '../../project/program';
import { isLibraryPath, moduleNameOf } from '../../syntax/paths';
import { freeQualifier } from '../../syntax/qualifier';
import { quoteString } from '../../trusted/machine/show';
import { PRELUDE, type DefinitionId, type ModuleId, type Namespace } from '../../trusted/names/definition';
import { declaredNames } from '../../trusted/names/mentions';
import type { ModuleScope } from '../../trusted/names/scope';
import { canonicalName } from '../../trusted/syntax/token';
import type { Item } from '../../trusted/syntax/tree';
import { insertAt, type TextEdit } from '../../trusted/text/edit';
import { shift } from '../../trusted/text/span';
import { isEffect, type Label } from '../../trusted/types/label';
import { afterComment, appendInBraces } from './layout';

/** The library comes first, and each part is in alphabetical order. */
const sortKeyOf = (path: string): string => `${isLibraryPath(path) ? 0 : 1}${path}`;

/** A new import. `rest` is what follows its path. */
export function addingImport(program: Program, path: string, rest = ''): TextEdit[] {
  const [line, { lineEnd }] = [`import ${quoteString(path)}${rest}`, program.source];
  const imports = importsIn(program).filter(({ index }) => !program.layoutProblems.has(index));
  const above = imports.findLast(({ syntax }) => sortKeyOf(syntax.path?.text ?? '') <= sortKeyOf(path));
  if (above) {
    const end = program.units[above.index]?.item.terminated
      ? program.startOf(above.index + 1)
      : program.startOf(above.index) + above.syntax.end;
    return [insertAt(afterComment(program, end), lineEnd + line)];
  }
  const first = program.units[0]?.item.syntax;
  if (first?.kind === 'import') return [insertAt(first.start, line + lineEnd)];
  const start = first?.start ?? 0;
  return [insertAt(attachedComments(program, 0, start)[0]?.start ?? start, line + lineEnd + lineEnd)];
}

/** Lists names in the import of a module, which is added if there is none. */
export function listing(program: Program, module: ModuleId, names: readonly string[]): TextEdit[] {
  const text = names.join(', ');
  const item = importsIn(program).find(
    (one) => one.module?.id.uri === module.uri && !program.units[one.index]?.item.problem,
  );
  if (!item)
    return addingImport(program, pathFrom(program, module), `${aliasFor(program, module)} {${text}}`);
  const start = program.startOf(item.index);
  const [last, end] = [item.syntax.listed.at(-1), start + item.syntax.end];
  if (program.source.text[end - 1] !== '}') return [insertAt(end, ` {${text}}`)];
  return last ? appendInBraces(program, shift(last, start), end - 1, [text]) : [insertAt(end - 1, text)];
}

/** A new qualifier would take the fields of a value of its name, so that counts as taken too. */
function aliasFor({ names, dialect }: Program, { uri }: ModuleId): string {
  const isFree = (name: string): boolean =>
    !names.importedNames.qualifiers.has(name) && !isTaken(names, 'value', name);
  const own = canonicalName(moduleNameOf(uri));
  return isFree(own) ? '' : ` as ${freeQualifier(own, dialect, isFree)}`;
}

function isTaken(names: ModuleScope, namespace: Namespace, name: string): boolean {
  const found = names.first(namespace, name) ?? names.imported(namespace, name);
  return found !== undefined && !found.isMissing;
}

/** What an import lists to bring a name that an item declares: its type or effect, unless that brings a clash. */
export function nameToList({ names }: Program, item: Item, text: string): string | undefined {
  const declared = declaredNames(item);
  const clashes = declared.filter(({ namespace, name }) => isTaken(names, namespace, name.text));
  if ('name' in item && clashes.length === 0) return item.name.written;
  return clashes.some(({ name }) => name.text === text) ? undefined : text;
}

/** What lets a file name some effects, operations or constructors. There is nothing if one is private, or has a name that is taken. */
export function listingDefinitions(program: Program, ids: readonly DefinitionId[]): TextEdit[] | undefined {
  const { names } = program;
  const byModule = new Map<ModuleId, Set<string>>();
  for (const id of ids) {
    const { module, namespace } = id;
    const name = nameIn(names, id);
    if (module === program.id || module === PRELUDE || names.imported(namespace, name)?.id === id) continue;
    const home = program.module(module);
    const item = home.units[home.names.exported(namespace, name)?.index ?? -1]?.item.syntax;
    const listed = name === id.name && item && nameToList(program, item, name);
    if (!listed) return undefined;
    byModule.set(module, (byModule.get(module) ?? new Set<string>()).add(listed));
  }
  return [...byModule].flatMap(([module, wanted]) => listing(program, module, [...wanted]));
}

export const listingEffects = (program: Program, labels: readonly Label[]): TextEdit[] | undefined =>
  listingDefinitions(
    program,
    labels.filter(isEffect).map(({ effect }) => effect.id),
  );
