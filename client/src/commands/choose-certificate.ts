import { window, type Range, type TextDocument } from 'vscode';
import type { Certificate } from '../../../server/src/lsp/extensions';
import { identifierOf, toRange } from '../editors';
import type { Server } from '../server';

/** That of an optimization in a range. Of several, the user chooses. Throws `Refused` if there is none. */
export async function chooseCertificate(
  server: Server,
  document: TextDocument,
  range: Range,
  question: string,
): Promise<Certificate | undefined> {
  const offered = await server.ask('gimel/certificates', {
    textDocument: identifierOf(document),
    range: toRange(range),
  });
  const items = offered.map((certificate) => ({
    label: certificate.law,
    detail: certificate.title,
    certificate,
  }));
  return (items.length === 1 ? items[0] : await window.showQuickPick(items, { title: question }))
    ?.certificate;
}
