import { window, type QuickPickItem, type Range } from 'vscode';
import { currentEditor, fromRange, identifierOf, Refused, reveal, toPosition } from '../editors';
import type { Server } from '../server';

type Place = QuickPickItem & { readonly range: Range };

/** Lists the places, and shows each in the editor as the user moves over it. */
export async function explainEffect(server: Server): Promise<void> {
  const { document, selection } = currentEditor();
  const { title, places } = await server.ask('gimel/explainEffect', {
    textDocument: identifierOf(document),
    position: toPosition(selection.start),
  });
  if (places.length === 0) throw new Refused(title);
  const withoutIcons = (text: string): string => text.replaceAll('$(', '\\$(');
  const items = places.map(({ range, text }): Place => ({
    label: withoutIcons(text),
    description: `line ${range.start.line + 1}`,
    detail: withoutIcons(document.lineAt(range.start.line).text.trim()),
    range: fromRange(range),
  }));
  const chosen = await window.showQuickPick(items, {
    title,
    placeHolder: 'Move to see each place, and press Enter to stay there',
    onDidSelectItem: (item) => reveal(document, (item as Place).range),
  });
  await reveal(document, chosen?.range ?? selection);
}
