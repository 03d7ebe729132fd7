import { unwatchFile, watchFile } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import { URI } from 'vscode-uri';
import { LANGUAGES, openDocument } from '../documents/languages';
import type { Host } from '../lsp/host';
import { readLinkedFile } from './files';
import { sourceFilesIn } from './folders';

const POLL_MS = 300;

const pathOf = (uri: string): string => URI.parse(uri).fsPath;

export const nodeHost: Host = {
  openDocument,
  pause: () => setImmediate(),
  disk: {
    read(uri) {
      const found = readLinkedFile(pathOf(uri));
      return Promise.resolve('source' in found ? { text: found.source.text, realUri: found.realUri } : found);
    },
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
