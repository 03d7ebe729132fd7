import { ViewColumn, window, workspace } from 'vscode';
import { identifierOf, targetDocument } from '../editors';
import type { Server } from '../server';

/** The module opens unsaved, so no file is overwritten. */
export async function generate(server: Server, target: unknown): Promise<void> {
  const { text } = await server.ask('gimel/generate', {
    textDocument: identifierOf(await targetDocument(target)),
  });
  const generated = await workspace.openTextDocument({ language: 'typescript', content: text });
  await window.showTextDocument(generated, ViewColumn.Beside);
}
