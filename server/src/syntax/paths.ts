// The paths of imports, and the URIs that they lead to.
import { URI, Utils } from 'vscode-uri';
import { quote } from '../trusted/text/diagnostic';

const EXTENSION = /\.gimel$/i;

export const isLibraryPath = (path: string): boolean => path.startsWith('std/');

/** Why a text is not the path of a module, whichever files there are. */
export function flawOf(path: string): string | undefined {
  const instead = (mended: string): string => `Write ${quote(JSON.stringify(mended))}.`;
  if (path.includes('\\'))
    return `A path has \`/\` between its parts.\n${instead(path.replaceAll('\\', '/'))}`;
  if (EXTENSION.test(path)) return `A path has no extension.\n${instead(path.replace(EXTENSION, ''))}`;
  if (!/^(std|\.|\.\.)\//.test(path))
    return 'A path starts with `std/` for the library, or with `./` or `../` for a file of your own.';
  if (/\/\.{0,2}$/.test(path)) return 'A path ends in the name of a file.';
  return /\p{Cc}/u.test(path) ? 'A path has no control characters.' : undefined;
}

/** The file that a relative path means in the file at `importer`. */
export const targetOf = (importer: string, path: string): string =>
  Utils.resolvePath(Utils.dirname(URI.parse(importer)), `${path}.gimel`)
    .with({ query: '', fragment: '' })
    .toString();

/** The way from the folder of one file to another file, starting with `./` or `../`. */
export function relativePath(from: string, to: string): string {
  const [origin, target] = [from, to].map((uri) => URI.parse(uri).path.split('/')) as [string[], string[]];
  let shared = 0;
  while (shared < Math.min(origin.length, target.length) - 1 && origin[shared] === target[shared]) shared++;
  return ('../'.repeat(origin.length - 1 - shared) || './') + target.slice(shared).join('/');
}

/** The path by which the file at `importer` imports another. */
export const importPathOf = (importer: string, uri: string): string =>
  relativePath(importer, uri).replace(EXTENSION, '');

/** What messages call a module: the name of its file. */
export const moduleNameOf = (uri: string | undefined): string =>
  uri === undefined ? 'this file' : Utils.basename(URI.parse(uri)).replace(EXTENSION, '');
