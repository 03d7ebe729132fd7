import { unlessRefused } from '../errors';
import type { Provider } from '../session';

export const rename: Provider = (session) => {
  session.connection.onPrepareRename(
    session.handler((file, { position }) => {
      const span = unlessRefused(file.document.prepareRename?.(file.offsetAt(position)));
      return span && file.rangeOf(span);
    }),
  );
  session.connection.onRenameRequest(
    session.handler((file, { position, newName }) => {
      const edits = unlessRefused(file.document.rename?.(file.offsetAt(position), newName));
      return edits && session.workspaceEdit(file, edits);
    }),
  );
  return { renameProvider: session.supports.rename?.prepareSupport ? { prepareProvider: true } : true };
};
