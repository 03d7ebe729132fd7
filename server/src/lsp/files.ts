import { messageOf } from '../language-api/faults';
import type { Client } from './client';
import type { FileContent, FileSystem } from './host';
import { isWithin } from './uris';

const UNREACHABLE = { problem: 'it is not open, and the server cannot read files there' };

/** For how long the client's answer is believed without notice of a change. Typing then need not wait for it. */
const BELIEVED_MS = 1500;

export interface ReachableFiles extends Required<FileSystem> {
  /** The file, or anything in the folder, may have changed. */
  forget(key: string): void;
}

/** Reads `file:` URIs from the disk if there is one, and everything else through the client. */
export function reachableFiles(client: Client, disk: FileSystem | undefined): ReachableFiles {
  const recent = new Map<string, { readonly at: number; readonly content: Promise<FileContent> }>();
  async function ask(uri: string): Promise<FileContent> {
    if (!client.options.servesFiles) return UNREACHABLE;
    try {
      return (await client.request('gimel/readFile', { uri })) ?? UNREACHABLE;
    } catch (thrown) {
      return { problem: messageOf(thrown) };
    }
  }
  const remote: FileSystem = {
    read(uri) {
      let known = recent.get(uri);
      if (!known || performance.now() - known.at > BELIEVED_MS)
        recent.set(uri, (known = { at: performance.now(), content: ask(uri) }));
      return known.content;
    },
    list: async (uri) =>
      (client.options.servesFiles && (await client.request('gimel/listFiles', { uri }))) || [],
  };
  const holderOf = (uri: string): FileSystem => (disk && uri.startsWith('file:') ? disk : remote);
  return {
    read: (uri) => holderOf(uri).read(uri),
    list: (uri) => holderOf(uri).list(uri),
    realUriOf: (uri) => holderOf(uri).realUriOf?.(uri) ?? uri,
    forget(key) {
      for (const uri of recent.keys()) if (isWithin(uri, key)) recent.delete(uri);
    },
    watch: (uri, onChange) => holderOf(uri).watch?.(uri, onChange) ?? (() => undefined),
  };
}
