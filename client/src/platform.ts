import type { CancellationToken } from 'vscode';
import type { BaseLanguageClient, LanguageClientOptions, ProtocolConnection } from 'vscode-languageclient';

/** A server of its own, which can be ended whatever it is doing. */
export interface SpareServer {
  readonly connection: ProtocolConnection;
  terminate(): void;
}

/** Has Coq prove a certificate. */
export type Prover = (
  certificate: string,
  onProgress: (line: string) => void,
  token: CancellationToken,
) => Promise<{ isProved: boolean; message: string; coqFile: string | undefined }>;

/** What differs between the Node and the web extension host. */
export interface Platform {
  createClient(id: string, name: string, options: LanguageClientOptions): BaseLanguageClient;
  startSpareServer(): SpareServer;
  readonly prover?: Prover;
}
