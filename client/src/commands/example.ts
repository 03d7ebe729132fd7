import { Range, Uri, ViewColumn, window, workspace } from 'vscode';

/** Opens an unsaved copy, which the user is free to break. */
export async function openExample(extension: Uri): Promise<void> {
  const bytes = await workspace.fs.readFile(Uri.joinPath(extension, 'examples/01-first-steps.alef'));
  const document = await workspace.openTextDocument({
    language: 'alef',
    content: new TextDecoder().decode(bytes),
  });
  // The walkthrough's last step shows the derivation at the cursor.
  const cursor = document.positionAt(document.getText().indexOf('announce = '));
  const selection = new Range(cursor, cursor);
  await window.showTextDocument(document, { viewColumn: ViewColumn.Beside, selection });
}
