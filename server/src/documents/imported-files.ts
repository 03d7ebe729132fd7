// The files that a Gimel document imports, as the front end supplies them.
import type { LinkedFile, Place } from '../language-api/document';
import type { ModuleFile } from '../project/library';
import type { ModuleCache } from '../project/module-cache';
import type { Program } from '../project/program';
import { Project, withLibrary, type Finder } from '../project/project';
import { flawOf, isLibraryPath, relativePath, targetOf } from '../syntax/paths';

export class ImportedFiles {
  /** By their paths from the document. */
  private readonly supplied = new Map<string, LinkedFile>();
  /** The path from the document for each importer's path, since working it out is the slow part of a walk. */
  private readonly paths = new Map<string, string>();
  private wanted: { readonly imports: string; readonly paths: readonly string[] } | undefined;
  /** The other files of the workspace, as they were last met. They are neither parsed nor linked until that is asked. */
  neighbours: readonly Program[] = [];
  private linkedImports: string | undefined;

  constructor(
    private readonly place: Place,
    private readonly cache: ModuleCache,
  ) {}

  supply(path: string, file: LinkedFile): void {
    this.supplied.set(path, file);
    this.wanted = this.linkedImports = undefined;
  }

  /** The front end may know a file by a link to it. */
  realUriOf(uri: string): string {
    const file = moduleOf([...this.supplied.values()].find((linked) => linked.uri === uri));
    return 'source' in file ? file.uri : uri;
  }

  meet(files: readonly LinkedFile[]): void {
    this.neighbours = files
      .map(moduleOf)
      .flatMap((file) =>
        'source' in file && file.uri !== this.place.realUri ? this.cache.versionOf(file) : [],
      );
  }

  /** The paths of all that a program imports, as far as the files that have been supplied tell. */
  pathsFor(root: Program): readonly string[] {
    const imports = JSON.stringify(root.importPaths);
    if (this.wanted?.imports === imports) return this.wanted.paths;
    const paths = new Set<string>();
    const importers = new Map([[root.id.uri, root]]);
    for (const [uri, { importPaths }] of importers) {
      for (const written of importPaths) {
        if (isLibraryPath(written) || flawOf(written)) continue;
        const path = this.pathOf(uri, written);
        const file = moduleOf(this.supplied.get(path));
        paths.add(path);
        if ('source' in file && !importers.has(file.uri)) importers.set(file.uri, this.cache.versionOf(file));
      }
    }
    this.wanted = { imports, paths: [...paths] };
    return this.wanted.paths;
  }

  /** The program with the modules that these files make. An importer may have checked that already. */
  link(root: Program): Program {
    const imports = JSON.stringify(root.importPaths);
    if (this.linkedImports === imports) return root;
    this.linkedImports = imports;
    const supplied = new Map(this.supplied);
    const find: Finder = (importer, written) => moduleOf(supplied.get(this.pathOf(importer, written)));
    return this.cache.share(this.cache.twinOf(root).within(new Project(withLibrary(find), this.cache)));
  }

  private pathOf(importer: string | undefined, written: string): string {
    const key = `${importer} ${written}`;
    let path = this.paths.get(key);
    if (path === undefined) {
      const { uri } = this.place;
      path = importer === undefined ? `${written}.gimel` : relativePath(uri, targetOf(importer, written));
      this.paths.set(key, path);
    }
    return path;
  }
}

function moduleOf(file: LinkedFile | undefined): ModuleFile | { readonly problem: string } {
  if (!file || 'problem' in file) return file ?? { problem: 'it has not been read' };
  return { uri: file.realUri ?? file.uri, source: file.source };
}
