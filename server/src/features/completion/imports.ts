// The paths of modules, the names that an import may list, and those after a qualifier.
import { documentationOf, documentationOfModule } from '../../analysis/comments';
import type { Cursor } from '../../analysis/cursor';
import { kindOfEntry } from '../../analysis/describe';
import { importsIn, moduleQualifiedBy, pathFrom } from '../../analysis/modules';
import type { Completion } from '../../language-api/results';
import { exportsOf, libraryModuleCalled } from '../../project/name-advice';
import { libraryModules, Program } from '../../project/program';
import { isQualifier } from '../../syntax/qualifier';
import { SourceText } from '../../text/source';
import { quoteString } from '../../trusted/machine/show';
import type { Namespace } from '../../trusted/names/definition';
import { canonicalName } from '../../trusted/syntax/token';
import type { Span } from '../../trusted/text/span';
import { addingImport } from '../repairs/import-edits';
import { detailOf } from './details';
import { DISTANCE, RANK } from './rank';

/** The text between the quotes of an import, if the offset is there. The second quote may be missing. */
export function pathAt({ source, dialect }: Program, offset: number): Span | undefined {
  if (!dialect.modules) return undefined;
  const { line, character } = source.positionAt(offset);
  const text = source.lineText(line);
  const before = /^\s*import\s*"([^"]*)$/.exec(text.slice(0, character))?.[1];
  const after = /^[^"]*(?=")/.exec(text.slice(character))?.[0] ?? '';
  return before === undefined ? undefined : { start: offset - before.length, end: offset + after.length };
}

export function paths(program: Program, replaces: Span, neighbours: readonly Program[]): Completion[] {
  const imported = new Set(program.importPaths.filter((path) => path !== program.source.slice(replaces)));
  return [...libraryModules(program.dialect), ...neighbours]
    .map((module) => ({ module, path: pathFrom(program, module.id) }))
    .filter(({ path }) => !imported.has(path))
    .map(({ module, path }) => ({
      label: quoteString(path).slice(1, -1),
      kind: 'module',
      markdown: documentationOfModule(module),
      replaces,
      rank: path.split('/').length,
    }));
}

const exportedBy = (module: Program, namespaces: readonly Namespace[]): Completion[] =>
  namespaces
    .flatMap((namespace) => exportsOf(module.names, namespace))
    .flatMap((home) => {
      const entry = module.units[home.index]?.entryOf(home.id);
      return entry
        ? [
            {
              label: entry.name,
              kind: kindOfEntry(entry),
              detail: detailOf(entry),
              markdown: documentationOf(module, home),
            },
          ]
        : [];
    });

/** In an import, after its path. */
export function inImport({ program, index, before, after }: Cursor): Completion[] {
  const module = importsIn(program).find((item) => item.index === index)?.module;
  if (!module || !['{', ','].includes(before.at(-1)?.kind ?? '')) return [];
  const listed = new Set([...before, ...after].map(({ text }) => canonicalName(text)));
  return exportedBy(module, ['type', 'effect', 'value']).filter(({ label }) => !listed.has(label));
}

/** After `list.`. A module of the library that is not imported yet comes with its import. */
export function members(program: Program, qualifier: string, isUnknown: boolean): Completion[] {
  const module = moduleQualifiedBy(program, qualifier);
  if (module) return exportedBy(module, ['value']);
  const path =
    isUnknown && !program.names.importedNames.qualifiers.has(qualifier) && libraryModuleCalled(qualifier);
  if (!path) return [];
  const edits = addingImport(program, path);
  const importer = Program.of(SourceText.of(`import ${quoteString(path)}`), program.dialect);
  return members(importer, qualifier, false).map((member) => ({ ...member, edits }));
}

export const qualifiers = (program: Program, hidden: ReadonlySet<string>): Completion[] =>
  [...program.names.importedNames.qualifiers].flatMap(([label, { from }]) =>
    from && !hidden.has(label) && isQualifier(label, program.dialect)
      ? [
          {
            label,
            kind: 'module',
            detail: pathFrom(program, from.module),
            rank: RANK.other + DISTANCE.global,
          },
        ]
      : [],
  );
