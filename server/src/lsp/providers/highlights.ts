import { DocumentHighlightKind } from 'vscode-languageserver';
import { asking } from '../../language-api/asking';
import type { Provider } from '../session';

export const highlights: Provider = (session) => {
  session.connection.onDocumentHighlight(
    session.stepwiseHandler(function* (file, { position }) {
      const found = yield* asking(file.document, 'occurrences', file.offsetAt(position));
      return found
        ?.filter(({ uri }) => uri === undefined)
        .map(({ span, isDefinition }) => ({
          range: file.rangeOf(span),
          kind: isDefinition ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
        }));
    }),
  );
  return { documentHighlightProvider: true };
};
