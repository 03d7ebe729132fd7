import { statSync, unwatchFile, watchFile } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import { URI } from 'vscode-uri';
import { LANGUAGES, newDocuments } from '../documents/languages';
import type { FileContent, Host } from '../lsp/host';
import { readLinkedFile, realUriOf } from './files';
import { sourceFilesIn } from './folders';
import { libraryCopies } from './library-copies';

const POLL_MS = 300;

const pathOf = (uri: string): string => URI.parse(uri).fsPath;

/** A file that is newer may be written again within one tick of its clock. */
const SETTLED_MS = 2000;
const MOST_KNOWN = 5000;
const known = new Map<
  string,
  { readonly path: string; readonly stamp: string; readonly content: FileContent }
>();

function stampOf(path: string): string | undefined {
  try {
    const { dev, ino, size, mtimeMs, ctimeMs } = statSync(path);
    return Date.now() - ctimeMs > SETTLED_MS ? [dev, ino, size, mtimeMs, ctimeMs].join() : undefined;
  } catch {
    return undefined;
  }
}

/** Each keystroke asks for all that its file imports, so a file that has not changed costs only a `stat`. */
function readUnlessKnown(uri: string): FileContent {
  const last = known.get(uri);
  const path = last?.path ?? pathOf(uri);
  const stamp = stampOf(path);
  if (last && last.stamp === stamp) return last.content;
  const found = readLinkedFile(path);
  const content = 'source' in found ? { text: found.source.text, realUri: found.realUri } : found;
  if (known.size >= MOST_KNOWN) known.clear();
  // Where a link leads may change while the file does not.
  if (stamp !== undefined && 'text' in content && content.realUri === uri)
    known.set(uri, { path, stamp, content });
  return content;
}

export const nodeHost: Host = {
  newDocuments,
  libraryCopies,
  pause: () => setImmediate(),
  disk: {
    read: (uri) => Promise.resolve(readUnlessKnown(uri)),
    realUriOf: (uri) => realUriOf(pathOf(uri)),
    async list(folder) {
      const paths = await sourceFilesIn(pathOf(folder), LANGUAGES, () => undefined);
      return paths.map((path) => URI.file(path).toString());
    },
    // Polling sees a file that is missing now, is replaced by a rename, or is on a network drive.
    watch(uri, onChange) {
      const path = pathOf(uri);
      if (path.includes('\0')) return () => undefined;
      watchFile(path, { interval: POLL_MS, persistent: false }, onChange);
      // The first poll may already see a change that came after the read, and would never report it.
      const recheck = setTimeout(onChange, POLL_MS).unref();
      return () => {
        clearTimeout(recheck);
        unwatchFile(path, onChange);
      };
    },
  },
};
