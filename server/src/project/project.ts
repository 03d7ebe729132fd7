// The files that programs may import, as they were at one moment, and the graph of their imports.
import { flawOf, isLibraryPath, moduleNameOf } from '../syntax/paths';
import { closestName, excerpt, listOf } from '../text/wording';
import { stronglyConnected } from '../trusted/names/components';
import { PRELUDE } from '../trusted/names/definition';
import { quote } from '../trusted/text/diagnostic';
import type { FailedImport, Imported } from './imports';
import { LIBRARY, type ModuleFile } from './library';
import type { ModuleCache } from './module-cache';
import type { Program } from './program';

/** Gives the file that a well-formed path means in the file at `importer`, or says why there is none. */
export type Finder = (
  importer: string | undefined,
  path: string,
) => ModuleFile | { readonly problem: string };

/** Finds the modules of the standard library, and leaves the other paths to `findOwn`. */
export const withLibrary =
  (findOwn: Finder): Finder =>
  (importer, path) => {
    if (!isLibraryPath(path)) return findOwn(importer, path);
    const paths = [...LIBRARY.keys()].filter((known) => known !== 'std/prelude');
    const meant = closestName(path, paths);
    const advice = meant ? `Did you mean ${quote(meant)}?` : `It has ${listOf(paths.map(quote))}.`;
    return LIBRARY.get(path) ?? { problem: `the library has no such module.\n${advice}` };
  };

interface Node {
  program: Program;
  /** For each path, the place of its file among the nodes. */
  readonly edges: Map<string, number | FailedImport>;
}

export class Project {
  constructor(
    private readonly find: Finder,
    readonly cache: ModuleCache,
  ) {}

  /**
   * What each path of a file brings. An import on a cycle fails from both ends, so a module comes out the same
   * whichever file the walk starts from. Nothing is checked yet.
   */
  importsOf(root: Program): Map<string, Imported> {
    const nodes = this.reachedFrom(root);
    const successors = nodes.map(({ edges }) => [...edges.values()].filter((to) => typeof to === 'number'));
    let own = new Map<string, Imported>();
    for (const component of stronglyConnected(nodes.length, (at) => successors[at] as number[])) {
      for (const at of component) {
        const node = nodes[at] as Node;
        const byPath = new Map<string, Imported>();
        for (const [path, to] of node.edges) {
          if (typeof to !== 'number') byPath.set(path, to);
          else if (!component.includes(to)) byPath.set(path, (nodes[to] as Node).program);
          else
            byPath.set(
              path,
              cycleThrough(shortestPath(to, at, successors).map((on) => (nodes[on] as Node).program)),
            );
        }
        if (at === 0) own = byPath;
        else if (node.program.id !== PRELUDE)
          node.program = this.cache.keep(node.program.importing(byPath, this));
      }
    }
    return own;
  }

  private reachedFrom(root: Program): Node[] {
    const nodes: Node[] = [{ program: root, edges: new Map() }];
    const places = new Map([[root.id.uri, 0]]);
    const placeOf = (file: ModuleFile): number => {
      if (!places.has(file.uri))
        places.set(file.uri, nodes.push({ program: this.cache.versionOf(file), edges: new Map() }) - 1);
      return places.get(file.uri) as number;
    };
    for (const { program, edges } of nodes) {
      for (const path of program.importPaths) {
        const flaw = flawOf(path);
        const found = flaw === undefined ? this.find(program.id.uri, path) : undefined;
        if (found && 'source' in found) edges.set(path, placeOf(found));
        else
          edges.set(path, {
            code: 'unknown-module',
            message: flaw ?? cannotImport(path, found?.problem ?? ''),
          });
      }
    }
    return nodes;
  }
}

const cannotImport = (path: string, problem: string): string =>
  `${quote(excerpt(path))} cannot be imported: ${problem}${/[.?]$/.test(problem) ? '' : '.'}`;

/** The nodes from one to another that it reaches, both included. */
function shortestPath(from: number, to: number, successors: readonly (readonly number[])[]): number[] {
  const reachedBy = new Map<number, number | undefined>([[from, undefined]]);
  for (const node of reachedBy.keys())
    for (const next of successors[node] ?? []) if (!reachedBy.has(next)) reachedBy.set(next, node);
  const path: number[] = [];
  for (let node: number | undefined = to; node !== undefined; node = reachedBy.get(node)) path.push(node);
  return path.reverse();
}

const MODULES_SHOWN = 6;

/** The last of `cycle` is the importer. */
function cycleThrough(cycle: readonly Program[]): FailedImport {
  const others = cycle.slice(0, -1).map(({ id }) => quote(moduleNameOf(id.uri)));
  const shown = others.length > MODULES_SHOWN ? [...others.slice(0, MODULES_SHOWN), '…'] : others;
  const message =
    others.length === 0
      ? 'A file cannot import itself.'
      : `This import is on a cycle: ${[...shown, 'this file'].join(', which imports ').replace(', which', '')}.\nMove what they share to a file of its own.`;
  return { code: 'import-cycle', message };
}
