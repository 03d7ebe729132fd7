import {
  ResponseError,
  type CancellationToken,
  type Connection,
  type ServerCapabilities,
  type TextDocumentClientCapabilities,
  type TextDocumentIdentifier,
  type TextEdit,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import { faultDiagnostic } from '../language-api/faults';
import type { FileEdit } from '../language-api/results';
import type { SourceText } from '../text/source';
import type { Work } from '../trusted/work';
import type { Client } from './client';
import { cancelled, contentModified } from './errors';
import type { ServerRequests } from './extensions';
import type { OpenFile } from './open-file';
import { inSlices } from './slices';
import type { Workspace } from './workspace';

/** Registers the handlers of one feature, and gives the capabilities that announce it. */
export type Provider = (session: Session) => ServerCapabilities;

type Awaitable<Result> = Result | Promise<Result>;

/** What providers work with. */
export class Session {
  readonly client: Client;
  readonly connection: Connection;
  readonly supports: TextDocumentClientCapabilities;
  /** What `workspace/executeCommand` can run, by name. */
  readonly serverCommands = new Map<
    string,
    (argument: unknown, token: CancellationToken) => Promise<unknown>
  >();

  constructor(readonly workspace: Workspace) {
    this.client = workspace.client;
    this.connection = this.client.connection;
    this.supports = this.client.capabilities.textDocument ?? {};
  }

  /** A request handler that answers from a checked file, and with `null` if the file is unknown or faulty. */
  handler<Params extends { textDocument: TextDocumentIdentifier }, Result>(
    answer: (file: OpenFile, params: Params, token: CancellationToken) => Awaitable<Result | undefined>,
  ): (params: Params, token: CancellationToken) => Promise<Result | null> {
    return (params, token) =>
      this.withChecked(params.textDocument.uri, token, async (file) => {
        try {
          return await answer(file, params, token);
        } catch (thrown) {
          if (thrown instanceof ResponseError) throw thrown;
          this.client.logFault(thrown);
          return undefined;
        }
      });
  }

  /** The same for an answer that can be long, and so comes in steps. */
  stepwiseHandler<Params extends { textDocument: TextDocumentIdentifier }, Result>(
    answer: (file: OpenFile, params: Params) => Work<Result | undefined>,
  ): (params: Params, token: CancellationToken) => Promise<Result | null> {
    return this.handler((file, params: Params, token) => this.complete(file, token, answer(file, params)));
  }

  /** Does work on a file between other messages, unless it is cancelled or an edit overtakes it. */
  complete<Result>(file: OpenFile, token: CancellationToken, work: Work<Result>): Promise<Result> {
    const { source } = file;
    return inSlices(work, async () => {
      await this.pause(token);
      this.demandUnchanged(file, source);
    });
  }

  /** Lets other messages have their turn, and ends a request that one of them has cancelled. */
  async pause(token: CancellationToken): Promise<void> {
    await this.workspace.host.pause();
    if (token.isCancellationRequested) throw cancelled();
  }

  /** Serves one of our own requests. The user asked for it by name, so every failure is put into words. */
  onCommand<Method extends keyof ServerRequests>(
    method: Method,
    answer: (
      file: OpenFile,
      params: ServerRequests[Method][0],
      token: CancellationToken,
    ) => ServerRequests[Method][1] | Promise<ServerRequests[Method][1]>,
  ): void {
    this.connection.onRequest(method, async (params: ServerRequests[Method][0], token: CancellationToken) => {
      try {
        const result = await this.withChecked(params.textDocument.uri, token, (file) =>
          answer(file, params, token),
        );
        return result ?? { refused: 'This file is not open in a language that Gimel knows.' };
      } catch (thrown) {
        if (thrown instanceof ResponseError) throw thrown;
        this.client.logFault(thrown);
        return { refused: faultDiagnostic(thrown).message };
      }
    });
  }

  /** Waits for the file's check, which a long one spreads over slices, unless an edit comes first. */
  async withChecked<Result>(
    uri: string,
    token: CancellationToken,
    answer: (file: OpenFile) => Awaitable<Result | undefined>,
  ): Promise<Result | null> {
    const file = this.workspace.file(uri);
    if (!file) return null;
    const { source } = file;
    for (let check; (check = this.workspace.checkOf(file)) && !check.isPublished;) {
      check.hurry();
      if (check.isPublished) break;
      await Promise.race([check.ended, new Promise((resolve) => token.onCancellationRequested(resolve))]);
      if (token.isCancellationRequested) throw cancelled();
      this.demandUnchanged(file, source);
      if (this.workspace.checkOf(file) === check) break;
    }
    return (await answer(file)) ?? null;
  }

  /** Edits of a file, and of those that it reads as it last saw them. */
  *workspaceEdit(file: OpenFile, edits: readonly FileEdit[]): Work<WorkspaceEdit> {
    const changes: Record<string, TextEdit[]> = { [file.uri]: [] };
    for (const { span, text, uri } of edits) {
      const place = file.locate(span, uri);
      if (!place) throw contentModified();
      (changes[place.uri] ??= []).push({ range: place.range, newText: text });
      yield;
    }
    for (const uri of Object.keys(changes)) {
      const open = this.workspace.file(uri);
      if (open && open !== file && open.source.text !== file.links.sourceOf(uri)?.text)
        throw contentModified();
    }
    return this.versioned(changes);
  }

  /** Edits by URI, each of an open file for the version that it has now. */
  versioned(changes: Record<string, TextEdit[]>): WorkspaceEdit {
    const documentChanges = Object.entries(changes).map(([uri, edits]) => ({
      textDocument: { uri, version: this.workspace.file(uri)?.version ?? null },
      edits,
    }));
    return this.client.capabilities.workspace?.workspaceEdit?.documentChanges
      ? { documentChanges }
      : { changes };
  }

  demandUnchanged(file: OpenFile, source: SourceText): void {
    if (file.source !== source || this.workspace.file(file.uri) !== file) throw contentModified();
  }
}
