import { createConnection } from 'vscode-languageserver/node';
import type { Host } from './host';
import { startServer } from './server';

/** Serves the protocol until the client says to exit or goes away. */
export function serveStreams(input: NodeJS.ReadableStream, output: NodeJS.WritableStream, host: Host): void {
  const connection = startServer((options) => createConnection(input, output, options), host);
  output.on('error', () => process.exit(1));
  process.on('unhandledRejection', (reason) => connection.console.error(String(reason)));
}
