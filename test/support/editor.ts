// An editor's end of the protocol, with the server in the same process.
//
//   const editor = await TestEditor.start();
//   const file = await editor.open('a.gimel', 'main = $0succ 1');
//   file.diagnostics;  await file.request('textDocument/hover');  await file.accept(action);
import assert from 'node:assert/strict';
import { extname, isAbsolute } from 'node:path';
import { PassThrough } from 'node:stream';
import { pathToFileURL } from 'node:url';
import * as lsp from 'vscode-languageserver';
import {
  createProtocolConnection,
  StreamMessageReader,
  StreamMessageWriter,
} from 'vscode-languageserver/node';
import { nodeHost } from '../../server/src/cli/node-host';
import { toRange, toSpan } from '../../server/src/lsp/convert';
import type { Host } from '../../server/src/lsp/host';
import { startServer } from '../../server/src/lsp/server';
import { applyEdits, difference } from '../../server/src/trusted/text/edit';
import { SourceText } from '../../server/src/text/source';

const markdown = ['markdown'];
const symbolKind = { valueSet: Object.values(lsp.SymbolKind) };

/** What a client like VS Code declares. */
export const FULL_CAPABILITIES = {
  workspace: { symbol: { symbolKind }, textDocumentContent: {} },
  textDocument: {
    publishDiagnostics: { versionSupport: true, relatedInformation: true },
    hover: { contentFormat: markdown },
    completion: {
      completionItem: { snippetSupport: true, documentationFormat: markdown },
      completionItemKind: { valueSet: Object.values(lsp.CompletionItemKind) },
    },
    signatureHelp: {
      signatureInformation: {
        documentationFormat: markdown,
        parameterInformation: { labelOffsetSupport: true },
      },
    },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true, symbolKind },
    rename: { prepareSupport: true },
    codeAction: {
      codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix', 'refactor', 'source'] } },
      dataSupport: true,
      resolveSupport: { properties: ['edit'] },
    },
  },
};

export interface EditorOptions {
  capabilities?: object;
  initializationOptions?: object;
  rootUri?: string;
  host?: Partial<Host>;
  /** Answers to the server's requests, by method. Any other gets `null`. */
  answers?: Record<string, (params: any) => unknown>;
}

export class TestEditor {
  capabilities: any;
  /** Everything that the server has sent by itself, notifications and requests alike, and its `exit`. */
  readonly received: { method: string; params: any }[] = [];
  private readonly waiting = new Set<(message: { method: string; params: any }) => void>();

  private constructor(
    readonly connection: lsp.ProtocolConnection,
    private readonly server: lsp.Connection,
  ) {}

  /** A server that has not been initialized. */
  static connect(options: EditorOptions = {}) {
    const [up, down] = [new PassThrough(), new PassThrough()];
    const connect = (input, output, logger?, strategies?) =>
      createProtocolConnection(
        new StreamMessageReader(input),
        new StreamMessageWriter(output),
        logger,
        strategies,
      );
    const watchDog = {
      shutdownReceived: false,
      initialize() {},
      exit: (status) => editor.receive('exit', status),
    };
    const server = startServer(
      (strategies) => lsp.createConnection((logger) => connect(up, down, logger, strategies), watchDog),
      { ...nodeHost, ...options.host },
    );

    const connection: any = connect(down, up);
    const editor = new TestEditor(connection, server);
    connection.onNotification((method, params) => editor.receive(method, params));
    connection.onUnhandledProgress((params) => editor.receive('$/progress', params));
    connection.onRequest((method, params) => {
      editor.receive(method, params);
      return options.answers?.[method]?.(params) ?? null;
    });
    connection.listen();
    return editor;
  }

  static async start(options: EditorOptions = {}) {
    const editor = TestEditor.connect(options);
    const { capabilities = FULL_CAPABILITIES, initializationOptions, rootUri = null } = options;
    const result = await editor.request('initialize', {
      processId: null,
      rootUri,
      capabilities,
      initializationOptions,
    });
    editor.capabilities = result.capabilities;
    editor.notify('initialized', {});
    return editor;
  }

  /** The exceptions that the server caught and logged, which a test of a feature should find empty. */
  get faults(): string[] {
    return this.sent('window/logMessage')
      .filter(({ type }) => type === 1)
      .map(({ message }) => message);
  }

  sent(method: string): any[] {
    return this.received.filter((message) => message.method === method).map(({ params }) => params);
  }

  request(method: string, params: object, token?: lsp.CancellationToken): Promise<any> {
    return token
      ? this.connection.sendRequest(method, params, token)
      : this.connection.sendRequest(method, params);
  }

  notify(method: string, params: object) {
    void this.connection.sendNotification(method, params);
  }

  /** The next message of this kind from the server. Call it before doing what causes the message. */
  next(method: string, wanted: (params: any) => boolean = () => true): Promise<any> {
    return new Promise((resolve) => {
      const waiter = (message) => {
        if (message.method !== method || !wanted(message.params)) return;
        this.waiting.delete(waiter);
        resolve(message.params);
      };
      this.waiting.add(waiter);
    });
  }

  /**
   * Opens a file, by URI, absolute path or bare name, and waits for its diagnostics.
   * In the text, `$0` marks the cursor, and a second `$0` the end of a selection.
   */
  async open(name: string, marked: string, languageId = extname(name).slice(1).toLowerCase()) {
    const uri = isAbsolute(name) ? pathToFileURL(name).href : name.includes(':') ? name : `memory:/${name}`;
    const file = new TestFile(this, uri, marked);
    const published = file.nextDiagnostics();
    this.notify('textDocument/didOpen', { textDocument: { uri, languageId, version: 1, text: file.text } });
    await published;
    return file;
  }

  async stop() {
    await this.connection.sendRequest('shutdown');
    this.dispose();
  }

  dispose() {
    this.connection.dispose();
    this.server.dispose();
  }

  private receive(method: string, params: unknown) {
    this.received.push({ method, params });
    for (const waiter of this.waiting) waiter({ method, params });
  }
}

export class TestFile {
  version = 1;
  source: SourceText;
  diagnostics: any[] = [];
  /** The marked cursor or selection, or else the whole text. */
  readonly selection: lsp.Range;

  constructor(
    private readonly editor: TestEditor,
    readonly uri: string,
    marked: string,
  ) {
    const [before, inside, after] = marked.split('$0');
    this.source = SourceText.of(marked.replaceAll('$0', ''));
    const start = inside === undefined ? 0 : before.length;
    const end = before.length + (after === undefined ? 0 : inside.length);
    this.selection = toRange(this.source, { start, end });
  }

  get text() {
    return this.source.text;
  }

  /** The position where `part` first occurs. */
  positionOf(part: string) {
    assert.ok(this.text.includes(part), `the text has no "${part}"`);
    return this.source.positionAt(this.text.indexOf(part));
  }

  textAt(range: lsp.Range) {
    const { start, end } = toSpan(this.source, range);
    return this.text.slice(start, end);
  }

  /** Asks about this file. `position` and `range` are those marked, unless `params` gives others. */
  request(method: string, params: object = {}, token?: lsp.CancellationToken) {
    const { uri, selection } = this;
    const defaults = { textDocument: { uri }, position: selection.start, range: selection };
    return this.editor.request(method, { ...defaults, ...params }, token);
  }

  async codeActions(range = this.selection, only?: string[]): Promise<any[]> {
    const diagnostics = this.diagnostics.filter(
      ({ range: { start, end } }) => start.line <= range.end.line && range.start.line <= end.line,
    );
    return (await this.request('textDocument/codeAction', { range, context: { diagnostics, only } })) ?? [];
  }

  /** The text that a list of edits or a workspace edit would give. */
  textAfter(edit: any): string {
    const edits = Array.isArray(edit)
      ? edit
      : (edit.changes?.[this.uri] ?? edit.documentChanges.flatMap((change) => change.edits));
    return applyEdits(
      this.text,
      edits.map(({ range, newText }) => ({ span: toSpan(this.source, range), text: newText })),
    );
  }

  /** The text that accepting a code action would give. */
  async preview(action: any): Promise<string> {
    const { edit } = action.edit ? action : await this.editor.request('codeAction/resolve', action);
    return this.textAfter(edit);
  }

  async accept(action: any) {
    return this.change(await this.preview(action));
  }

  /** Sends the smallest edit that gives `text`, and waits for the new diagnostics. */
  change(text: string): Promise<any[]> {
    const edit = difference(this.text, text);
    const contentChanges = [{ range: toRange(this.source, edit.span), text: edit.text }];
    this.source = this.source.edited(edit);
    this.version++;
    const published = this.nextDiagnostics();
    this.editor.notify('textDocument/didChange', {
      textDocument: { uri: this.uri, version: this.version },
      contentChanges,
    });
    return published;
  }

  /** The next diagnostics that are published for the present version. */
  async nextDiagnostics(): Promise<any[]> {
    const { uri, version } = this;
    const wanted = (params) => params.uri === uri && params.version === version;
    return (this.diagnostics = (
      await this.editor.next('textDocument/publishDiagnostics', wanted)
    ).diagnostics);
  }

  async close() {
    const cleared = this.editor.next('textDocument/publishDiagnostics', ({ uri }) => uri === this.uri);
    this.editor.notify('textDocument/didClose', { textDocument: { uri: this.uri } });
    this.diagnostics = (await cleared).diagnostics;
  }
}
