import { commands, Uri } from 'vscode';

export async function openTutorial(extension: Uri): Promise<void> {
  await commands.executeCommand('markdown.showPreviewToSide', Uri.joinPath(extension, 'docs/tutorial.md'));
}
