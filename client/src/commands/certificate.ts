import { commands, Range, Uri, window, workspace, type Disposable } from 'vscode';
import { currentEditor, identifierOf, toRange } from '../editors';
import type { Server } from '../server';

const SCHEME = 'gimel-certificate';

/** Shows the certificate of an offered optimization in the Markdown preview. */
export class Certificates implements Disposable {
  private readonly texts = new Map<string, string>();
  private readonly registration = workspace.registerTextDocumentContentProvider(SCHEME, {
    provideTextDocumentContent: ({ path }) =>
      this.texts.get(path) ?? 'Ask for this certificate again to see it.',
  });

  constructor(private readonly server: Server) {}

  async show(at: unknown): Promise<void> {
    const { document, selection } = currentEditor();
    const range = toRange(at instanceof Range ? at : selection);
    const offered = await this.server.ask('gimel/certificates', {
      textDocument: identifierOf(document),
      range,
    });
    const items = offered.map(({ title, law, markdown }) => ({ label: law, detail: title, markdown }));
    const chosen =
      items.length === 1 ? items[0] : await window.showQuickPick(items, { title: 'Show which certificate?' });
    if (!chosen) return;
    // A new path each time, because the editor keeps the text of an old one.
    const uri = Uri.from({ scheme: SCHEME, path: `/${Date.now()}/${chosen.label}.md` });
    this.texts.set(uri.path, chosen.markdown);
    await commands.executeCommand('markdown.showPreviewToSide', uri);
  }

  dispose(): void {
    this.registration.dispose();
  }
}
