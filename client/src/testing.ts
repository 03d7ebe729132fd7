// The assertions of Gimel files, in the Testing view.
import * as vscode from 'vscode';
import { messageOf } from '../../server/src/language-api/faults';
import type { AssertionOutcome } from '../../server/src/lsp/extensions';
import { decode } from '../../server/src/text/encoding';
import { asPlainQuotes, fromRange, identifierOf, withoutIcons } from './editors';
import { list } from './files';
import type { Server } from './server';

const TYPING_PAUSE_MS = 400;

export class AssertionTests implements vscode.Disposable {
  private readonly controller = vscode.tests.createTestController('gimel', 'Gimel');
  private readonly subscriptions: vscode.Disposable[];
  private readonly timers = new Map<vscode.TextDocument, ReturnType<typeof setTimeout>>();

  constructor(private readonly server: Server) {
    const { controller } = this;
    controller.refreshHandler = controller.resolveHandler = () => this.discover();
    controller.createRunProfile(
      'Run',
      vscode.TestRunProfileKind.Run,
      (request, token) => this.run(request, token),
      true,
    );
    const watcher = vscode.workspace.createFileSystemWatcher('**/*.gimel', true, true);
    this.subscriptions = [
      controller,
      watcher,
      watcher.onDidDelete((uri) => controller.items.delete(uri.toString())),
      vscode.workspace.onDidOpenTextDocument((document) => this.updateSoon(document)),
      vscode.workspace.onDidChangeTextDocument(({ document }) => this.updateSoon(document)),
      vscode.workspace.onDidCloseTextDocument(
        ({ uri, isUntitled }) => isUntitled && controller.items.delete(uri.toString()),
      ),
    ];
    for (const document of vscode.workspace.textDocuments) this.updateSoon(document);
  }

  dispose(): void {
    for (const timer of this.timers.values()) clearTimeout(timer);
    for (const subscription of this.subscriptions) subscription.dispose();
  }

  private async discover(): Promise<void> {
    const listed = await Promise.all((vscode.workspace.workspaceFolders ?? []).map(({ uri }) => list(uri)));
    for (const uri of listed
      .flat()
      .filter((one) => one.endsWith('.gimel'))
      .map((one) => vscode.Uri.parse(one))) {
      const bytes = await vscode.workspace.fs.readFile(uri).then(undefined, () => undefined);
      if (bytes && decode(bytes).text.includes('#assert'))
        await this.update(await vscode.workspace.openTextDocument(uri));
    }
  }

  private updateSoon(document: vscode.TextDocument): void {
    if (
      document.languageId !== 'gimel' ||
      !(document.isUntitled || vscode.workspace.fs.isWritableFileSystem(document.uri.scheme))
    )
      return;
    clearTimeout(this.timers.get(document));
    this.timers.set(
      document,
      setTimeout(() => void this.update(document), TYPING_PAUSE_MS),
    );
  }

  private async update(document: vscode.TextDocument): Promise<void> {
    this.timers.delete(document);
    const asking =
      document.getText().includes('#assert') &&
      this.server.ask('gimel/assertions', { textDocument: identifierOf(document) });
    // An edit that overtakes the request asks again.
    const assertions = asking ? await asking.catch(() => undefined) : [];
    if (assertions) this.show(document.uri, assertions);
  }

  /** An assertion is known by its place among the others, so it keeps its result while it is edited. */
  private show(uri: vscode.Uri, assertions: readonly AssertionOutcome[]): vscode.TestItem[] {
    const { controller } = this;
    const id = uri.toString();
    const file =
      controller.items.get(id) ??
      controller.createTestItem(id, withoutIcons(vscode.workspace.asRelativePath(uri)), uri);
    const items = assertions.map(({ label, range }, place) =>
      Object.assign(file.children.get(`${place}`) ?? controller.createTestItem(`${place}`, label, uri), {
        label: withoutIcons(label),
        range: fromRange(range),
      }),
    );
    file.children.replace(items);
    if (items.length > 0) controller.items.add(file);
    else controller.items.delete(id);
    return items;
  }

  private async run(request: vscode.TestRunRequest, token: vscode.CancellationToken): Promise<void> {
    if (!request.include) await this.discover();
    const run = this.controller.createTestRun(request);
    const wanted = request.include ?? [...this.controller.items].map(([, file]) => file);
    const isAmong = (items: readonly vscode.TestItem[], item: vscode.TestItem): boolean =>
      items.some((one) => one === item || one === item.parent);
    const isWanted = (item: vscode.TestItem): boolean =>
      isAmong(wanted, item) && !isAmong(request.exclude ?? [], item);
    for (const file of new Set(wanted.map((item) => item.parent ?? item))) {
      if (!file.uri || token.isCancellationRequested) continue;
      try {
        const textDocument = identifierOf(await vscode.workspace.openTextDocument(file.uri));
        const outcomes = await this.server.ask('gimel/assertions', { textDocument, run: true }, token);
        this.show(file.uri, outcomes).forEach((item, place) => {
          const failure = outcomes[place]?.failure;
          if (!isWanted(item)) return;
          run.appendOutput(`${failure === undefined ? '✓' : '✗'} ${item.label.replace(/\p{Cc}/gu, ' ')}\r\n`);
          if (failure === undefined) run.passed(item);
          else run.failed(item, new vscode.TestMessage(asPlainQuotes(failure)));
        });
      } catch (thrown) {
        if (!token.isCancellationRequested) run.errored(file, new vscode.TestMessage(messageOf(thrown)));
      }
    }
    run.end();
  }
}
