import * as vscode from 'vscode';
import type { ProtocolConnection } from 'vscode-languageclient';
import type {
  InitializationOptions,
  RunEnd,
  RunEntry,
  ServerRequests,
} from '../../server/src/lsp/extensions';
import { accepted, identifierOf, LANGUAGES, nameOf } from './editors';
import { answer, serveFiles } from './files';
import type { Platform } from './platform';

export interface RunListener {
  readonly traceLimit?: number;
  /** The program waits for it. */
  onEntries(entries: readonly RunEntry[]): Promise<void>;
  onInput?(line: string): void;
}

const CRASHED: RunEnd = {
  status: 'failed',
  message: 'The run ended abruptly. It may have used up the memory.',
};

/**
 * Runs one program at a time, each on a server of its own. So a program that never ends, or eats all memory,
 * cannot slow or kill the server that checks the files, and Stop always works at once.
 */
export class Runner implements vscode.Disposable {
  private current?: vscode.CancellationTokenSource;
  private readonly stopButton = vscode.window.createStatusBarItem(
    'gimel.stop',
    vscode.StatusBarAlignment.Left,
  );

  constructor(private readonly platform: Platform) {
    this.stopButton.name = 'Gimel: Stop';
    this.stopButton.command = 'gimel.stop';
    this.stopButton.backgroundColor = new vscode.ThemeColor('statusBarItem.warningBackground');
  }

  /** Stops the run before it. Throws `Refused` if the program cannot be run. */
  async run(document: vscode.TextDocument, listener: RunListener): Promise<RunEnd | { status: 'replaced' }> {
    this.stop();
    const own = (this.current = new vscode.CancellationTokenSource());
    const server = this.platform.startSpareServer();
    this.showRunning(nameOf(document));
    try {
      const end = await new Promise<ServerRequests['gimel/run'][1]>((resolve) => {
        own.token.onCancellationRequested(() => resolve({ status: 'stopped' }));
        server.connection.onClose(() => resolve(CRASHED));
        converse(server.connection, document, listener, own.token).then(resolve, () => resolve(CRASHED));
      });
      return this.current === own ? accepted(end) : { status: 'replaced' };
    } finally {
      own.cancel();
      server.connection.dispose();
      server.terminate();
      if (this.current === own) this.showRunning(undefined);
    }
  }

  stop(): void {
    this.current?.cancel();
  }

  dispose(): void {
    this.stop();
    this.stopButton.dispose();
  }

  private showRunning(name: string | undefined): void {
    void vscode.commands.executeCommand('setContext', 'gimel.isRunning', name !== undefined);
    if (name === undefined) return this.stopButton.hide();
    this.stopButton.text = `$(debug-stop) Stop ${name.replaceAll('$(', '\\$(')}`;
    this.stopButton.show();
  }
}

async function converse(
  connection: ProtocolConnection,
  document: vscode.TextDocument,
  listener: RunListener,
  token: vscode.CancellationToken,
): Promise<ServerRequests['gimel/run'][1]> {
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
  answer(connection, 'gimel/runOutput', ({ entries }) => listener.onEntries(entries).then(() => null));
  answer(connection, 'gimel/runInput', async ({ isText }) => {
    const line = await askForLine(nameOf(document), isText ?? false, token);
    if (line !== undefined) listener.onInput?.(line);
    return line ?? null;
  });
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
  const params: ServerRequests['gimel/run'][0] = {
    textDocument: identifierOf(document),
    runId: 'only',
    traceLimit: listener.traceLimit,
  };
  return connection.sendRequest('gimel/run', params);
}

const askForLine = (
  name: string,
  isText: boolean,
  token: vscode.CancellationToken,
): Thenable<string | undefined> =>
  vscode.window.showInputBox(
    {
      title: `${isText ? 'ReadLine' : 'Read'}, in ${name}`,
      prompt: `The program is waiting for ${isText ? 'a line of text' : 'a natural number'}.`,
      ignoreFocusOut: true,
      validateInput: (line) =>
        isText || /^\s*\d+\s*$/.test(line) ? undefined : 'Type a natural number, such as 42.',
    },
    token,
  );
