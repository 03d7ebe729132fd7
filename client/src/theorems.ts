// The proofs that ship with the extension, as read-only documents. A browser could not open the files themselves.
import { Uri, ViewColumn, window, workspace, type Disposable } from 'vscode';

const SCHEME = 'gimel-proofs';
const PROOF_FILE = /^\/proofs\/\w+\/\w+\.v$/;

export const serveProofs = (extension: Uri): Disposable =>
  workspace.registerTextDocumentContentProvider(SCHEME, {
    provideTextDocumentContent: async ({ path }) =>
      PROOF_FILE.test(path)
        ? new TextDecoder().decode(await workspace.fs.readFile(Uri.joinPath(extension, path)))
        : undefined,
  });

/** As in `proofs/Laws/Unused.v#failure`. */
export async function showTheorem(link: string): Promise<void> {
  const [path, name] = link.split('#');
  const document = await workspace.openTextDocument(Uri.from({ scheme: SCHEME, path: `/${path}` }));
  const { range } = document.lineAt(document.positionAt(document.getText().indexOf(`Theorem ${name} `)));
  await window.showTextDocument(document, { viewColumn: ViewColumn.One, selection: range });
}
