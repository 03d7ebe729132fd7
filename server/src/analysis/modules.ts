// The modules that a file names, and where it names them.
import { isFailed } from '../project/imports';
import { libraryPathOf } from '../project/library';
import type { Program } from '../project/program';
import { importPathOf } from '../syntax/paths';
import type { ModuleId } from '../trusted/names/definition';
import type { ItemOf } from '../trusted/syntax/tree';
import { shift, touches, type Span } from '../trusted/text/span';
import type { ItemView } from './view';

export interface ImportItem {
  readonly index: number;
  readonly syntax: ItemOf<'import'>;
  /** `undefined` if the import has failed. */
  readonly module: Program | undefined;
}

export function importsIn({ importPaths, parsed, imports }: Program): ImportItem[] {
  if (importPaths.length === 0) return [];
  const found: ImportItem[] = [];
  parsed.items.forEach(({ syntax }, index) => {
    if (syntax.kind !== 'import') return;
    const imported = syntax.path && imports.byPath.get(syntax.path.text);
    found.push({ index, syntax, module: imported && !isFailed(imported) ? imported : undefined });
  });
  return found;
}

/** The path by which a program imports a module, or would. */
export const pathFrom = (program: Program, { uri = '' }: ModuleId): string =>
  libraryPathOf(uri) ?? importPathOf(program.id.uri ?? '', uri);

export function moduleQualifiedBy(program: Program, qualifier: string): Program | undefined {
  const scope = program.names.importedNames.qualifiers.get(qualifier)?.from;
  return scope && program.module(scope.module);
}

/** The module whose path or qualifier stands at an offset into the file. */
export function moduleAt(
  { program, syntax, facts, start, index }: ItemView,
  offset: number,
): { span: Span; module: Program } | undefined {
  const at = offset - start;
  if (syntax.kind === 'import') {
    const span = [syntax.path, syntax.alias].find((part) => part && touches(part, at));
    const module = importsIn(program).find((item) => item.index === index)?.module;
    return span && module && { span: shift(span, start), module };
  }
  const name = facts.occurrences
    .map(({ name }) => name.qualified?.qualifier)
    .find((one) => one && touches(one, at));
  const module = name && moduleQualifiedBy(program, name.text);
  return module && { span: shift(name, start), module };
}
