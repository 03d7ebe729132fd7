import type { Connection, ConnectionOptions, ServerCapabilities } from 'vscode-languageserver';
import { version } from '../../../package.json';
import { Client } from './client';
import type { Host } from './host';
import { Lifecycle } from './lifecycle';
import { certificates } from './providers/certificates';
import { codeActions } from './providers/code-actions';
import { codeLenses } from './providers/code-lenses';
import { commands } from './providers/commands';
import { completion } from './providers/completion';
import { configuration, subscribeToSettings } from './providers/configuration';
import { definition } from './providers/definition';
import { derivation } from './providers/derivation';
import { documentSymbols } from './providers/document-symbols';
import { explainEffect } from './providers/explain-effect';
import { fileEvents, subscribeToFileEvents } from './providers/file-events';
import { folding } from './providers/folding';
import { formatting } from './providers/formatting';
import { generate } from './providers/generate';
import { highlights } from './providers/highlights';
import { hover } from './providers/hover';
import { inlayHints } from './providers/inlay-hints';
import { library } from './providers/library';
import { references } from './providers/references';
import { rename } from './providers/rename';
import { run } from './providers/run';
import { selectionRanges } from './providers/selection-ranges';
import { semanticTokens } from './providers/semantic-tokens';
import { signatureHelp } from './providers/signature-help';
import { synchronization } from './providers/synchronization';
import { test } from './providers/test';
import { workspaceSymbols } from './providers/workspace-symbols';
import { Session, type Provider } from './session';
import { inTurns } from './slices';
import { Workspace } from './workspace';

const PROVIDERS: readonly Provider[] = [
  certificates,
  codeActions,
  codeLenses,
  completion,
  configuration,
  definition,
  derivation,
  documentSymbols,
  explainEffect,
  fileEvents,
  folding,
  formatting,
  generate,
  highlights,
  hover,
  inlayHints,
  library,
  references,
  rename,
  run,
  selectionRanges,
  semanticTokens,
  signatureHelp,
  synchronization,
  test,
  workspaceSymbols,
  // Last, since it announces the commands that the others have added.
  commands,
];

/** Serves the protocol on the connection that `connect` makes, in Node or in a browser. */
export function startServer(connect: (options: ConnectionOptions) => Connection, host: Host): Connection {
  const lifecycle = new Lifecycle();
  const connection = connect({ messageStrategy: lifecycle });
  lifecycle.answerOn(connection);
  connection.onInitialize((params) => {
    const session = new Session(
      new Workspace({ ...host, pause: inTurns(() => host.pause()) }, new Client(connection, params)),
    );
    const capabilities: ServerCapabilities = {};
    for (const provider of PROVIDERS) {
      const added = provider(session);
      Object.assign(capabilities, added, { workspace: { ...capabilities.workspace, ...added.workspace } });
    }
    connection.onInitialized(() => {
      subscribeToFileEvents(session);
      subscribeToSettings(session);
    });
    connection.onShutdown(() => {
      lifecycle.stage = 'shut down';
      session.workspace.dispose();
    });
    lifecycle.stage = 'serving';
    return { capabilities, serverInfo: { name: 'gimel', version } };
  });
  connection.listen();
  return connection;
}
