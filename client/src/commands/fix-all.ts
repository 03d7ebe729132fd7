import {
  CancellationTokenSource,
  ProgressLocation,
  window,
  workspace,
  type CancellationToken,
  type TextDocument,
} from 'vscode';
import {
  CodeActionRequest,
  CodeActionResolveRequest,
  LSPErrorCodes,
  ResponseError,
  type CodeAction,
} from 'vscode-languageclient';
import { currentEditor, identifierOf, Refused } from '../editors';
import type { Server } from '../server';

const PROGRESS_AFTER_MS = 300;

export async function fixAll(server: Server): Promise<void> {
  const { document } = currentEditor();
  const { version } = document;
  const stop = new CancellationTokenSource();
  const outcome = resolvedFor(server, document, stop.token).then(
    (action) => ({ action }),
    (thrown: unknown) => ({ thrown }),
  );
  const timer = setTimeout(() => showProgress(outcome, stop), PROGRESS_AFTER_MS);
  const answer = await outcome;
  clearTimeout(timer);

  const action = 'action' in answer ? answer.action : undefined;
  const edit = await server.client.protocol2CodeConverter.asWorkspaceEdit(action?.edit);
  if (stop.token.isCancellationRequested) return;
  if (document.version !== version) throw new Refused('The file changed meanwhile, so nothing was applied.');
  if ('thrown' in answer) throw answer.thrown;
  if (!edit)
    throw new Refused(
      'No optimization applies. None does in a declaration that has an error or a hole, relies on one, or is used by one with an error.',
    );
  const { summary } = (action?.data ?? {}) as { summary?: string };
  if ((await workspace.applyEdit(edit)) && summary) void window.showInformationMessage(summary);
}

/** It asks the server itself, since VS Code's command for code actions cannot be cancelled. */
async function resolvedFor(
  { client }: Server,
  document: TextDocument,
  token: CancellationToken,
): Promise<CodeAction | undefined> {
  const start = { line: 0, character: 0 };
  const params = {
    textDocument: identifierOf(document),
    range: { start, end: start },
    context: { diagnostics: [], only: ['source.fixAll.gimel'] },
  };
  const [action] = (await client.sendRequest(CodeActionRequest.type, params, token)) ?? [];
  if (!action || !('kind' in action)) return undefined;
  try {
    return await client.sendRequest(CodeActionResolveRequest.type, action, token);
  } catch (thrown) {
    // The kernel confirmed none of them.
    if (thrown instanceof ResponseError && thrown.code === LSPErrorCodes.RequestFailed) return undefined;
    throw thrown;
  }
}

function showProgress(work: Promise<unknown>, stop: CancellationTokenSource): void {
  const options = {
    location: ProgressLocation.Notification,
    title: 'Applying all optimizations',
    cancellable: true,
  };
  void window.withProgress(options, (_progress, token) => {
    token.onCancellationRequested(() => stop.cancel());
    return work;
  });
}
