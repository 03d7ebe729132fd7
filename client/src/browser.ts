// The entry point on the web extension host.
import { Uri, type ExtensionContext } from 'vscode';
import {
  BrowserMessageReader,
  BrowserMessageWriter,
  createProtocolConnection,
  LanguageClient,
  type MessageTransports,
} from 'vscode-languageclient/browser';
import { activateOn } from './extension';

export { deactivate } from './extension';

export function activate(context: ExtensionContext): Promise<void> {
  const startWorker = (): Worker =>
    new Worker(Uri.joinPath(context.extensionUri, 'dist/server.web.js').toString(true));
  let worker: Worker | undefined;
  // The host wraps `Worker`, so the client library would not recognize one, and gets its transports instead.
  const replaceWorker = (): Promise<MessageTransports> => {
    worker?.terminate();
    worker = startWorker();
    return Promise.resolve({
      reader: new BrowserMessageReader(worker),
      writer: new BrowserMessageWriter(worker),
    });
  };
  return activateOn(context, {
    createClient: (id, name, options) => new LanguageClient(id, name, replaceWorker, options),
    startSpareServer() {
      const spare = startWorker();
      const connection = createProtocolConnection(
        new BrowserMessageReader(spare),
        new BrowserMessageWriter(spare),
      );
      spare.addEventListener('error', () => connection.dispose());
      return { connection, terminate: () => spare.terminate() };
    },
  });
}
