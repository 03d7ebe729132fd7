import { messageOf } from '../language-api/faults';
import type { Client } from './client';
import type { FileSystem } from './host';

const UNREACHABLE = { problem: 'it is not open, and the server cannot read files there' };

/** Reads `file:` URIs from the disk if there is one, and everything else through the client. */
export function reachableFiles(client: Client, disk: FileSystem | undefined): Required<FileSystem> {
  const remote: FileSystem = {
    async read(uri) {
      if (!client.options.servesFiles) return UNREACHABLE;
      try {
        return (await client.request('gimel/readFile', { uri })) ?? UNREACHABLE;
      } catch (thrown) {
        return { problem: messageOf(thrown) };
      }
    },
    list: async (uri) =>
      (client.options.servesFiles && (await client.request('gimel/listFiles', { uri }))) || [],
  };
  const holderOf = (uri: string): FileSystem => (disk && uri.startsWith('file:') ? disk : remote);
  return {
    read: (uri) => holderOf(uri).read(uri),
    list: (uri) => holderOf(uri).list(uri),
    watch: (uri, onChange) => holderOf(uri).watch?.(uri, onChange) ?? (() => undefined),
  };
}
