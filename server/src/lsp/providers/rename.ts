import { asking } from '../../language-api/asking';
import { unlessRefused } from '../errors';
import type { Provider } from '../session';

export const rename: Provider = (session) => {
  session.connection.onPrepareRename(
    session.stepwiseHandler(function* (file, { position }) {
      const span = unlessRefused(yield* asking(file.document, 'prepareRename', file.offsetAt(position)));
      return span && file.rangeOf(span);
    }),
  );
  session.connection.onRenameRequest(
    session.stepwiseHandler(function* (file, { position, newName }) {
      const edits = unlessRefused(yield* asking(file.document, 'rename', file.offsetAt(position), newName));
      return edits && (yield* session.workspaceEdit(file, edits));
    }),
  );
  return { renameProvider: session.supports.rename?.prepareSupport ? { prepareProvider: true } : true };
};
