import { ViewColumn, window, workspace } from 'vscode';
import type { GeneratedFormat } from '../../../server/src/language-api/results';
import { identifierOf, targetDocument } from '../editors';
import type { Server } from '../server';

/** The text opens unsaved, so no file is overwritten. */
export async function generate(server: Server, target: unknown, format: GeneratedFormat): Promise<void> {
  const { text } = await server.ask('gimel/generate', {
    textDocument: identifierOf(await targetDocument(target)),
    format,
  });
  const generated = await workspace.openTextDocument({ language: format, content: text });
  await window.showTextDocument(generated, ViewColumn.Beside);
}
