import * as vscode from 'vscode';
import type { ProtocolConnection } from 'vscode-languageclient';
import type { InitializationOptions } from '../../server/src/lsp/extensions';
import { identifierOf, LANGUAGES } from './editors';
import { serveFiles } from './files';

/** Starts the conversation with a server that is to run one document. Its handlers are in place by now. */
export async function introduce(
  connection: ProtocolConnection,
  document: vscode.TextDocument,
): Promise<void> {
  // What the program reads may have changes that are not saved.
  const unsaved = vscode.workspace.textDocuments.filter(
    (other) => other !== document && other.isDirty && LANGUAGES.includes(other.languageId),
  );
  const buffers = [...unsaved, document].map((buffer) => ({
    ...identifierOf(buffer),
    languageId: buffer.languageId,
    version: buffer.version,
    text: buffer.getText(),
  }));
  serveFiles(connection);
  connection.listen();

  const initializationOptions: InitializationOptions = {
    servesFiles: true,
    settings: { optimizations: { severity: 'off' } },
  };
  const rootUri = vscode.workspace.workspaceFolders?.[0]?.uri.toString() ?? null;
  await connection.sendRequest('initialize', {
    processId: null,
    rootUri,
    capabilities: {},
    initializationOptions,
  });
  for (const textDocument of buffers)
    await connection.sendNotification('textDocument/didOpen', { textDocument });
}
