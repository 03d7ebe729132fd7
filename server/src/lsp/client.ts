import type { ClientCapabilities, Connection, InitializeParams } from 'vscode-languageserver';
import type { ClientRequests, InitializationOptions } from './extensions';

/** The editor at the other end, and what it has said that it can do. */
export class Client {
  readonly capabilities: ClientCapabilities;
  readonly options: InitializationOptions;
  folders: readonly string[];

  constructor(
    readonly connection: Connection,
    params: InitializeParams,
  ) {
    this.capabilities = params.capabilities;
    this.options = (params.initializationOptions as InitializationOptions | null | undefined) ?? {};
    this.folders = params.workspaceFolders?.map(({ uri }) => uri) ?? (params.rootUri ? [params.rootUri] : []);
  }

  request<Method extends keyof ClientRequests>(
    method: Method,
    params: ClientRequests[Method][0],
  ): Promise<ClientRequests[Method][1]> {
    return this.connection.sendRequest(method, params);
  }

  /** Starts work that nobody waits for. Its failure is logged and goes no further. */
  inBackground(work: () => unknown): void {
    (async () => {
      await work();
    })().catch((thrown: unknown) => this.logFault(thrown));
  }

  logFault(thrown: unknown): void {
    try {
      this.connection.console.error(
        thrown instanceof Error ? (thrown.stack ?? thrown.message) : String(thrown),
      );
    } catch {
      // The connection has closed, so there is nobody to tell.
    }
  }

  /** Has the client ask again for what it shows, after a change that it cannot know of. */
  refreshViews(): void {
    const { workspace } = this.capabilities;
    const { inlayHint, semanticTokens } = this.connection.languages;
    if (workspace?.inlayHint?.refreshSupport) this.inBackground(() => inlayHint.refresh());
    if (workspace?.semanticTokens?.refreshSupport) this.inBackground(() => semanticTokens.refresh());
  }
}
