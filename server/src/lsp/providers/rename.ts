import type { CancellationToken, RenameParams, TextEdit, WorkspaceEdit } from 'vscode-languageserver';
import { asking } from '../../language-api/asking';
import { isRefusal, type SharedName } from '../../language-api/results';
import { toTextEdits } from '../convert';
import { unlessRefused } from '../errors';
import type { OpenFile } from '../open-file';
import type { Provider, Session } from '../session';
import { baseNameOf } from '../uris';
import { askUsers } from '../users';

export const rename: Provider = (session) => {
  session.connection.onPrepareRename(
    session.stepwiseHandler(function* (file, { position }) {
      const span = unlessRefused(yield* asking(file.document, 'prepareRename', file.offsetAt(position)));
      return span && file.rangeOf(span);
    }),
  );
  session.connection.onRenameRequest(
    session.handler(async (file, { position, newName }: RenameParams, token) => {
      const offset = file.offsetAt(position);
      const shared = file.document.sharedName?.(offset);
      if (shared) return renameShared(session, file, shared, newName, token);
      const edits = unlessRefused(
        await session.complete(file, token, asking(file.document, 'rename', offset, newName)),
      );
      return edits && session.complete(file, token, session.workspaceEdit(file, edits));
    }),
  );
  return { renameProvider: session.supports.rename?.prepareSupport ? { prepareProvider: true } : true };
};

/** In all the files that use it, or in none. */
async function renameShared(
  session: Session,
  origin: OpenFile,
  shared: SharedName,
  newName: string,
  token: CancellationToken,
): Promise<WorkspaceEdit> {
  const answers = await askUsers(session, origin, shared, token, ({ document }, name) =>
    asking(document, 'renameOf', name, newName),
  );
  const changes: Record<string, TextEdit[]> = {};
  for (const { file, answer = [] } of answers) {
    const isElsewhere = isRefusal(answer) && file !== origin;
    const edits = unlessRefused(
      isElsewhere ? { refused: `${baseNameOf(file.uri)}: ${answer.refused}` } : answer,
    );
    if (edits.length > 0) changes[file.uri] = toTextEdits(file.buffer, edits);
  }
  return session.versioned(changes);
}
