// The library lives in the bundle. An editor that opens only files gets read-only copies, in the user's cache.
import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { URI } from 'vscode-uri';
import type { LibraryCopies } from '../lsp/host';
import { LIBRARY, libraryPathOf } from '../project/library';
import { userCache } from './user-cache';

const READ_ONLY = 0o444;

let digest: string | undefined;

/** Each version of the library has a folder of its own. */
function folder(): string {
  digest ??= createHash('sha256')
    .update([...LIBRARY.values()].map(({ source }) => source.text).join('\0'))
    .digest('hex')
    .slice(0, 12);
  return join(userCache(), `library-${digest}`, 'std');
}

export const libraryCopies: LibraryCopies = {
  copyOf(libraryUri) {
    const name = libraryPathOf(libraryUri) ?? '';
    const text = LIBRARY.get(name)?.source.text;
    if (text === undefined) return undefined;
    try {
      const path = join(folder(), `${basename(name)}.gimel`);
      if (!fs.existsSync(path) || fs.readFileSync(path, 'utf8') !== text) {
        fs.mkdirSync(dirname(path), { recursive: true });
        fs.writeFileSync(`${path}.${process.pid}`, text, { mode: READ_ONLY });
        fs.renameSync(`${path}.${process.pid}`, path);
      }
      return URI.file(path).toString();
    } catch {
      return undefined;
    }
  },

  originalOf(uri) {
    const name = /\/std\/(\w+)\.gimel$/.exec(uri)?.[1];
    const isCopy = name !== undefined && uri === URI.file(join(folder(), `${name}.gimel`)).toString();
    return isCopy ? LIBRARY.get(`std/${name}`)?.uri : undefined;
  },
};
