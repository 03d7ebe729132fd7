import type { CancellationToken, FileRename, TextEdit, WorkspaceEdit } from 'vscode-languageserver';
import { toTextEdits } from './convert';
import type { Session } from './session';
import { isWithin, keyOf } from './uris';

/** The edits to make before files or folders move, so that each import still leads to its module. */
export async function editsForMoves(
  session: Session,
  moves: readonly FileRename[],
  token: CancellationToken,
): Promise<WorkspaceEdit | null> {
  const { workspace } = session;
  const keys = moves.map(
    ({ oldUri, newUri }) => [oldUri, newUri].map((uri) => keyOf(uri).replace(/\/$/, '')) as [string, string],
  );
  const moved = (uri: string): string => {
    const [from = '', to = ''] = keys.find(([from]) => isWithin(uri, from)) ?? [];
    return to + uri.slice(from.length);
  };
  const changes: Record<string, TextEdit[]> = {};
  for (const key of new Set([...(await workspace.allKeys()), ...keys.map(([from]) => from)])) {
    await session.pause(token);
    const file = workspace.file(key) ?? (await workspace.glanceAt(key));
    const edits = file?.document.afterMove?.(moved) ?? [];
    if (file && edits.length > 0) changes[file.uri] = toTextEdits(file.buffer, edits);
  }
  return Object.keys(changes).length > 0 ? session.versioned(changes) : null;
}
