import { Uri, ViewColumn, window, workspace } from 'vscode';

/** Opens an unsaved copy, which the user is free to break. */
export async function openExample(extension: Uri): Promise<void> {
  const bytes = await workspace.fs.readFile(Uri.joinPath(extension, 'examples/01-first-steps.alef'));
  const document = await workspace.openTextDocument({
    language: 'alef',
    content: new TextDecoder().decode(bytes),
  });
  await window.showTextDocument(document, ViewColumn.Beside);
}
