import { DocumentHighlightKind } from 'vscode-languageserver';
import type { Provider } from '../session';

export const highlights: Provider = (session) => {
  session.connection.onDocumentHighlight(
    session.handler((file, { position }) =>
      file.document.occurrences?.(file.offsetAt(position)).map(({ span, isDefinition }) => ({
        range: file.rangeOf(span),
        kind: isDefinition ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
      })),
    ),
  );
  return { documentHighlightProvider: true };
};
