// Editors show other versions of a file, as in a diff, under a URI scheme of their own.
import { URI } from 'vscode-uri';
import { languageOfPath } from '../documents/languages';
import { isWithin } from './uris';

/** Known by name, so that they are recognized outside the workspace's folders too. */
const SCHEMES_OF_COPIES = new Set([
  'git',
  'gitlens',
  'pr',
  'review',
  'vscode-local-history',
  'fugitive',
  'diffview',
]);

/** Whether a buffer is such a copy: by its scheme, or by having the path of a workspace file under another. */
export function isCopy(uri: string, folders: readonly string[]): boolean {
  const { scheme, path } = partsOf(uri);
  const roots = folders.map(partsOf);
  if (scheme === 'file' || scheme === 'untitled' || roots.some((root) => root.scheme === scheme))
    return false;
  if (SCHEMES_OF_COPIES.has(scheme)) return true;
  // A notebook's cell has the notebook's path, and every path is within the root of a virtual file system.
  return !!languageOfPath(path) && roots.some((root) => root.path !== '/' && isWithin(path, root.path));
}

function partsOf(uri: string): { readonly scheme: string; readonly path: string } {
  try {
    const { scheme, path } = URI.parse(uri);
    return { scheme, path: path.replace(/^\/[A-Z]:/, (drive) => drive.toLowerCase()) || '/' };
  } catch {
    return { scheme: 'file', path: uri };
  }
}
