import { spawn, type ChildProcess } from 'node:child_process';
import { extname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import * as lsp from 'vscode-languageserver/node';
import { ROOT } from '../scripts/support/paths';
import type { Server } from './server';

export const CAPABILITIES: lsp.ClientCapabilities = {
  textDocument: {
    publishDiagnostics: { versionSupport: true, relatedInformation: true },
    hover: { contentFormat: ['markdown'] },
    codeAction: {
      codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix', 'refactor', 'source'] } },
      dataSupport: true,
      resolveSupport: { properties: ['edit'] },
    },
  },
};

export function connectToGimel(): { child: ChildProcess; connection: lsp.ProtocolConnection } {
  const child = spawn(process.execPath, [join(ROOT, 'dist/gimel.js'), 'lsp', '--stdio'], {
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  return { child, connection: lsp.createProtocolConnection(child.stdout, child.stdin) };
}

export function startGimel(): Server {
  const { child, connection } = connectToGimel();
  let [uri, version] = ['', 0];
  let onErrors: ((count: number) => void) | undefined;
  connection.onNotification(lsp.PublishDiagnosticsNotification.type, (published) => {
    if (published.version === version)
      onErrors?.(published.diagnostics.filter(({ severity }) => severity === 1).length);
  });
  connection.listen();
  const errorsAfter = (sent: Promise<void>): Promise<number> =>
    new Promise((resolve, reject) => {
      onErrors = resolve;
      sent.catch(reject);
    });

  return {
    process: child,
    async open(path, text) {
      await connection.sendRequest(lsp.InitializeRequest.type, {
        processId: process.pid,
        rootUri: null,
        capabilities: CAPABILITIES,
      });
      await connection.sendNotification(lsp.InitializedNotification.type, {});
      uri = pathToFileURL(path).href;
      const textDocument = { uri, version: ++version, languageId: extname(path).slice(1), text };
      return errorsAfter(
        connection.sendNotification(lsp.DidOpenTextDocumentNotification.type, { textDocument }),
      );
    },
    edit({ line, character }, removed, text) {
      const range = { start: { line, character }, end: { line, character: character + removed } };
      const change = { textDocument: { uri, version: ++version }, contentChanges: [{ range, text }] };
      return errorsAfter(connection.sendNotification(lsp.DidChangeTextDocumentNotification.type, change));
    },
    hover: async (position) =>
      !!(await connection.sendRequest(lsp.HoverRequest.type, { textDocument: { uri }, position })),
    async completion(position) {
      const answer = await connection.sendRequest(lsp.CompletionRequest.type, {
        textDocument: { uri },
        position,
      });
      return !!(Array.isArray(answer) ? answer : answer?.items)?.length;
    },
    async codeActions(position) {
      const parameters = {
        textDocument: { uri },
        range: { start: position, end: position },
        context: { diagnostics: [] },
      };
      return !!(await connection.sendRequest(lsp.CodeActionRequest.type, parameters))?.length;
    },
  };
}
