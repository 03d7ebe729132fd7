import * as vscode from 'vscode';
import { columnBeside, fromRange, reveal } from '../editors';
import { toLatex } from './latex';
import type { FromWebview, ToWebview, View } from './messages';

/** The text that a view was made from. */
interface Origin {
  readonly document: vscode.TextDocument;
  readonly version: number;
}

type Listener = (message: FromWebview) => Promise<void>;

/** A webview next to the editor, which each new view reuses. */
export class Panel implements vscode.Disposable {
  private panel?: vscode.WebviewPanel;
  private shown?: { readonly view: View; readonly origin: Origin; readonly listener?: Listener };
  private readonly onEdit = vscode.workspace.onDidChangeTextDocument(({ document }) => {
    if (document === this.shown?.origin.document && !this.owner) this.sayIfOutdated();
  });

  constructor(
    private readonly extension: vscode.Uri,
    private readonly viewType: string,
    private readonly side: 'beside' | 'below',
    /** Without it, an edit marks the view as outdated at once. */
    private readonly owner?: { follow(isOn: boolean): void },
  ) {}

  async show(title: string, view: View, origin: Origin, listener?: Listener): Promise<void> {
    const html = await pageOf(this.extension);
    const viewColumn = this.panel ? undefined : await makeRoom(this.side, origin.document);
    this.shown = { view, origin, listener };
    if (this.panel) {
      this.panel.title = title;
      this.panel.reveal(undefined, true);
      this.sendView();
      return;
    }
    const panel = (this.panel = vscode.window.createWebviewPanel(
      this.viewType,
      title,
      { viewColumn: viewColumn ?? vscode.ViewColumn.Beside, preserveFocus: true },
      { enableScripts: true, enableFindWidget: true, retainContextWhenHidden: true, localResourceRoots: [] },
    ));
    panel.onDidDispose(() => (this.panel = this.shown = undefined));
    panel.webview.onDidReceiveMessage((message: FromWebview) => this.receive(message));
    panel.webview.html = html;
  }

  get isOpen(): boolean {
    return this.panel !== undefined;
  }

  /** As `show`, but it neither opens the panel nor brings it forward. */
  update(title: string, view: View, origin: Origin): void {
    if (!this.panel) return;
    [this.shown, this.panel.title] = [{ view, origin }, title];
    this.sendView();
  }

  dispose(): void {
    this.onEdit.dispose();
    this.panel?.dispose();
  }

  private async receive(message: FromWebview): Promise<void> {
    if (!this.shown) return;
    const { origin, listener } = this.shown;
    if (message.kind === 'ready') this.sendView();
    else if (message.kind === 'reveal') {
      if (origin.document.version === origin.version) await reveal(origin.document, fromRange(message.range));
    } else if (message.kind === 'follow') this.owner?.follow(message.isOn);
    else if (message.kind === 'copy-latex') {
      await vscode.env.clipboard.writeText(toLatex(message.root));
      vscode.window.setStatusBarMessage('Copied the derivation as LaTeX', 4000);
    } else await listener?.(message);
  }

  private sendView(): void {
    if (this.shown) this.send(this.shown.view);
    this.sayIfOutdated();
  }

  sayIfOutdated(): void {
    const origin = this.shown?.origin;
    if (origin && origin.document.version !== origin.version) this.send({ kind: 'outdated' });
  }

  private send(message: ToWebview): void {
    void this.panel?.webview.postMessage(message);
  }
}

/** Splits the window below the editor if that is wanted, unless the user has a layout of their own. */
async function makeRoom(side: 'beside' | 'below', source: vscode.TextDocument): Promise<vscode.ViewColumn> {
  if (side === 'beside' || vscode.window.tabGroups.all.length > 1) return columnBeside(source);
  const inRows = 1;
  await vscode.commands.executeCommand('vscode.setEditorLayout', { orientation: inRows, groups: [{}, {}] });
  return vscode.ViewColumn.Two;
}

/** The page holds no program text: that arrives in messages. */
async function pageOf(extension: vscode.Uri): Promise<string> {
  const read = async (path: string): Promise<string> =>
    new TextDecoder().decode(await vscode.workspace.fs.readFile(vscode.Uri.joinPath(extension, path)));
  const [style, script] = await Promise.all([read('dist/webview-style.css'), read('dist/webview.js')]);
  const nonce = crypto.getRandomValues(new Uint32Array(4)).join('');
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'nonce-${nonce}'; script-src 'nonce-${nonce}'">
<style nonce="${nonce}">${style}</style>
</head>
<body><script nonce="${nonce}">${script}</script></body>
</html>`;
}
