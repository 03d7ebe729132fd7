import { CancellationError, workspace, type CancellationToken, type TextDocument } from 'vscode';
import type { BaseLanguageClient, Middleware } from 'vscode-languageclient';
import type { Refusal } from '../../server/src/language-api/results';
import type { InitializationOptions, ServerRequests } from '../../server/src/lsp/extensions';
import { withCertificateOffer } from './commands/certificate-offer';
import { accepted, LANGUAGES } from './editors';
import { serveFiles } from './files';
import type { Platform } from './platform';

/** In a longer file, only what is on the screen gets semantic tokens, so that an edit stays cheap. */
const MOST_LINES_FOR_ALL_TOKENS = 2000;

/** Once VS Code has had all the tokens of a file it asks for no range, so these go on getting all as they grow. */
const givenAllTokens = new WeakSet<TextDocument>();

const middleware: Middleware = {
  provideDocumentSemanticTokens(document, token, next) {
    if (document.lineCount <= MOST_LINES_FOR_ALL_TOKENS) givenAllTokens.add(document);
    // VS Code would take `null` to mean that there are none. After a cancellation it asks by range.
    if (!givenAllTokens.has(document)) throw new CancellationError();
    return next(document, token);
  },
  provideCodeActions: async (document, range, context, token, next) =>
    withCertificateOffer((await next(document, range, context, token)) ?? [], range, context),
};

/** The language server that checks the open files. */
export class Server {
  readonly client: BaseLanguageClient;

  constructor(platform: Platform) {
    this.client = platform.createClient('gimel', 'Gimel', {
      // No scheme is named, so untitled buffers and virtual files count too.
      documentSelector: LANGUAGES.map((language) => ({ language })),
      initializationOptions: (): InitializationOptions => ({
        settings: JSON.parse(JSON.stringify(workspace.getConfiguration().get('gimel') ?? {})),
        servesFiles: true,
        runsPrograms: true,
      }),
      middleware,
    });
    serveFiles(this.client);
  }

  async restart(): Promise<void> {
    // A server that is stuck does not answer the request to stop, and is replaced all the same.
    await this.client.stop().catch(() => undefined);
    await this.client.start();
  }

  /** Throws `Refused` if the server refuses. */
  async ask<Method extends keyof ServerRequests>(
    method: Method,
    params: ServerRequests[Method][0],
    token?: CancellationToken,
  ): Promise<Exclude<ServerRequests[Method][1], Refusal>> {
    return accepted(
      await (token
        ? this.client.sendRequest(method, params, token)
        : this.client.sendRequest(method, params)),
    );
  }
}
