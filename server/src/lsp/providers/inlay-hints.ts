import { InlayHintKind } from 'vscode-languageserver';
import { asking } from '../../language-api/asking';
import { toTextEdits } from '../convert';
import { toMarkup } from '../markup';
import type { Provider } from '../session';

export const inlayHints: Provider = (session) => {
  session.connection.languages.inlayHint.on(
    session.stepwiseHandler(function* (file, { range }) {
      const hints = yield* asking(
        file.document,
        'inlayHints',
        file.spanOf(range),
        session.workspace.settings,
      );
      return hints?.map(({ offset, label, markdown, padding = 'left', edits }) => ({
        position: file.buffer.positionAt(offset),
        label: label.trim(),
        kind: InlayHintKind.Type,
        paddingLeft: padding === 'left',
        textEdits: edits && toTextEdits(file.buffer, edits),
        tooltip: markdown ? toMarkup(markdown, session.supports.hover?.contentFormat) : undefined,
      }));
    }),
  );
  return { inlayHintProvider: true };
};
