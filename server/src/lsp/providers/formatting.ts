import { toTextEdits } from '../convert';
import { unlessRefused } from '../errors';
import type { Provider } from '../session';

export const formatting: Provider = (session) => {
  session.connection.onDocumentFormatting(
    session.handler(({ document, buffer }) => toTextEdits(buffer, unlessRefused(document.format?.()) ?? [])),
  );
  return { documentFormattingProvider: true };
};
