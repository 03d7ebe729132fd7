// Turns the requests of folder-protocol.ts into calls on the served folder.
import type { IncomingMessage } from 'node:http';
import type { FolderQueries } from './folder-protocol';
import { Refusal } from './refusal';
import { LARGEST_FILE, tooLarge, type ServedFolder } from './served-folder';

export async function answerForFolder(
  folder: ServedFolder,
  operation: string,
  query: URLSearchParams,
  request: IncomingMessage,
): Promise<string | Buffer> {
  const required = (name: string): string => {
    const value = query.get(name);
    if (value === null) throw new Refusal('malformed', `the request has no ${name}`);
    return value;
  };
  const path = required('path');
  const body = await bodyOf(request);
  const operations: Record<keyof FolderQueries, () => string | Buffer | void> = {
    stat: () => JSON.stringify(folder.stat(path)),
    list: () => JSON.stringify(folder.list(path)),
    read: () => folder.read(path),
    write: () => folder.write(path, body, query.get('expected') ?? undefined),
    createFolder: () => folder.createFolder(path),
    rename: () => folder.rename(path, required('to'), query.get('overwrite') === 'true'),
    delete: () => folder.delete(path, query.get('recursive') === 'true'),
  };
  const perform = new Map(Object.entries(operations)).get(operation);
  if (!perform) throw new Refusal('malformed', 'there is no such operation');
  return perform() ?? '';
}

/** Throws if the connection breaks first, so that half a file is never saved. */
async function bodyOf(request: IncomingMessage): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size <= LARGEST_FILE) chunks.push(chunk);
  }
  if (size > LARGEST_FILE) throw tooLarge();
  return Buffer.concat(chunks);
}
