// The derivation view, which keeps to its term through edits, or follows the cursor.
import * as vscode from 'vscode';
import { currentEditor, identifierOf, LANGUAGES, nameOf, toRange } from '../editors';
import type { Server } from '../server';
import type { DerivationView } from '../views/messages';
import { Panel } from '../views/panel';

const PAUSE_MS = 250;

interface TrackedRange {
  readonly document: vscode.TextDocument;
  start: number;
  end: number;
}

export class Derivations implements vscode.Disposable {
  private readonly panel: Panel;
  private readonly subscriptions: vscode.Disposable;
  private tracked: TrackedRange | undefined;
  private isFollowing = false;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly server: Server,
    extension: vscode.Uri,
  ) {
    // Proof trees are wide and low.
    this.panel = new Panel(extension, 'gimel.derivation', 'below', {
      follow: (isOn) => (this.isFollowing = isOn),
    });
    this.subscriptions = vscode.Disposable.from(
      this.panel,
      vscode.workspace.onDidChangeTextDocument((event) => this.noteEdit(event)),
      vscode.window.onDidChangeTextEditorSelection((event) => this.noteCursor(event)),
    );
  }

  async show(): Promise<void> {
    const tracked = selectedIn(currentEditor());
    const shown = await this.derive(tracked, false);
    this.tracked = tracked;
    await this.panel.show(...shown);
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.subscriptions.dispose();
  }

  private noteEdit({ document, contentChanges }: vscode.TextDocumentChangeEvent): void {
    const { tracked } = this;
    if (tracked?.document !== document || contentChanges.length === 0) return;
    for (const { rangeOffset: from, rangeLength, text } of contentChanges) {
      const [to, growth] = [from + rangeLength, text.length - rangeLength];
      const isBefore = to <= tracked.start && from < tracked.start + Number(rangeLength === 0);
      if (isBefore || from < tracked.end) tracked.end = Math.max(tracked.end + growth, from + text.length);
      tracked.start = isBefore ? tracked.start + growth : Math.min(tracked.start, from);
    }
    this.updateSoon(tracked, true);
  }

  /** A click on a judgement selects its source, which is no reason to leave the derivation. */
  private noteCursor({ textEditor, kind }: vscode.TextEditorSelectionChangeEvent): void {
    const isOwnMove = textEditor === vscode.window.activeTextEditor && kind !== undefined;
    if (this.isFollowing && isOwnMove && LANGUAGES.includes(textEditor.document.languageId))
      this.updateSoon(selectedIn(textEditor), false);
  }

  private updateSoon(tracked: TrackedRange, isUpdate: boolean): void {
    clearTimeout(this.timer);
    if (!this.panel.isOpen) return;
    const timer = (this.timer = setTimeout(async () => {
      const shown = await this.derive(tracked, isUpdate).catch(() => undefined);
      if (this.timer !== timer) return;
      if (!shown) return this.panel.sayIfOutdated();
      this.tracked = tracked;
      this.panel.update(...shown);
    }, PAUSE_MS));
  }

  private async derive(
    { document, start, end }: TrackedRange,
    isUpdate: boolean,
  ): Promise<Parameters<Panel['update']>> {
    const { version } = document;
    const range = toRange(new vscode.Range(document.positionAt(start), document.positionAt(end)));
    const root = await this.server.ask('gimel/derivation', { textDocument: identifierOf(document), range });
    const view: DerivationView = { kind: 'derivation', root, isUpdate, isFollowing: this.isFollowing };
    return [`Derivation in ${nameOf(document)}`, view, { document, version }];
  }
}

const selectedIn = ({ document, selection }: vscode.TextEditor): TrackedRange => ({
  document,
  start: document.offsetAt(selection.start),
  end: document.offsetAt(selection.end),
});
