// Serves VS Code for the Web on 127.0.0.1, with the built extension and one folder to work in.
import { buildSync } from 'esbuild';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, readFileSync, statSync } from 'node:fs';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join, posix } from 'node:path';
import { pathToFileURL } from 'node:url';
import { files as publishedFiles } from '../../package.json';
import { ROOT } from '../support/paths';
import { vscodeWeb } from '../support/tools';
import { admit, newSecret, PRIVATE_HEADERS } from './access';
import { FOLDER_SCHEME } from './folder-protocol';
import { answerForFolder } from './folder-requests';
import { Refusal, refusalFor } from './refusal';
import { ServedFolder } from './served-folder';

export interface WebEditorOptions {
  readonly folder: string;
  /** The file to show on the first visit. */
  readonly open?: string;
  /** Any free one if this is 0 or taken. */
  readonly port: number;
  readonly settings?: object;
  /** The static files of VS Code for the Web. They are installed unless given. */
  readonly editor?: string;
}

export const OFFLINE_SETTINGS = {
  'telemetry.telemetryLevel': 'off',
  'update.mode': 'none',
  'extensions.autoCheckUpdates': false,
  'extensions.ignoreRecommendations': true,
  'workbench.enableExperiments': false,
  'workbench.startupEditor': 'none',
};

const BYTES = 'application/octet-stream';
const CONTENT_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.wasm': 'application/wasm',
};

const FOLDER_MANIFEST = {
  name: 'folder',
  publisher: 'gimel',
  version: '1.0.0',
  engines: { vscode: '^1.91.0' },
  browser: 'extension.js',
  activationEvents: [`onFileSystem:${FOLDER_SCHEME}`],
};

const WEBVIEW_FOLDER = 'out/vs/workbench/contrib/webview/browser/pre';

export async function serveWebEditor(options: WebEditorOptions): Promise<{ url: string; stop(): void }> {
  const { editor = vscodeWeb() } = options;
  const folder = new ServedFolder(options.folder);
  const secret = newSecret();
  const generated: Record<string, (host: string) => string> = {
    '/index.html': () => workbenchPage(editor, `/${secret}/editor`),
    '/product.json': (host) => JSON.stringify(productOf(host, secret, { ...options, folder: folder.root })),
    '/folder/package.json': () => JSON.stringify(FOLDER_MANIFEST),
    '/folder/extension.js': bundleFolderExtension,
  };

  function contentAt(path: string, host: string): string | Buffer | undefined {
    if (/[\\\0]/.test(path)) return undefined;
    const [, mount, ...rest] = path.split('/');
    const relative = rest.join('/');
    if (mount === 'editor' && /^index.*\.html$/.test(posix.relative(WEBVIEW_FOLDER, relative))) {
      return onOurOrigin(readFileSync(join(editor, relative), 'utf8'));
    }
    if (mount === 'editor') return readIfThere(join(editor, relative));
    if (mount === 'gimel') return isPublished(relative) ? readIfThere(join(ROOT, relative)) : undefined;
    return generated[path]?.(host);
  }

  async function replyTo(request: IncomingMessage): Promise<Reply> {
    const { host, pathname, searchParams } = admit(request, secret);
    const rest = pathname.slice(`/${secret}`.length);
    if (rest === '') return { status: 302, headers: { location: `/${secret}/` }, body: '' };
    const path = rest === '/' ? '/index.html' : posix.normalize(decodeURIComponent(rest));
    // A user's file is only ever the answer to a POST, and has no type, so it cannot become a page of this origin.
    if (request.method === 'POST' && posix.dirname(path) === '/files')
      return reply(200, BYTES, await answerForFolder(folder, posix.basename(path), searchParams, request));
    const content = contentAt(path, host);
    if (content === undefined) throw new Refusal('missing', 'There is no such page.');
    return reply(200, CONTENT_TYPES[extname(path)] ?? BYTES, content);
  }

  const server = createServer(async (request, response) => {
    const { status, headers, body } = await replyTo(request).catch((thrown: unknown) => {
      const refusal = refusalFor(thrown);
      return reply(refusal.status, 'text/plain; charset=utf-8', refusal.message);
    });
    response.writeHead(status, { ...PRIVATE_HEADERS, ...headers }).end(body);
  });
  const listen = (port: number): Promise<unknown> => once(server.listen(port, '127.0.0.1'), 'listening');
  await listen(options.port).catch(() => listen(0));
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/${secret}/`,
    stop: () => server.close().closeAllConnections(),
  };
}

interface Reply {
  readonly status: number;
  readonly headers: Record<string, string>;
  readonly body: string | Buffer;
}

const reply = (status: number, type: string, body: Reply['body']): Reply => ({
  status,
  headers: { 'content-type': type },
  body,
});

const isPublished = (path: string): boolean =>
  ['package.json', ...publishedFiles].some((entry) =>
    `${path}/`.startsWith(`${entry.replace(/\/\*.*/, '')}/`),
  );

const readIfThere = (path: string): Buffer | undefined =>
  existsSync(path) && statSync(path).isFile() ? readFileSync(path) : undefined;

const workbenchPage = (editor: string, base: string): string =>
  readFileSync(join(editor, 'out/vs/code/browser/workbench/workbench.html'), 'utf8')
    .replaceAll('{{WORKBENCH_WEB_BASE_URL}}/resources/server', base)
    .replaceAll('{{WORKBENCH_WEB_BASE_URL}}', base)
    .replace(/\{\{\w+\}\}/g, '');

/**
 * The page that hosts a webview expects a subdomain of its own. 127.0.0.1 has none, and on `*.localhost` browsers
 * refuse its service worker as a third party's. So, as code-server does, it is let run on the editor's origin.
 * What keeps a file's text from running there is each webview's content security policy.
 */
function onOurOrigin(page: string): string {
  const changed = page.replace('hostname === parentOriginHash', 'parentOrigin === location.origin');
  const script = /<script[^>]*>([^]*?)<\/script>/.exec(changed)?.[1] ?? '';
  return changed.replace(/sha256-[\w+/=]+/, `sha256-${createHash('sha256').update(script).digest('base64')}`);
}

function productOf(authority: string, secret: string, { folder, open, settings }: WebEditorOptions): object {
  // The whole path, because VS Code keeps unsaved edits and open tabs by the folder's URI.
  const uriOf = (path: string): object => ({
    scheme: FOLDER_SCHEME,
    path: decodeURIComponent(pathToFileURL(path).pathname),
  });
  return {
    productConfiguration: { nameShort: 'Gimel', nameLong: 'Gimel', enableTelemetry: false },
    folderUri: uriOf(folder),
    defaultLayout: open && { editors: [{ uri: uriOf(join(folder, open)) }] },
    additionalBuiltinExtensions: ['gimel', 'folder'].map((name) => ({
      scheme: 'http',
      authority,
      path: `/${secret}/${name}`,
    })),
    webviewEndpoint: `http://${authority}/${secret}/editor/${WEBVIEW_FOLDER}/`,
    configurationDefaults: { ...OFFLINE_SETTINGS, ...settings },
  };
}

function bundleFolderExtension(): string {
  const { outputFiles } = buildSync({
    entryPoints: [join(__dirname, 'folder-extension.ts')],
    bundle: true,
    external: ['vscode'],
    format: 'cjs',
    // As desktop VS Code takes it to be.
    define: { IS_CASE_SENSITIVE: String(process.platform === 'linux') },
    write: false,
  });
  return outputFiles.map(({ text }) => text).join('');
}
