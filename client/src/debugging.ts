// F5, with no configuration. Each session has a server of its own, which speaks for the debugger.
import * as vscode from 'vscode';
import { DEBUG_MESSAGE } from '../../server/src/lsp/extensions';
import type { Platform, SpareServer } from './platform';
import { introduce } from './spare-server';

const TYPE = 'gimel';

export const registerDebugging = (platform: Platform): vscode.Disposable =>
  vscode.Disposable.from(
    vscode.debug.registerDebugConfigurationProvider(TYPE, { resolveDebugConfiguration: completed }),
    vscode.debug.registerDebugAdapterDescriptorFactory(TYPE, {
      async createDebugAdapterDescriptor({ configuration }) {
        const program = String(configuration.program);
        const document = await vscode.workspace.openTextDocument(
          /^[a-z][\w+.-]+:/i.test(program) ? vscode.Uri.parse(program) : vscode.Uri.file(program),
        );
        const tunnel = new Tunnel(platform.startSpareServer());
        await introduce(tunnel.server.connection, document);
        return new vscode.DebugAdapterInlineImplementation(tunnel);
      },
    }),
  );

/** Without a program it is the current file. With no breakpoint to stop at, the run stops at its start. */
function completed(_: unknown, given: vscode.DebugConfiguration): vscode.DebugConfiguration | undefined {
  if (given.program) return given;
  const document = vscode.window.activeTextEditor?.document;
  if (!document || !['gimel', 'alef'].includes(document.languageId)) {
    void vscode.window.showInformationMessage('Open a .gimel or .alef file to debug it.');
    return undefined;
  }
  const { uri } = document;
  const stopOnEntry = !vscode.debug.breakpoints.some(({ enabled }) => enabled);
  return {
    stopOnEntry,
    ...given,
    type: TYPE,
    request: 'launch',
    name: given.name ?? 'Gimel',
    program: uri.scheme === 'file' ? uri.fsPath : uri.toString(),
  };
}

class Tunnel implements vscode.DebugAdapter {
  private readonly received = new vscode.EventEmitter<vscode.DebugProtocolMessage>();
  readonly onDidSendMessage = this.received.event;

  constructor(readonly server: SpareServer) {
    server.connection.onNotification(DEBUG_MESSAGE, (message: vscode.DebugProtocolMessage) =>
      this.received.fire(message),
    );
    server.connection.onClose(() => this.received.fire({ seq: 0, type: 'event', event: 'terminated' }));
  }

  handleMessage(message: vscode.DebugProtocolMessage): void {
    void this.server.connection.sendNotification(DEBUG_MESSAGE, message);
  }

  dispose(): void {
    this.server.connection.dispose();
    this.server.terminate();
    this.received.dispose();
  }
}
