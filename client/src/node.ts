// The entry point on the Node extension host.
import { spawn } from 'node:child_process';
import type { ExtensionContext } from 'vscode';
import { createProtocolConnection, LanguageClient, TransportKind } from 'vscode-languageclient/node';
import { activateOn } from './extension';
import { proverAt } from './node-prover';

export { deactivate } from './extension';

export function activate(context: ExtensionContext): Promise<void> {
  const module = context.asAbsolutePath('dist/gimel.js');
  const run = { module, args: ['lsp'], transport: TransportKind.stdio };
  const debug = { ...run, options: { execArgv: ['--inspect=6009'] } };
  return activateOn(context, {
    createClient: (id, name, options) => new LanguageClient(id, name, { run, debug }, options),
    prover: proverAt(module),
    startSpareServer() {
      const child = spawn(process.execPath, [module, 'lsp', '--stdio'], {
        env: { ...process.env, ELECTRON_RUN_AS_NODE: '1' },
        stdio: ['pipe', 'pipe', 'ignore'],
        windowsHide: true,
      });
      const connection = createProtocolConnection(child.stdout, child.stdin);
      child.on('error', () => connection.dispose());
      return { connection, terminate: () => child.kill() };
    },
  });
}
