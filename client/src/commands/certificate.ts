import { commands, Range } from 'vscode';
import { currentEditor, explained } from '../editors';
import type { Platform } from '../platform';
import type { Server } from '../server';
import { showTheorem } from '../theorems';
import type { FromWebview } from '../views/messages';
import type { Panel } from '../views/panel';
import { chooseCertificate } from './choose-certificate';
import { prove } from './prove';

export async function showCertificate(
  server: Server,
  panel: Panel,
  platform: Platform,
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
      else if (message.kind === 'open-link') await showTheorem(message.link);
    });
  await panel.show(
    `Certificate: ${chosen.law}`,
    { kind: 'certificate', html },
    { document, version },
    onMessage,
  );
}
