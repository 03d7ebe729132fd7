// The server as a web worker.
import { BrowserMessageReader, BrowserMessageWriter, createConnection } from 'vscode-languageserver/browser';
import { newDocuments } from '../documents/languages';
import { startServer } from './server';

declare const self: ConstructorParameters<typeof BrowserMessageReader>[0];

/** A message to ourselves waits its turn behind the editor's, without the 4 ms that a timer would add. */
function pause(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.addEventListener('message', () => {
      port1.close();
      resolve();
    });
    port1.start();
    port2.postMessage(undefined);
  });
}

startServer(
  (options) => createConnection(new BrowserMessageReader(self), new BrowserMessageWriter(self), options),
  { newDocuments, pause },
);
