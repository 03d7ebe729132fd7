// The edits that import a module, or list one more of its names.
import { attachedComments } from '../../analysis/comments';
import { importsIn, pathFrom } from '../../analysis/modules';
import { nameIn } from '../../project/name-advice';
import { isLibraryPath } from '../../project/paths';
import type { Program } from '../../project/program';
import { quoteString } from '../../trusted/machine/show';
import { PRELUDE, type ModuleId } from '../../trusted/names/definition';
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

/** Lists a name in the import of the module at `uri`, if there is one. */
export function listing(program: Program, uri: string | undefined, name: string): TextEdit[] | undefined {
  const item = importsIn(program).find(
    ({ module, index }) => module?.id.uri === uri && !program.units[index]?.item.problem,
  );
  if (!item) return undefined;
  const start = program.startOf(item.index);
  const [last, end] = [item.syntax.listed.at(-1), start + item.syntax.end];
  if (program.source.text[end - 1] !== '}') return [insertAt(end, ` {${name}}`)];
  return last ? appendInBraces(program, shift(last, start), end - 1, [name]) : [insertAt(end - 1, name)];
}

/** What lets a file name some labels. There is nothing if one is private, or has a name that is taken. */
export function listingEffects(program: Program, labels: readonly Label[]): TextEdit[] | undefined {
  const { names } = program;
  const byModule = new Map<ModuleId, string[]>();
  for (const {
    effect: { id },
  } of labels.filter(isEffect)) {
    const name = nameIn(names, id);
    if (id.module === program.id || id.module === PRELUDE || names.imported('effect', name)?.id === id)
      continue;
    if (name !== id.name || !program.module(id.module).names.exported('effect', name)) return undefined;
    byModule.set(id.module, [...(byModule.get(id.module) ?? []), name]);
  }
  return [...byModule].flatMap(
    ([module, wanted]) =>
      listing(program, module.uri, wanted.join(', ')) ??
      addingImport(program, pathFrom(program, module), ` {${wanted.join(', ')}}`),
  );
}
