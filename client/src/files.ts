import { FileSystemError, FileType, Uri, workspace } from 'vscode';
import { messageOf } from '../../server/src/language-api/faults';
import type { ClientRequests } from '../../server/src/lsp/extensions';
import type { FileContent } from '../../server/src/lsp/host';
import { decode } from '../../server/src/text/encoding';
import { LANGUAGES } from './editors';

export interface Requestable {
  onRequest(method: string, handler: (params: never) => unknown): unknown;
}

/** Answers one of the server's own requests. */
export function answer<Method extends keyof ClientRequests>(
  connection: Requestable,
  method: Method,
  handler: (params: ClientRequests[Method][0]) => PromiseLike<ClientRequests[Method][1]>,
): void {
  connection.onRequest(method, handler);
}

/** Lets a server see the files that only the editor can reach: all of them, on the web. */
export function serveFiles(connection: Requestable): void {
  answer(connection, 'gimel/readFile', ({ uri }) => read(Uri.parse(uri)));
  answer(connection, 'gimel/listFiles', ({ uri }) => list(Uri.parse(uri)));
}

async function read(uri: Uri): Promise<FileContent> {
  try {
    const { text, problem } = decode(await workspace.fs.readFile(uri));
    return problem ? { problem: problem.message } : { text };
  } catch (thrown) {
    const isMissing = thrown instanceof FileSystemError && thrown.code === 'FileNotFound';
    return { problem: isMissing ? 'no such file or directory' : messageOf(thrown) };
  }
}

/** `workspace.findFiles` would need a search provider, which many file systems lack. */
export async function list(folder: Uri): Promise<string[]> {
  const entries = await workspace.fs.readDirectory(folder).then(undefined, () => []);
  const found: string[][] = [];
  for (const [name, type] of entries) {
    if (name.startsWith('.') || name === 'node_modules') continue;
    const uri = Uri.joinPath(folder, name);
    if (type === FileType.Directory) found.push(await list(uri));
    else if (LANGUAGES.some((language) => name.toLowerCase().endsWith(`.${language}`)))
      found.push([uri.toString()]);
  }
  return found.flat();
}
