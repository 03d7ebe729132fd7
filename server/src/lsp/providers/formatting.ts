import type { TextEdit } from 'vscode-languageserver';
import { asking } from '../../language-api/asking';
import type { Span } from '../../trusted/text/span';
import { flatMapping, type Work } from '../../trusted/work';
import { toTextEdits } from '../convert';
import { unlessRefused } from '../errors';
import type { OpenFile } from '../open-file';
import type { Provider } from '../session';

export const formatting: Provider = (session) => {
  const { connection, workspace } = session;
  connection.onDocumentFormatting(session.stepwiseHandler((file) => formatted(file)));
  connection.onDocumentRangeFormatting(
    session.stepwiseHandler((file, { range }) => formatted(file, file.spanOf(range))),
  );
  connection.onDocumentOnTypeFormatting(({ textDocument, position }) => {
    const file = workspace.file(textDocument.uri);
    return file && toTextEdits(file.buffer, file.document.afterTyping?.(file.offsetAt(position)) ?? []);
  });
  return {
    documentFormattingProvider: true,
    documentRangeFormattingProvider: true,
    // The last letter of `else`.
    documentOnTypeFormattingProvider: { firstTriggerCharacter: 'e' },
  };
};

function* formatted({ document, buffer }: OpenFile, range?: Span): Work<TextEdit[]> {
  const edits = unlessRefused(yield* asking(document, 'format', range)) ?? [];
  return yield* flatMapping(edits, (edit) => toTextEdits(buffer, [edit]));
}
