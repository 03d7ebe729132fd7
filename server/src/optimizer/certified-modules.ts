// The texts of the modules that a certificate holds, so that it needs no other file.
import { pathFrom } from '../analysis/modules';
import { isFailed } from '../project/imports';
import { LIBRARY, libraryUriOf, PRELUDES, type ModuleFile } from '../project/library';
import { projectWithPrelude, type Program } from '../project/program';
import type { Project } from '../project/project';
import { isLibraryPath } from '../syntax/paths';
import { SourceText } from '../text/source';
import { demand } from '../trusted/refusal';
import type { Dialect } from '../trusted/syntax/dialect';
import { fieldsOf } from './json';

/** For each path as it is written, the `path` of its module. They differ in a module of another folder. */
export type ImportTable = Readonly<Record<string, string>>;

export interface CertifiedModule {
  /** `std/…`, or the way from the program's file. */
  readonly path: string;
  readonly imports: ImportTable;
  readonly text: string;
}

export interface CertifiedModules {
  readonly imports: ImportTable;
  /** The prelude first, and each after those that it imports. */
  readonly modules: readonly CertifiedModule[];
}

const PRELUDE_PATH = 'std/prelude';

export function modulesOf(root: Program): CertifiedModules {
  const pathOf = ({ id }: Program): string => pathFrom(root, id);
  const importsOf = ({ imports }: Program): ImportTable =>
    Object.fromEntries(
      [...imports.byPath].flatMap(([written, one]) => (isFailed(one) ? [] : [[written, pathOf(one)]])),
    );
  const modules = [...root.imported.values()].map((module) => ({
    path: pathOf(module),
    imports: importsOf(module),
    text: module.source.text,
  }));
  return { imports: importsOf(root), modules };
}

/** Reads them from a certificate of any shape. Throws `Refused`. */
export function readModules({ imports, modules }: Record<string, unknown>): CertifiedModules {
  demand(Array.isArray(modules), '`modules` is not a list');
  const read = modules.map((module: unknown): CertifiedModule => {
    const { path, text, imports } = fieldsOf(module, 'a module');
    demand(typeof path === 'string' && typeof text === 'string', 'a module has no `path` or no `text`');
    return { path, text, imports: readTable(imports) };
  });
  demand(read[0]?.path === PRELUDE_PATH, 'the first module is not the prelude');
  demand(!read.some(({ path }) => /\p{Cs}/u.test(path)), 'the `path` of a module is no proper text');
  const held = { imports: readTable(imports), modules: read };
  demandNoDecoy(held);
  return held;
}

/** Links may lead a path anywhere. But if it names a file that is held, a reader will take that to be its module. */
function demandNoDecoy({ imports, modules }: CertifiedModules): void {
  const byPlace = new Map(modules.map(({ path }) => [placeOf('.', path), path]));
  demand(byPlace.size === modules.length, 'two modules have one path');
  for (const { path: importer, imports: table } of [{ path: '.', imports }, ...modules])
    for (const [written, path] of Object.entries(table))
      demand(
        (byPlace.get(placeOf(importer, written)) ?? path) === path,
        `\`imports\` gives another module for ${JSON.stringify(written)} than the one of that path`,
      );
}

/** One spelling for where a path leads from the module at `importer`. */
function placeOf(importer: string, path: string): string {
  if (isLibraryPath(path)) return path;
  const segments: string[] = [];
  for (const segment of [...importer.split('/').slice(0, -1), ...path.split('/')]) {
    if (segment === '..' && (segments.at(-1) ?? '..') !== '..') segments.pop();
    else if (segment !== '.' && segment !== '') segments.push(segment);
  }
  return `./${segments.join('/')}`;
}

function readTable(value: unknown): ImportTable {
  const table = fieldsOf(value, '`imports`');
  for (const [written, path] of Object.entries(table))
    demand(
      typeof path === 'string' && (path === written || ![written, path].some(isLibraryPath)),
      `\`imports\` gives no proper module for ${JSON.stringify(written)}`,
    );
  return table as ImportTable;
}

/** A project of these modules alone. */
export function projectOf({ imports, modules }: CertifiedModules, dialect: Dialect): Project {
  const files = new Map<string, ModuleFile>();
  const tables = new Map<string | undefined, ImportTable>([[undefined, imports]]);
  modules.forEach(({ path, text, imports }, place) => {
    const name = path.split('/').map(encodeURIComponent).slice(-2).join('/');
    const uri = isLibraryPath(path) ? libraryUriOf(path) : `certificate:/${place}/${name}.gimel`;
    files.set(path, { uri, source: SourceText.of(text) });
    tables.set(uri, imports);
  });
  return projectWithPrelude(
    modules[0]?.text ?? '',
    dialect,
    (importer, written) =>
      files.get(tables.get(importer)?.[written] ?? '') ?? { problem: 'the certificate does not hold it' },
  );
}

/** The paths of the library's modules whose texts are not those of this release. */
export const otherVersionsIn = ({ modules }: CertifiedModules, dialect: Dialect): string[] =>
  modules
    .filter(
      ({ path, text }) =>
        isLibraryPath(path) &&
        text !== (path === PRELUDE_PATH ? PRELUDES[dialect.name] : LIBRARY.get(path)?.source.text),
    )
    .map(({ path }) => path);
