import { commands, Range, window } from 'vscode';
import { currentEditor, identifierOf, toRange } from '../editors';
import type { Server } from '../server';
import type { Panel } from '../views/panel';

export async function showCertificate(server: Server, panel: Panel, at: unknown): Promise<void> {
  const { document, selection } = currentEditor();
  const { version } = document;
  const range = toRange(at instanceof Range ? at : selection);
  const offered = await server.ask('gimel/certificates', { textDocument: identifierOf(document), range });
  const items = offered.map(({ title, law, markdown }) => ({ label: law, detail: title, markdown }));
  const chosen =
    items.length === 1 ? items[0] : await window.showQuickPick(items, { title: 'Show which certificate?' });
  if (!chosen) return;
  const html = await commands.executeCommand<string>('markdown.api.render', chosen.markdown);
  await panel.show(`Certificate: ${chosen.label}`, { kind: 'certificate', html }, { document, version });
}
