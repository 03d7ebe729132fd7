import { asking } from '../../language-api/asking';
import { flatMapping } from '../../trusted/work';
import { toTextEdits } from '../convert';
import { unlessRefused } from '../errors';
import type { Provider } from '../session';

export const formatting: Provider = (session) => {
  session.connection.onDocumentFormatting(
    session.stepwiseHandler(function* ({ document, buffer }) {
      const edits = unlessRefused(yield* asking(document, 'format')) ?? [];
      return yield* flatMapping(edits, (edit) => toTextEdits(buffer, [edit]));
    }),
  );
  return { documentFormattingProvider: true };
};
