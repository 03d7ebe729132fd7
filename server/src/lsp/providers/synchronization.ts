import { TextDocumentSyncKind } from 'vscode-languageserver';
import type { Provider } from '../session';

export const synchronization: Provider = ({ connection, workspace }) => {
  connection.onDidOpenTextDocument(({ textDocument }) => workspace.open(textDocument));
  connection.onDidChangeTextDocument((params) => workspace.change(params));
  connection.onDidCloseTextDocument(({ textDocument }) => workspace.close(textDocument.uri));
  return {
    positionEncoding: 'utf-16',
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
  };
};
