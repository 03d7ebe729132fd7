import { Range, Uri, ViewColumn, window, workspace } from 'vscode';

/** Opens an unsaved copy, which the user is free to break. */
export async function openExample(extension: Uri): Promise<void> {
  const bytes = await workspace.fs.readFile(Uri.joinPath(extension, 'examples/01-first-steps.gimel'));
  const document = await workspace.openTextDocument({
    language: 'gimel',
    content: new TextDecoder().decode(bytes),
  });
  // The walkthrough's last step shows the derivation at the cursor.
  const cursor = document.positionAt(document.getText().indexOf('shout text = '));
  const selection = new Range(cursor, cursor);
  await window.showTextDocument(document, { viewColumn: ViewColumn.Beside, selection });
}
