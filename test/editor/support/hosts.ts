// The two extension hosts, each serving VS Code on a folder at 127.0.0.1.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { runNode } from '../../../scripts/support/processes';
import { codeServer } from '../../../scripts/support/tools';
import { packExtension } from '../../../scripts/support/vsix';
import { OFFLINE_SETTINGS, serveWebEditor } from '../../../scripts/web/serve';
import { folderWith } from '../../support/command-line';

export type HostName = 'node' | 'web';
type Start = (folder: string, settings: object) => Promise<{ url: string; stop(): unknown }>;

/** code-server, with the extension installed from its .vsix. */
const node: Start = async (folder, settings) => {
  const home = folderWith({
    'data/User/settings.json': JSON.stringify({ ...OFFLINE_SETTINGS, ...settings }),
    'config.yaml': 'auth: none\n',
  });
  const vsix = join(home, 'gimel.vsix');
  packExtension(vsix, 'pipe');
  const env = { ...process.env, EXTENSIONS_GALLERY: '{}', XDG_DATA_HOME: home, XDG_CONFIG_HOME: home };
  const common = [
    codeServer(),
    ...['--config', join(home, 'config.yaml'), '--user-data-dir', join(home, 'data')],
    ...['--extensions-dir', join(home, 'extensions'), '--disable-telemetry', '--disable-update-check'],
  ];
  runNode([...common, '--install-extension', vsix], { env, stdio: ['ignore', 'ignore', 'inherit'] });

  const serving = ['--bind-addr', '127.0.0.1:0', '--disable-workspace-trust', '--disable-proxy'];
  // In a process group of its own, so that its extension hosts end with it.
  const server = spawn(process.execPath, [...common, ...serving], { env, detached: true });
  const exited = once(server, 'exit');
  const end = () =>
    void (server.exitCode === null && !server.signalCode && process.kill(-server.pid!, 'SIGKILL'));
  process.on('exit', end);
  let log = '';
  const address = await new Promise<string>((resolve, reject) => {
    for (const stream of [server.stdout, server.stderr]) {
      stream.on('data', (chunk) => {
        const found = /listening on (http:\/\/127\.0\.0\.1:\d+)\//.exec((log += chunk));
        if (found) resolve(found[1]);
      });
    }
    void exited.then(() => reject(new Error(`code-server ended:\n${log}`)));
  });
  return { url: `${address}/?folder=${encodeURIComponent(folder)}`, stop: () => (end(), exited) };
};

/** What `npm start` serves. */
const web: Start = (folder, settings) => serveWebEditor({ folder, settings, port: 0 });

export const HOSTS: Record<HostName, Start> = { node, web };
