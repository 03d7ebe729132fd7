import { commands, Range, Uri, ViewColumn, window, workspace } from 'vscode';
import { currentEditor, explained } from '../editors';
import type { Platform } from '../platform';
import type { Server } from '../server';
import type { FromWebview } from '../views/messages';
import type { Panel } from '../views/panel';
import { chooseCertificate } from './choose-certificate';
import { prove } from './prove';

export async function showCertificate(
  server: Server,
  panel: Panel,
  platform: Platform,
  extension: Uri,
  at: unknown,
): Promise<void> {
  const { document, selection } = currentEditor();
  const { version } = document;
  const chosen = await chooseCertificate(
    server,
    document,
    at instanceof Range ? at : selection,
    'Show which certificate?',
  );
  if (!chosen) return;
  const html = await commands.executeCommand<string>('markdown.api.render', chosen.markdown);
  const onMessage = (message: FromWebview): Promise<void> =>
    explained(async () => {
      if (message.kind === 'prove') await prove(platform, chosen);
      else if (message.kind === 'follow') await showTheorem(extension, message.link);
    });
  await panel.show(
    `Certificate: ${chosen.law}`,
    { kind: 'certificate', html },
    { document, version },
    onMessage,
  );
}

/** An unsaved copy, since a browser cannot open the extension's own files. */
async function showTheorem(extension: Uri, link: string): Promise<void> {
  const [, path, name] = /^(proofs\/\w+\/\w+\.v)#(\w+)$/.exec(link) ?? [];
  if (!path) return;
  const content = new TextDecoder().decode(await workspace.fs.readFile(Uri.joinPath(extension, path)));
  const document =
    workspace.textDocuments.find((open) => open.getText() === content) ??
    (await workspace.openTextDocument({ content }));
  const line = document.lineAt(document.positionAt(content.search(new RegExp(`Theorem ${name}\\b`))));
  await window.showTextDocument(document, { viewColumn: ViewColumn.One, selection: line.range });
}
