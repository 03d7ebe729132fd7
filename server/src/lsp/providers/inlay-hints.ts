import { InlayHintKind } from 'vscode-languageserver';
import { toMarkup } from '../markup';
import type { Provider } from '../session';

export const inlayHints: Provider = (session) => {
  session.connection.languages.inlayHint.on(
    session.handler((file, { range }) =>
      file.document
        .inlayHints?.(file.spanOf(range), session.workspace.settings)
        .map(({ offset, label, markdown }) => ({
          position: file.buffer.positionAt(offset),
          label: label.trim(),
          kind: InlayHintKind.Type,
          paddingLeft: true,
          tooltip: markdown ? toMarkup(markdown, session.supports.hover?.contentFormat) : undefined,
        })),
    ),
  );
  return { inlayHintProvider: true };
};
