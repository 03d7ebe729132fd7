import { toTextEdits } from '../convert';
import { unlessRefused } from '../errors';
import type { Provider } from '../session';

export const formatting: Provider = (session) => {
  session.connection.onDocumentFormatting(
    session.handler(({ document, source }) => toTextEdits(source, unlessRefused(document.format?.()) ?? [])),
  );
  return { documentFormattingProvider: true };
};
