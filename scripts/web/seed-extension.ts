// A second, tiny extension for the embedded editor: it copies the served files into the in-memory workspace.
import { commands, Uri, workspace, type ExtensionContext } from 'vscode';

export interface Seed {
  /** Base64, by relative path. */
  readonly files: Record<string, string>;
  readonly open?: string;
}

export async function activate({ extensionUri }: ExtensionContext): Promise<void> {
  const folder = workspace.workspaceFolders?.[0]?.uri;
  if (!folder) return;
  const response = await fetch(Uri.joinPath(extensionUri, 'seed.json').toString(true));
  const { files, open } = (await response.json()) as Seed;
  await workspace.fs.createDirectory(folder);
  for (const [path, content] of Object.entries(files)) {
    const bytes = Uint8Array.from(atob(content), (byte) => byte.charCodeAt(0));
    await workspace.fs.writeFile(Uri.joinPath(folder, path), bytes);
  }
  await commands.executeCommand('workbench.files.action.refreshFilesExplorer');
  if (open) await commands.executeCommand('vscode.open', Uri.joinPath(folder, open), { preview: false });
}
