import { InlayHintKind, MarkupKind } from 'vscode-languageserver';
import { toTextEdits } from '../convert';
import type { Provider } from '../session';

export const inlayHints: Provider = (session) => {
  session.connection.languages.inlayHint.on(
    session.handler((file, { range }) =>
      file.document
        .inlayHints?.(file.spanOf(range), session.workspace.settings)
        .map(({ offset, label, markdown, padding = 'left', edits }) => ({
          position: file.source.positionAt(offset),
          label: label.trim(),
          kind: InlayHintKind.Type,
          paddingLeft: padding === 'left',
          paddingRight: padding === 'right',
          textEdits: edits && toTextEdits(file.source, edits),
          tooltip: markdown ? { kind: MarkupKind.Markdown, value: markdown } : undefined,
        })),
    ),
  );
  return { inlayHintProvider: true };
};
