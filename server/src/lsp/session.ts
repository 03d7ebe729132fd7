import {
  ResponseError,
  type CancellationToken,
  type Connection,
  type ServerCapabilities,
  type TextDocumentClientCapabilities,
  type TextDocumentIdentifier,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import { faultDiagnostic } from '../service/faults';
import type { TextEdit } from '../text/edit';
import type { Client } from './client';
import { toTextEdits } from './convert';
import { cancelled, contentModified } from './errors';
import type { ServerRequests } from './extensions';
import type { OpenFile } from './open-file';
import type { Workspace } from './workspace';

/** Registers the handlers of one feature, and gives the capabilities that announce it. */
export type Provider = (session: Session) => ServerCapabilities;

/** A request finishes the check itself if that takes no longer, so that later edits do not overtake it. */
const HURRY_MS = 200;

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
    answer: (file: OpenFile, params: Params) => Result | undefined,
  ): (params: Params, token: CancellationToken) => Promise<Result | null> {
    return (params, token) =>
      this.withChecked(params.textDocument.uri, token, (file) => {
        try {
          return answer(file, params);
        } catch (thrown) {
          if (thrown instanceof ResponseError) throw thrown;
          this.client.logFault(thrown);
          return undefined;
        }
      });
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
    answer: (file: OpenFile) => Result | undefined,
  ): Promise<Result | null> {
    const file = this.workspace.file(uri);
    if (!file) return null;
    const { source } = file;
    for (let check; (check = this.workspace.checkOf(file)) && !check.isPublished;) {
      check.advance(HURRY_MS);
      if (check.isPublished) break;
      await check.ended;
      if (token.isCancellationRequested) throw cancelled();
      if (file.source !== source || this.workspace.file(uri) !== file) throw contentModified();
      if (this.workspace.checkOf(file) === check) break;
    }
    return answer(file) ?? null;
  }

  workspaceEdit({ uri, version, buffer }: OpenFile, edits: readonly TextEdit[]): WorkspaceEdit {
    const converted = toTextEdits(buffer, edits);
    return this.client.capabilities.workspace?.workspaceEdit?.documentChanges
      ? { documentChanges: [{ textDocument: { uri, version }, edits: converted }] }
      : { changes: { [uri]: converted } };
  }
}
