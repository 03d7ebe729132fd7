import { Uri, window, workspace, type QuickPickItem, type Range, type TextDocument } from 'vscode';
import { currentEditor, fromRange, identifierOf, nameOf, Refused, reveal, toPosition } from '../editors';
import type { Server } from '../server';

type Place = QuickPickItem & { readonly holder: TextDocument; readonly range: Range };

/** Lists the places, and shows each in the editor as the user moves over it. */
export async function explainEffect(server: Server): Promise<void> {
  const { document, selection } = currentEditor();
  const { title, places } = await server.ask('gimel/explainEffect', {
    textDocument: identifierOf(document),
    position: toPosition(selection.start),
  });
  if (places.length === 0) throw new Refused(title);
  const withoutIcons = (text: string): string => text.replaceAll('$(', '\\$(');
  const items = await Promise.all(
    places.map(async ({ range, text, uri }): Promise<Place> => {
      const holder = uri === undefined ? document : await workspace.openTextDocument(Uri.parse(uri));
      return {
        label: withoutIcons(text),
        description: withoutIcons(
          `line ${range.start.line + 1}${holder === document ? '' : ` of ${nameOf(holder)}`}`,
        ),
        detail: withoutIcons(holder.lineAt(range.start.line).text.trim()),
        holder,
        range: fromRange(range),
      };
    }),
  );
  const chosen = await window.showQuickPick(items, {
    title,
    placeHolder: 'Move to see each place, and press Enter to stay there',
    onDidSelectItem: (item) => reveal((item as Place).holder, (item as Place).range),
  });
  await reveal(chosen?.holder ?? document, chosen?.range ?? selection);
}
