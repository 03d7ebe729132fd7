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
  // Imports count from where a file really is. Moving a link moves only that, and not what it leads to.
  const placeOf = (uri: string): string => {
    const key = keyOf(uri).replace(/\/$/, '');
    const slash = key.lastIndexOf('/');
    return workspace.realKeyOf(key.slice(0, slash + 1)).replace(/\/$/, '') + key.slice(slash);
  };
  const places = moves.map(({ oldUri, newUri }) => ({ from: placeOf(oldUri), to: placeOf(newUri) }));
  const newPlaceOf = (uri: string): string | undefined => {
    const move = places.find(({ from }) => isWithin(uri, from));
    return move && move.to + uri.slice(move.from.length);
  };
  const moved = (uri: string): string => newPlaceOf(uri) ?? newPlaceOf(workspace.realKeyOf(uri)) ?? uri;
  const keys = [...(await workspace.allKeys()), ...moves.map(({ oldUri }) => keyOf(oldUri))];
  const edited = new Set<string>();
  const changes: Record<string, TextEdit[]> = {};
  for (const key of keys) {
    const real = workspace.realKeyOf(key);
    if (edited.has(real)) continue;
    edited.add(real);
    await session.pause(token);
    const file = workspace.file(key) ?? (await workspace.glanceAt(key));
    const edits = file?.document.afterMove?.(moved) ?? [];
    if (file && edits.length > 0) changes[file.uri] = toTextEdits(file.buffer, edits);
  }
  return Object.keys(changes).length > 0 ? session.versioned(changes) : null;
}
