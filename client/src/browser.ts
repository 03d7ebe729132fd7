// The entry point on the web extension host.
import { Uri, type ExtensionContext } from 'vscode';
import {
  BrowserMessageReader,
  BrowserMessageWriter,
  createProtocolConnection,
  LanguageClient,
} from 'vscode-languageclient/browser';
import { activateOn } from './extension';

export { deactivate } from './extension';

export function activate(context: ExtensionContext): Promise<void> {
  const startWorker = (): Worker =>
    new Worker(Uri.joinPath(context.extensionUri, 'dist/server.web.js').toString(true));
  let worker: Worker | undefined;
  const replaceWorker = (): Promise<Worker> => {
    worker?.terminate();
    return Promise.resolve((worker = startWorker()));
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
