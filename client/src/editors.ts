import * as vscode from 'vscode';
import type * as lsp from 'vscode-languageclient';
import { messageOf } from '../../server/src/language-api/faults';
import { isRefusal, type Refusal } from '../../server/src/language-api/results';

export const LANGUAGES = ['gimel', 'alef', 'fpl', 'fpt'];

/** Ends a command that does not apply here, with the reason for the user. */
export class Refused extends Error {}

/** A list or a notification has no way to set code apart. */
export const asPlainQuotes = (message: string): string => message.replace(/`([^`]*)`/g, '‘$1’');

/** A notification turns `[text](target)` into a link, and program text must stay text. */
export const asPlainNotice = (message: string): string => asPlainQuotes(message).replaceAll('](', ']\u200b(');

export function accepted<T>(answer: T | Refusal): T {
  if (isRefusal(answer)) throw new Refused(answer.refused);
  return answer;
}

/** The editor that a command is about. While a panel has the focus, that is the one beside it. */
export function currentEditor(): vscode.TextEditor {
  const editor = [vscode.window.activeTextEditor, ...vscode.window.visibleTextEditors].find(
    (candidate) => candidate && LANGUAGES.includes(candidate.document.languageId),
  );
  if (!editor) throw new Refused('Open a .gimel, .alef, .fpl or .fpt file first.');
  return editor;
}

/** The document that a lens or a menu names, or else the current one. */
export async function targetDocument(target: unknown): Promise<vscode.TextDocument> {
  const uri = typeof target === 'string' ? vscode.Uri.parse(target) : target;
  return uri instanceof vscode.Uri ? vscode.workspace.openTextDocument(uri) : currentEditor().document;
}

export const nameOf = ({ uri }: Pick<vscode.TextDocument, 'uri'>): string => uri.path.replace(/.*\//, '');

export const identifierOf = ({ uri }: vscode.TextDocument): lsp.TextDocumentIdentifier => ({
  uri: uri.toString(),
});

export const toPosition = ({ line, character }: vscode.Position): lsp.Position => ({ line, character });

export const toRange = ({ start, end }: vscode.Range): lsp.Range => ({
  start: toPosition(start),
  end: toPosition(end),
});

export const fromRange = ({ start, end }: lsp.Range): vscode.Range =>
  new vscode.Range(start.line, start.character, end.line, end.character);

/** Selects a range where its document is showing, and leaves the focus where it is. */
export async function reveal(document: vscode.TextDocument, range: vscode.Range): Promise<void> {
  const showing = vscode.window.visibleTextEditors.find((editor) => editor.document === document);
  const viewColumn = showing?.viewColumn ?? vscode.ViewColumn.One;
  await vscode.window.showTextDocument(document, { viewColumn, selection: range, preserveFocus: true });
}

/** In a label, `$(name)` would become an icon. */
export const withoutIcons = (text: string): string => text.replaceAll('$(', '\\$(');

/** The focus may be elsewhere, as in the walkthrough, and what opens beside that would hide the document. */
export function columnBeside(document: vscode.TextDocument | undefined): vscode.ViewColumn {
  const column = vscode.window.visibleTextEditors.find((editor) => editor.document === document)?.viewColumn;
  return column === undefined ? vscode.ViewColumn.Beside : column + 1;
}

/** Runs a command, and tells the user if it is refused or fails. */
export async function explained(command: () => unknown): Promise<void> {
  try {
    await command();
  } catch (thrown) {
    const message = asPlainNotice(messageOf(thrown));
    if (thrown instanceof Refused) void vscode.window.showInformationMessage(message);
    else void vscode.window.showErrorMessage(message);
  }
}
