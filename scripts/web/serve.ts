// Serves VS Code for the Web on 127.0.0.1, with the built extension and an in-memory copy of one folder.
import { buildSync } from 'esbuild';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { basename, extname, join, posix } from 'node:path';
import { files as publishedFiles } from '../../package.json';
import { ROOT } from '../support/paths';
import { vscodeWeb } from '../support/tools';
import type { Seed } from './seed-extension';

export interface WebEditorOptions {
  readonly folder: string;
  /** The file to show first. */
  readonly open?: string;
  /** Any free one if this is 0 or taken. */
  readonly port: number;
  readonly settings?: object;
}

export const OFFLINE_SETTINGS = {
  'telemetry.telemetryLevel': 'off',
  'update.mode': 'none',
  'extensions.autoCheckUpdates': false,
  'extensions.ignoreRecommendations': true,
  'workbench.enableExperiments': false,
  'workbench.startupEditor': 'none',
};

const CONTENT_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.wasm': 'application/wasm',
};

const SEED_MANIFEST = {
  name: 'seed',
  publisher: 'gimel',
  version: '1.0.0',
  engines: { vscode: '^1.91.0' },
  browser: 'extension.js',
  activationEvents: ['*'],
};

/** Another name for this port would be a site elsewhere that has pointed its DNS at us. */
const LOCAL_HOST = /^(127\.0\.0\.1|localhost):\d+$/;
const WEBVIEW_FOLDER = 'out/vs/workbench/contrib/webview/browser/pre';

export async function serveWebEditor(options: WebEditorOptions): Promise<{ url: string; stop(): void }> {
  const editor = vscodeWeb();
  const generated: Record<string, (host: string) => string> = {
    '/index.html': () => workbenchPage(editor),
    '/product.json': (host) => JSON.stringify(productOf(host, options)),
    '/seed/package.json': () => JSON.stringify(SEED_MANIFEST),
    '/seed/extension.js': bundleSeedExtension,
    '/seed/seed.json': () => JSON.stringify(seedOf(options)),
  };

  function contentAt(path: string, { headers: { host = '' } }: IncomingMessage): string | Buffer | undefined {
    if (!LOCAL_HOST.test(host) || path.includes('\\')) return undefined;
    const [, mount, ...rest] = path.split('/');
    const relative = rest.join('/');
    if (mount === 'editor' && /^index.*\.html$/.test(posix.relative(WEBVIEW_FOLDER, relative))) {
      return onOurOrigin(readFileSync(join(editor, relative), 'utf8'));
    }
    if (mount === 'editor') return readIfThere(join(editor, relative));
    if (mount === 'gimel') return isPublished(relative) ? readIfThere(join(ROOT, relative)) : undefined;
    return generated[path]?.(host);
  }

  const server = createServer((request, response) => {
    try {
      const asked = posix.normalize(decodeURIComponent((request.url ?? '/').replace(/\?.*/, '')));
      const path = asked === '/' ? '/index.html' : asked;
      const content = contentAt(path, request);
      const type = CONTENT_TYPES[extname(path)] ?? 'application/octet-stream';
      response.writeHead(content === undefined ? 404 : 200, { 'content-type': type }).end(content);
    } catch {
      response.writeHead(400).end();
    }
  });
  const listen = (port: number): Promise<unknown> => once(server.listen(port, '127.0.0.1'), 'listening');
  await listen(options.port).catch(() => listen(0));
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
    stop: () => server.close().closeAllConnections(),
  };
}

const isPublished = (path: string): boolean =>
  ['package.json', ...publishedFiles].some((entry) =>
    `${path}/`.startsWith(`${entry.replace(/\/\*.*/, '')}/`),
  );

const readIfThere = (path: string): Buffer | undefined =>
  existsSync(path) && statSync(path).isFile() ? readFileSync(path) : undefined;

const workbenchPage = (editor: string): string =>
  readFileSync(join(editor, 'out/vs/code/browser/workbench/workbench.html'), 'utf8')
    .replaceAll('{{WORKBENCH_WEB_BASE_URL}}/resources/server', '/editor')
    .replaceAll('{{WORKBENCH_WEB_BASE_URL}}', '/editor')
    .replace(/\{\{\w+\}\}/g, '');

/**
 * The page that hosts a webview expects a subdomain of its own. 127.0.0.1 has none, and on `*.localhost` browsers
 * refuse its service worker as a third party's. So, as code-server does, it is let run on the editor's origin,
 * where there is only a copy of the examples. Each webview still has its content security policy.
 */
function onOurOrigin(page: string): string {
  const changed = page.replace('hostname === parentOriginHash', 'parentOrigin === location.origin');
  const script = /<script[^>]*>([^]*?)<\/script>/.exec(changed)?.[1] ?? '';
  return changed.replace(/sha256-[\w+/=]+/, `sha256-${createHash('sha256').update(script).digest('base64')}`);
}

function productOf(authority: string, { folder, settings }: WebEditorOptions): object {
  return {
    productConfiguration: { nameShort: 'Gimel', nameLong: 'Gimel', enableTelemetry: false },
    folderUri: { scheme: 'tmp', path: `/${basename(folder)}` },
    additionalBuiltinExtensions: ['/gimel', '/seed'].map((path) => ({ scheme: 'http', authority, path })),
    webviewEndpoint: `http://${authority}/editor/${WEBVIEW_FOLDER}/`,
    configurationDefaults: { ...OFFLINE_SETTINGS, ...settings },
  };
}

function seedOf({ folder, open }: WebEditorOptions): Seed {
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).flatMap((path) => {
    const content = readIfThere(join(folder, path));
    return content ? [[path.replaceAll('\\', '/'), content.toString('base64')] as const] : [];
  });
  return { files: Object.fromEntries(files), open };
}

function bundleSeedExtension(): string {
  const entryPoints = [join(__dirname, 'seed-extension.ts')];
  const { outputFiles } = buildSync({ entryPoints, format: 'cjs', write: false });
  return outputFiles.map(({ text }) => text).join('');
}
