import { DidChangeWatchedFilesNotification, FileChangeType } from 'vscode-languageserver';
import { LANGUAGES } from '../../documents/languages';
import { editsForMoves } from '../moves';
import type { Provider, Session } from '../session';

/** Folders count too, since renaming one renames the files in it. */
const EVERYTHING = { filters: [{ pattern: { glob: '**/*' } }] };

export const fileEvents: Provider = (session) => {
  const { connection, workspace } = session;
  connection.workspace.onWillRenameFiles(({ files }, token) => editsForMoves(session, files, token));
  connection.workspace.onDidCreateFiles(({ files }) => {
    for (const { uri } of files) workspace.noteWritten(uri);
  });
  connection.onDidChangeWatchedFiles(({ changes }) => {
    for (const { uri, type } of changes) {
      if (type === FileChangeType.Deleted) workspace.noteDeleted(uri);
      else workspace.noteWritten(uri);
    }
  });
  connection.workspace.onDidDeleteFiles(({ files }) => {
    for (const { uri } of files) workspace.noteDeleted(uri);
  });
  connection.workspace.onDidRenameFiles(({ files }) => {
    for (const { oldUri, newUri } of files) {
      workspace.noteDeleted(oldUri);
      workspace.noteWritten(newUri);
    }
  });
  return {
    workspace: {
      fileOperations: {
        didCreate: EVERYTHING,
        didDelete: EVERYTHING,
        willRename: EVERYTHING,
        didRename: EVERYTHING,
      },
      workspaceFolders: { supported: true, changeNotifications: true },
    },
  };
};

/** Asks for the events that can be asked for only after initialization. */
export function subscribeToFileEvents({ client, connection }: Session): void {
  const { didChangeWatchedFiles, workspaceFolders } = client.capabilities.workspace ?? {};
  if (didChangeWatchedFiles?.dynamicRegistration) {
    const inAnyCase = (name: string): string =>
      name.replace(/./g, (letter) => `[${letter}${letter.toUpperCase()}]`);
    const watchers = LANGUAGES.map((language) => ({ globPattern: `**/*.${inAnyCase(language)}` }));
    client.inBackground(() =>
      connection.client.register(DidChangeWatchedFilesNotification.type, { watchers }),
    );
  }
  if (workspaceFolders) {
    connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
      const kept = client.folders.filter((folder) => !removed.some(({ uri }) => uri === folder));
      client.folders = [...kept, ...added.map(({ uri }) => uri)];
    });
  }
}
