import { ProgressLocation, window } from 'vscode';
import { asPlainNotice, identifierOf, nameOf, targetDocument } from '../editors';
import type { Server } from '../server';

/** The server puts the failures among the file's diagnostics. */
export async function runTests(server: Server, target: unknown): Promise<void> {
  const document = await targetDocument(target);
  const { hasPassed, summary } = await window.withProgress(
    { location: ProgressLocation.Window, title: `Testing ${nameOf(document)}` },
    () => server.ask('gimel/test', { textDocument: identifierOf(document) }),
  );
  if (hasPassed) void window.showInformationMessage(asPlainNotice(summary));
  else void window.showWarningMessage(asPlainNotice(summary));
}
