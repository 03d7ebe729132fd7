import { URI, Utils } from 'vscode-uri';

/** One spelling for each file: clients differ in percent-encoding and in the case of drive letters. */
export function keyOf(uri: string): string {
  try {
    return URI.parse(uri).toString();
  } catch {
    return uri;
  }
}

/** Whether the file with one key is the other, or is inside that folder. */
export const isWithin = (key: string, outer: string): boolean =>
  key === outer || key.startsWith(outer.endsWith('/') ? outer : `${outer}/`);

/** The key of the file that `path` names in the document at `from`. An untitled one counts as in `folder`. */
export function resolveLink(from: string, path: string, folder: string | undefined): string | undefined {
  const origin = URI.parse(from);
  const portable = path.replaceAll('\\', '/').replace(/^(?=[a-z]:\/)/i, '/');
  if (origin.path.startsWith('/')) {
    const base = Utils.dirname(origin).with({ query: '', fragment: '' });
    return Utils.resolvePath(base, portable).toString();
  }
  if (folder !== undefined) return Utils.resolvePath(URI.parse(folder), portable).toString();
  return portable.startsWith('/') ? URI.file(portable).toString() : undefined;
}

export const baseNameOf = (uri: string): string => {
  const name = uri.replace(/[?#].*/, '').replace(/.*[/:]/, '');
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
};
